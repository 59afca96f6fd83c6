import { execFileSync } from 'node:child_process';
import { closeSync, openSync, rmSync, statSync, truncateSync, writeSync } from 'node:fs';
import { pboHeader } from '../../src/core/files/testing/archives';
import { expect, test } from '../support/cli';
import { fillWithAssets, growTenfold, runInfoZip } from './export-data';
import { probed } from './probe';
import { medianTime, report } from './report';

test('export from the command line', async ({ folder, newFolder }) => {
  const out = newFolder('out');
  const [ours, theirs] = [out.path('ours.zip'), out.path('theirs.zip')];
  const runExport = () => probed(folder, 'export', '.', '--out', ours, '--overwrite').megabytes;
  fillWithAssets(folder);

  let peak = 0;
  const baseline = await medianTime(() => runInfoZip(folder, theirs));
  const time = await medianTime(() => (peak = Math.max(peak, runExport())));
  execFileSync('unzip', ['-tq', ours]);
  const detail = `${Math.round(time)} ms against ${Math.round(baseline)} ms`;
  report('300 MB, time against zip -6', time / baseline, { atMost: 1, detail });
  report('300 MB, size against zip -6', statSync(ours).size / statSync(theirs).size, {
    atMost: 1.03,
  });

  const idle = probed(folder, '--version').megabytes;
  report('300 MB, memory above idle', peak - idle, { unit: ' MB', atMost: 200 });
  growTenfold(folder);
  report('3 GB, memory above idle', runExport() - idle, { unit: ' MB', atMost: 200 });

  const reading = (...args) => probed(out, 'cat', ...args);
  const startUp = probed(out, '--version').read;
  const fromZip = reading('ours.zip/9/set0/file0.txt');
  expect(fromZip.output).toBe(folder.text('0/set0/file0.txt'));
  const size = `${(statSync(ours).size / 1e9).toFixed(1)} GB`;
  report(`one entry of a ${size} zip, read`, (fromZip.read - startUp) / 1e6, { unit: ' MB' });
  rmSync(ours);

  // A sparse file, so it takes no room.
  const directory = Buffer.concat([
    pboHeader('huge', 0, 0, 4e9),
    pboHeader('last', 0, 0, 4),
    pboHeader('', 0, 0, 0),
  ]);
  out.write({ 'a.pbo': directory });
  truncateSync(out.path('a.pbo'), directory.length + 4e9);
  const file = openSync(out.path('a.pbo'), 'a');
  writeSync(file, 'here');
  closeSync(file);
  const fromPbo = reading('a.pbo/last');
  expect(fromPbo.output).toBe('here');
  report('one entry of a 4 GB PBO, read', (fromPbo.read - startUp) / 1e6, { unit: ' MB' });
});
