import { execFileSync } from 'node:child_process';
import { StagingArea } from '../../src/core/files/staging-area';
import { writeText } from '../../src/core/files/text-file';
import { ReferenceGraph } from '../../src/core/project/graph/graph';
import { openProject } from '../../src/core/project/open-project';
import { Disk } from '../../src/platform/node/disk';
import { expect, test } from '../support/cli';
import { fillWithMaterials, materialFor, MATERIALS, stemOf } from './check-data';
import { medianTime, report } from './report';

// Each lists the project, and reads every material and the first 512 bytes of every texture.
const BASELINES = {
  'asynchronous calls, 16 at a time': `
    import fs from 'node:fs/promises';
    const files = (await fs.readdir('.', { recursive: true })).filter((name) => name.includes('.')).values();
    await Promise.all(Array.from({ length: 16 }, async () => {
      for (const name of files) {
        if (name.endsWith('.rvmat')) { await fs.readFile(name); continue; }
        const file = await fs.open(name);
        await file.read(new Uint8Array(512), 0, 512, 0);
        await file.close();
      }
    }));`,
  'blocking calls': `
    import fs from 'node:fs';
    for (const name of fs.readdirSync('.', { recursive: true })) {
      if (name.endsWith('.rvmat')) fs.readFileSync(name);
      if (!name.endsWith('.paa')) continue;
      const file = fs.openSync(name);
      fs.readSync(file, new Uint8Array(512), 0, 512, 0);
      fs.closeSync(file);
    }`,
};

test('check 20,000 files', async ({ folder, cli }) => {
  fillWithMaterials(folder);
  expect(cli('check', '--json').json).toMatchObject({
    references: { resolved: 3 * MATERIALS },
    problems: [],
  });
  // Each round runs all three in turn, so that a change in the machine's load meets them alike.
  const rounds = [];
  for (let round = 0; round < 3; round++) {
    const times = { check: await medianTime(() => cli('check', '--json'), 1) };
    for (const [name, script] of Object.entries(BASELINES)) {
      const args = ['--input-type=module', '-e', script];
      times[name] = await medianTime(
        () => execFileSync(process.execPath, args, { cwd: folder.root }),
        1,
      );
    }
    rounds.push(times);
  }
  for (const name of Object.keys(BASELINES)) {
    const [, middle] = rounds.toSorted((a, b) => a.check / a[name] - b.check / b[name]);
    const detail = `${Math.round(middle.check)} ms against ${Math.round(middle[name])} ms`;
    report(`check against listing and reading with ${name}`, middle.check / middle[name], {
      atMost: 3,
      detail,
    });
  }

  const staging = new StagingArea(new Disk(folder.root));
  let mostRead = 0;
  for (const method of ['read', 'readRange']) {
    const read = staging[method].bind(staging);
    staging[method] = async (path, ...range) => {
      const bytes = await read(path, ...range);
      if (path.endsWith('.paa')) mostRead = Math.max(mostRead, bytes.length);
      return bytes;
    };
  }
  const graph = new ReferenceGraph((await openProject('my_mod', staging)).project);
  const full = await medianTime(() => graph.update(['']), 1);
  report('most bytes read of a texture', mostRead, { unit: ' B', atMost: 512 });

  let edits = 0;
  const recheck = await medianTime(async () => {
    const path = `${stemOf(++edits)}.rvmat`;
    await staging.apply([writeText(path, materialFor('gone/item'))]);
    await graph.update([path]);
    expect(graph.problems.length).toBe(3 * edits);
  }, 9);
  const detail = `${recheck.toFixed(1)} ms against ${Math.round(full)} ms`;
  report('recheck after one edit', (100 * recheck) / full, { unit: '%', atMost: 1, detail });
});
