import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { beginStep, dismissAll, dismissOutdated, foremost, notify, useNotices } from './notices';

const kept = () => useNotices.getState().notices.map(({ message }) => message);
const shown = () => foremost(useNotices.getState().notices).map(({ message }) => message);

beforeEach(() => {
  dismissAll();
  vi.useFakeTimers();
});
afterEach(() => void vi.useRealTimers());

test('of the messages of one step, the worst come first and none is lost', () => {
  notify('Wrote c');
  notify('Wrote d');
  notify('b is odd', 'warning');
  notify('a failed', 'error');
  expect(shown()).toEqual(['a failed', 'b is odd', 'Wrote c']);
  expect(kept()).toHaveLength(4);
  vi.advanceTimersByTime(60_000);
  expect(kept()).toEqual(['b is odd', 'a failed']);
});

test('a retry that works takes the place of its error, which does not come back', () => {
  notify('Could not save', 'error');
  beginStep();
  notify('Saved');
  expect(shown()).toEqual(['Saved']);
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
