// What the system that runs the tests can do. A test that needs more is skipped.
import { spawnSync } from 'node:child_process';
import { lstatSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Windows allows symbolic links only to administrators, and in developer mode. */
export const canLink = (() => {
  const folder = mkdtempSync(join(tmpdir(), 'packwright-'));
  try {
    symlinkSync('.', join(folder, 'link'), 'dir');
    // Wine reports success, and makes none.
    return lstatSync(join(folder, 'link')).isSymbolicLink();
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true });
  }
})();
export const NO_LINKS = 'This system does not allow symbolic links.';

export const hasModes = process.platform !== 'win32';
export const NO_MODES = 'Windows has no file modes.';

/** The flag that prints a version, and what the right program then says. */
const PROGRAMS = {
  tar: ['--version', 'GNU tar'],
  unzip: ['-v', 'Info-ZIP'],
  zip: ['-v', 'Info-ZIP'],
};
const installed = new Map();

/** Windows and macOS have a `tar` too, with other flags. */
export function hasProgram(name) {
  const [flag, maker] = PROGRAMS[name];
  if (!installed.has(name))
    installed.set(name, spawnSync(name, [flag], { encoding: 'utf8' }).stdout?.includes(maker));
  return Boolean(installed.get(name));
}
