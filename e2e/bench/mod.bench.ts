import { execFileSync } from 'node:child_process';
import { StagingArea } from '../../src/core/files/staging-area';
import { writeText } from '../../src/core/files/text-file';
import { ReferenceGraph } from '../../src/core/project/graph/graph';
import { openProject } from '../../src/core/project/open-project';
import { Disk } from '../../src/platform/node/disk';
import { expect, runCli, test } from '../support/cli';
import { fillWithAddons, script, SCRIPTS_PER_ADDON } from './mod-data';
import { medianTime, report } from './report';

const ADDONS = 50;
const READ_ALL = `
  import fs from 'node:fs/promises';
  const entries = await fs.readdir('.', { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile()).values();
  await Promise.all(Array.from({ length: 16 }, async () => {
    for (const { parentPath, name } of files) await fs.readFile(parentPath + '/' + name);
  }));`;

test('check a mod behind a macro header', async ({ folder, newFolder }) => {
  const large = newFolder('large');
  fillWithAddons(folder, ADDONS);
  fillWithAddons(large, 10 * ADDONS);
  const check = ({ root }) => runCli(root, 'check', '--json').json;
  const { problems, references } = check(folder);
  expect(problems).toEqual([]);
  expect(references.resolved).toBeGreaterThan(3 * ADDONS * SCRIPTS_PER_ADDON);

  const rounds = [];
  for (let round = 0; round < 5; round++) {
    const args = ['--input-type=module', '-e', READ_ALL];
    rounds.push([
      await medianTime(() => check(folder), 1),
      await medianTime(() => execFileSync(process.execPath, args, { cwd: folder.root }), 1),
    ]);
  }
  const [ours, reading] = rounds.toSorted(([a, b], [c, d]) => a / b - c / d)[2];
  const against = (a, b) => `${Math.round(a)} ms against ${Math.round(b)} ms`;
  report('check against reading', ours / reading, { atMost: 4, detail: against(ours, reading) });
  const tenfold = await medianTime(() => check(large));
  report('ten times the mod', tenfold / ours, { atMost: 12, detail: against(tenfold, ours) });

  const staging = new StagingArea(new Disk(folder.root));
  const reads = [];
  const read = staging.read.bind(staging);
  staging.read = (path) => (reads.push(path), read(path));
  const graph = new ReferenceGraph((await openProject('my_mod', staging)).project);
  const full = await medianTime(() => graph.update(['']), 1);
  const header = reads.filter((path) => path.endsWith('macros.hpp')).length;
  report('reads of the shared header', header, { unit: '', atMost: 1 });

  let edits = 0;
  const recheck = await medianTime(async () => {
    const path = `addons/a${++edits}/functions/fnc_f0.sqf`;
    await staging.apply([writeText(path, script('gone'))]);
    reads.length = 0;
    await graph.update([path]);
    expect(graph.problems.length).toBe(edits);
  }, 9);
  report('recheck after an edit to one script', (100 * recheck) / full, {
    unit: '%',
    detail: `${against(recheck, full)}, with ${reads.length} files read`,
  });
});
