// Stops the command line at an exact step, by wrapping Node's file functions before it starts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI } from './cli';

export const cannotPause = [process.platform === 'win32', 'Windows cannot pause a process.'];

const MARK = '<now>';

/**
 * `moment` is one of: the rename that is the `step`th, or that makes a path ending in `to`; the
 * opening of a path that ends in `reading`; the `looks`th listing of a save's folder.
 */
function start(moment, signal, cwd, args) {
  const hook = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';

    const { step, to, reading, looks } = ${JSON.stringify(moment)};
    const { openSync, promises: { readdir } } = fs;
    let [renames, listings, isDone] = [0, 0, false];
    function now() {
      if (isDone) return;
      isDone = true;
      fs.writeSync(2, '${MARK}');
      if (${Boolean(signal)}) process.kill(process.pid, '${signal}');
    }
    // Blocking, so that every earlier rename is complete when the signal comes.
    fs.promises.rename = async (source, target) => {
      if (++renames === step || (to && target.endsWith(to))) now();
      fs.renameSync(source, target);
    };
    fs.openSync = (path, ...rest) => {
      const file = openSync(path, ...rest);
      if (reading && String(path).endsWith(reading)) now();
      return file;
    };
    fs.promises.readdir = (path, ...rest) => {
      if (path.endsWith('.packwright-save') && ++listings === looks) now();
      return readdir(path, ...rest);
    };
    syncBuiltinESMExports();`;
  const flags = ['--no-warnings', '--import', `data:text/javascript,${encodeURIComponent(hook)}`];
  const child = spawn(process.execPath, [...flags, CLI, ...args], { cwd });
  const status = once(child, 'close').then(([code]) => code);
  const reached = new Promise((resolve) => {
    child.stderr.on('data', (text) => String(text).includes(MARK) && resolve(true));
    void status.then(() => resolve(false));
  });
  return { child, status, reached };
}

/** False if the command ended before that moment. */
export async function killedAt(moment, cwd, args) {
  const { status, reached } = start(moment, 'SIGKILL', cwd, args);
  await status;
  return reached;
}

/** Its `resume` gives the exit code. */
export async function pausedAt(moment, cwd, args) {
  const { child, status, reached } = start(moment, 'SIGSTOP', cwd, args);
  if (!(await reached)) throw new Error('The command ended before it could be paused.');
  return {
    resume() {
      // The mark comes just before the stop, so one signal could be too early.
      const waking = setInterval(() => child.kill('SIGCONT'), 20);
      return status.finally(() => clearInterval(waking));
    },
  };
}

/** Resolves once the command has looked for its turn time and again. */
export async function waiting(cwd, args) {
  const { status, reached } = start({ looks: 6 }, undefined, cwd, args);
  if (!(await reached)) throw new Error('The command did not wait.');
  return { status };
}
