import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { beginStep, dismissAll, dismissOutdated, foremost, notify, useNotices } from './notices';

const kept = () => useNotices.getState().notices.map(({ message }) => message);
const shown = () => foremost(useNotices.getState().notices)?.message;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  dismissAll();
  vi.useRealTimers();
});

test('of the messages of one step, the worst is shown and none is lost', () => {
  notify('a failed', 'error');
  notify('b is odd', 'warning');
  notify('Wrote c');
  expect([shown(), kept().length]).toEqual(['a failed', 3]);
  vi.advanceTimersByTime(60_000);
  expect(kept()).toEqual(['a failed', 'b is odd']);
});

test('a retry that works takes the place of its error, which does not come back', () => {
  notify('Could not save', 'error');
  beginStep();
  notify('Saved');
  expect(shown()).toBe('Saved');
  vi.advanceTimersByTime(4000);
  expect(kept()).toEqual([]);
});

test('moving on ends a message, but not a warning that has only just come', () => {
  notify('Deleted a');
  notify('The folder is gone', 'warning');
  beginStep();
  dismissOutdated();
  expect(kept()).toEqual(['The folder is gone']);
  vi.advanceTimersByTime(4000);
  expect(kept()).toEqual(['The folder is gone']);
  dismissOutdated();
  expect(kept()).toEqual([]);
});
