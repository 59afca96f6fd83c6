import { execFileSync } from 'node:child_process';
import { TestRunner } from 'vitest';
import { hasProgram } from '../../testing/system';

/** Runs an archiver in `folder`, and returns what it prints. Without it, the test is skipped. */
export function packed(folder, command, ...args) {
  if (!hasProgram(command)) TestRunner.getCurrentTest().context.skip(`It needs ${command}.`);
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  return new Uint8Array(execFileSync(command, args, { cwd: folder, env, maxBuffer: Infinity }));
}
