import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI, expect, test } from '../support/cli';

const SETS = ['a', 'b', 'c', 'd'];

/** Starts the command line; it sends itself `signal` just before its `step`th rename. */
function start(folder, args, { signal, step } = {}) {
  const hook = `
    import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    
    let renames = 0;
    // Blocking, so that every earlier rename is complete when the signal comes.
    fs.promises.rename = async (...paths) => {
      if (++renames === ${step}) fs.writeSync(2, 'now'), process.kill(process.pid, '${signal}');
      fs.renameSync(...paths);
    };
    syncBuiltinESMExports();`;
  const flags = ['--no-warnings', '--import', `data:text/javascript,${encodeURIComponent(hook)}`];
  const child = spawn(process.execPath, [...flags, CLI, ...args], { cwd: folder.root });
  return Object.assign(child, { ended: once(child, 'exit') });
}

const generate = (prefix) => [
  'materials',
  '.',
  '--overwrite',
  '--no-ensure-exists',
  '--prefix',
  prefix,
];
const contentsOf = (folder) =>
  Object.fromEntries(folder.files().map((path) => [path, folder.text(path)]));

function withOldMaterials(folder) {
  for (const set of SETS) folder.write({ [`${set}_co.paa`]: '', [`${set}_nohq.paa`]: '' });
  return folder.write({ 'a.rvmat': 'old a', 'c.rvmat': 'old c' });
}

test('a process killed at any rename of a save leaves the old project at the next start', async ({
  cli,
  folder,
}) => {
  const old = contentsOf(withOldMaterials(folder));
  let halfSaved = 0;
  for (let step = 1; ; step++) {
    const [, signal] = await start(folder, generate('new'), { signal: 'SIGKILL', step }).ended;
    if (!signal) break;
    const isMixed = SETS.some((set) => contentsOf(folder)[`${set}.rvmat`] !== old[`${set}.rvmat`]);
    const { status, codes } = cli('ls', '--json');
    expect(status).toBe(0);
    expect(contentsOf(folder)).toEqual(old);
    expect(folder.has('.packwright-save')).toBe(false);
    if (isMixed) expect(codes).toEqual(['save-rolled-back']);
    halfSaved += Number(isMixed);
  }
  expect(halfSaved).toBeGreaterThan(0);
  for (const set of SETS) expect(folder.text(`${set}.rvmat`)).toContain(`new\\${set}_nohq.paa`);
});

test('a second process waits for a save under way, and does not roll it back', async ({
  folder,
}) => {
  test.skip(process.platform === 'win32', 'Windows cannot pause a process.');
  withOldMaterials(folder);
  const first = start(folder, generate('first'), { signal: 'SIGSTOP', step: 8 });
  await once(first.stderr, 'data');
  const second = start(folder, generate('second'), { signal: 'SIGCONT', step: 3 });
  // Its third claim on the folder shows that it has stepped back twice.
  await once(second.stderr, 'data');
  expect(folder.has('.packwright-save/batch/placing.json')).toBe(true);

  first.kill('SIGCONT');
  expect(await Promise.all([first.ended, second.ended])).toEqual([
    [0, null],
    [0, null],
  ]);
  for (const set of SETS) expect(folder.text(`${set}.rvmat`)).toContain(`second\\${set}_nohq.paa`);
  expect(folder.has('.packwright-save')).toBe(false);
});
