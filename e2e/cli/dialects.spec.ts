import { expect, runCli, test } from '../support/cli';
import { corpus } from '../support/folder';

const DIALECTS = [
  'packfile',
  'phaser',
  'pixi',
  'dart',
  'threeagent',
  'crystal',
  'j3map',
  'fast-assets',
];
const FILES = { 'art/ui/é 1.png': 'png', 'art/hit.ogg': 'ogg' };
const filesIn = ({ assets }) =>
  Object.values(assets)
    .flatMap(({ files }) => files)
    .sort();

for (const dialect of DIALECTS) {
  test(`pack --as ${dialect} lists a folder, and later adds what is new`, ({ cli, folder }) => {
    folder.write({ ...FILES, 'packwright.json': '' });
    const { file } = cli('pack', 'art', '--as', dialect, '--json').json;
    folder.write({ 'art/ui/new.png': '' });
    expect(cli('pack', 'art', '--as', dialect, '--json').json).toMatchObject({
      file,
      added: { length: 1 },
      problems: [],
    });
    const { json } = cli('resolve', file, '--json');
    expect([json.dialect, filesIn(json)]).toEqual([
      dialect,
      ['art/hit.ogg', 'art/ui/new.png', 'art/ui/é 1.png'],
    ]);
  });
}

test('export --as ships the converted pack, and lists what it could not hold', ({
  cli,
  folder,
  newFolder,
}) => {
  const assets = { logo: { filename: 'art/ui/é 1.png', author: 'Ann' } };
  folder.write({ ...FILES, 'game.pack.json': { assets, dependencies: { logo: ['art/hit.ogg'] } } });
  const { status, json, codes } = cli(
    'export',
    'game.pack.json',
    '--as',
    'phaser',
    '--out',
    'a.zip',
    '--json',
  );
  expect([status, codes]).toEqual([0, ['not-converted', 'not-converted']]);
  expect(json.entries).toEqual(['art/hit.ogg', 'art/ui/é 1.png', 'game-pack.json']);
  const unpacked = newFolder('unpacked').unzip(folder.path('a.zip'));
  expect(filesIn(runCli(unpacked.root, 'resolve', 'game-pack.json', '--json').json)).toEqual([
    'art/ui/é 1.png',
  ]);

  const whole = cli('export', 'art', '--as', 'dart', '--out', 'b.zip', '--json');
  expect(whole.json.entries).toEqual(['_.pack', 'hit.ogg', 'ui/é 1.png']);
});

test('a dialect that is unknown, or not that of the existing pack, is refused', ({
  cli,
  folder,
}) => {
  folder.write({ ...FILES, 'a.pack.json': { assets: {} } });
  expect(cli('pack', '.', '--as', 'unity').status).toBe(2);
  expect(cli('pack', '.', '--as', 'pixi', '--out', 'a.pack.json', '--json').codes).toEqual([
    'unsupported',
  ]);
  expect(folder.json('a.pack.json')).toEqual({ assets: {} });
});

test.describe('real manifests', () => {
  test.skip(!corpus, 'needs PACKWRIGHT_CORPUS');

  const faultsIn = (cli, folder, name) => {
    folder.copyFromCorpus(`manifests/${name}`);
    return cli('check', '--json').json.problems.map(({ file, line, code, target }) =>
      [`${file}:${line}`, code, target].join(' ').trim(),
    );
  };

  test('Dart', ({ cli, folder }) => {
    expect(
      faultsIn(cli, folder, 'dart').filter((fault) => !fault.startsWith('array_form')),
    ).toEqual([
      'brokenpack.pack:1 syntax',
      'image_map_pack/imagemap.imap:3 missing-file notthere.jpg',
      'text_map_pack/textmap.tmap:4 missing-file blahblah.txt',
    ]);
    const ids = (pack) => Object.keys(cli('resolve', pack, '--json').json.assets);
    expect(ids('testpack/_.pack')).toEqual(['test', 'map', 'subpack.somemap', 'tests', 'list']);
    folder.write({ 'testpack.pack': folder.bytes('array_form.pack') });
    expect(cli('resolve', 'testpack.pack').status).toBe(0);
    expect(ids('testpack.pack')).toEqual(['list', 'map', 'test', 'tests']);
  });

  test('J3map', ({ cli, folder }) => {
    const faults = faultsIn(cli, folder, 'j3map');
    expect(
      faults.filter((fault) => !/missing-file (Models|Sounds|Materials|Textures)\//.test(fault)),
    ).toEqual(['Properties/races/racetrack3.j3map:11 syntax']);
    const { assets } = cli('resolve', 'Properties/races/GrandPrix1.j3map', '--json').json;
    expect(filesIn({ assets })).toHaveLength(4);
    expect(cli('resolve', 'Properties/cars/riptor.j3map').stdout).toMatch(
      /wheels\.bl.*\nsuspension\.stiffness/,
    );
  });

  test('fast-assets', ({ cli, folder }) => {
    expect(faultsIn(cli, folder, 'fast-assets')).toContain('test_resources/index.csv:1 syntax');
    const { json } = cli('resolve', 'test_resources/index.csv', '--json');
    expect(filesIn(json)).toContain('test_resources/localization.zip/localization.csv');
    for (const name of ['deps', 'redirect'])
      expect(cli('resolve', `test_resources/${name}.json`, '--json').json.dialect).toBe('packfile');
  });

  test('Cubos, Grindstone and Aseprite', ({ cli, folder }) => {
    for (const name of ['cubos', 'grindstone', 'aseprite'])
      folder.copyFromCorpus(`manifests/${name}`, name);
    const { status, json } = cli('check', '--json');
    // Two scenes and two sheets name a file each; the material's shader and sky are not in the set.
    expect([status, json.references]).toEqual([0, { resolved: 4, broken: 2, unchecked: 0 }]);
    expect(cli('mv', 'cubos/sub.cubos', 'sub.cubos').status).toBe(0);
    expect(folder.has('sub.cubos.meta')).toBe(true);
    expect(cli('check', '--json').json.references).toEqual(json.references);
  });
});
