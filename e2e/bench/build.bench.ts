import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { linkSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { paa } from '../../src/core/project/testing/mod-files';
import { expect, test } from '../support/cli';
import { script } from './mod-data';
import { probed } from './probe';
import { medianTime, report } from './report';

const ADDONS = 30;
const MB = 1e6;
/** Reads each addon's files, hashes them, and writes them to one file. */
const BARE = `
  import { createHash } from 'node:crypto';
  import fs from 'node:fs';
  for (const addon of fs.readdirSync('addons')) {
    const [out, hash] = [fs.openSync(process.argv[1] + '/' + addon, 'w'), createHash('sha1')];
    for (const entry of fs.readdirSync('addons/' + addon, { recursive: true, withFileTypes: true })) {
      if (!entry.isFile()) continue;
      const bytes = fs.readFileSync(entry.parentPath + '/' + entry.name);
      hash.update(bytes);
      fs.writeSync(out, bytes);
    }
    fs.writeSync(out, hash.digest());
    fs.closeSync(out);
  }`;

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** Each addon has 10 MB in 7 textures and a model, 20 scripts, and a config of 40 classes. */
function fill(folder) {
  for (const name of times(ADDONS, (n) => `a${n}`)) {
    const item = (n) =>
      `class ${name}_${n}: Base { picture = "\\kit\\${name}\\data\\t${n % 7}_co.paa"; mass = ${n}; };`;
    const files = [
      ['$PBOPREFIX$', `kit\\${name}`],
      [
        'config.cpp',
        `class CfgPatches { class ${name} {}; }; class Base;\n${times(40, item).join('\n')}`,
      ],
      ['data/model.p3d', Buffer.concat([Buffer.from('ODOL'), randomBytes(3 * MB)])],
      ...times(7, (n) => [`data/t${n}_co.paa`, Buffer.concat([paa(), randomBytes(MB)])]),
      ...times(20, (n) => [`functions/f${n}.sqf`, script('icon')]),
    ];
    folder.write(Object.fromEntries(files.map(([path, each]) => [`addons/${name}/${path}`, each])));
  }
}

/** Nine more names for each large file, which take no room. */
function growTenfold(folder) {
  for (const path of folder.files().filter((each) => each.includes('/data/'))) {
    for (const copy of times(9, (n) => folder.path(path.replace('/data/', `/data${n}/`)))) {
      mkdirSync(dirname(copy), { recursive: true });
      linkSync(folder.path(path), copy);
    }
  }
}

test('build and sign a mod', async ({ folder, newFolder }) => {
  const keys = newFolder('keys');
  fill(folder);
  probed(keys, 'keygen', 'me');
  const emptied = (name) => {
    rmSync(newFolder(name).root, { recursive: true });
    return newFolder(name).root;
  };
  const build = (out) =>
    probed(folder, 'build', '--out', out, '--key', keys.path('me.biprivatekey'), '--json');

  const rounds = [];
  let first;
  for (let round = 0; round < 5; round++) {
    const [ours, bare] = [emptied('ours'), emptied('bare')];
    const args = ['--input-type=module', '-e', BARE, bare];
    rounds.push([
      await medianTime(() => (first = build(ours)), 1),
      await medianTime(() => execFileSync(process.execPath, args, { cwd: folder.root }), 1),
    ]);
  }
  expect(JSON.parse(first.output)).toMatchObject({ addons: { length: ADDONS }, problems: [] });
  const [ours, bare] = rounds.toSorted(([a, b], [c, d]) => a / b - c / d)[2];
  const detail = `${Math.round(ours)} ms against ${Math.round(bare)} ms`;
  report('300 MB, against reading, hashing and writing', ours / bare, { atMost: 2, detail });

  // Any texture or model would add a megabyte.
  const again = build(newFolder('ours').root).read - probed(folder, '--version').read;
  report('read by a rebuild with nothing changed', again / MB, { unit: ' MB', atMost: 0.5 });

  emptied('bare');
  growTenfold(folder);
  const { megabytes } = build(emptied('ours'));
  report('memory at 3 GB against 300 MB', megabytes / first.megabytes, {
    atMost: 1.25,
    detail: `${Math.round(megabytes)} MB against ${Math.round(first.megabytes)} MB`,
  });
});
