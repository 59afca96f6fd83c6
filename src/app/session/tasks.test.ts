import { expect, test, vi } from 'vitest';
import { runTask, useTasks } from './tasks';

test('a task that stalls shows the last progress that it reported', async () => {
  const shown = () => useTasks.getState().tasks.map(({ done, total }) => [done, total]);
  const result = await runTask('Importing', async ({ onProgress }) => {
    onProgress(0, 10);
    onProgress(7, 10);
    await vi.waitFor(() => expect(shown()).toEqual([[7, 10]]));
    return 'done';
  });
  expect([result, shown()]).toEqual(['done', []]);
});
