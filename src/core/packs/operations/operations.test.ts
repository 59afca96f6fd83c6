import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assetsForFiles } from '../../project/assets-for-files';
import { packFolder } from '../../project/pack-folder';
import { applyTo, projectWith, textOf } from '../../testing/project';
import { loadPack } from '../pack';
import { resolvePack } from '../resolve/resolve-pack';
import { addAssets } from './add-assets';
import { assetStep, editPack, linkStep } from './edit-pack';
import { moveAssets, overrideAssets } from './move-assets';
import { renameAssets } from './rename-assets';

const jsonOf = async (project, path) => JSON.parse(await textOf(project, path));

test('renaming an id rewrites the dependencies that mean it, in every pack', async () => {
  const project = await projectWith({
    'ui.json': { assets: { click: 1, x: 2 }, dependencies: { click: ['x'], x: ['click'] } },
    'includes.json': { includes: ['ui.json'], dependencies: { x: ['click'] } },
    'nests.json': {
      assets: { ui: { type: 'pack', filename: 'ui.json' }, y: 1 },
      dependencies: { y: ['ui.click'] },
    },
    'unrelated.json': { assets: { click: 1 }, dependencies: { click: [] } },
  });
  await applyTo(
    project,
    await renameAssets(project, await loadPack(project, 'ui.json'), new Map([['click', 'tap']])),
  );

  expect(await jsonOf(project, 'ui.json')).toEqual({
    assets: { tap: 1, x: 2 },
    dependencies: { tap: ['x'], x: ['tap'] },
  });
  expect((await jsonOf(project, 'includes.json')).dependencies).toEqual({ x: ['tap'] });
  expect((await jsonOf(project, 'nests.json')).dependencies).toEqual({ y: ['ui.tap'] });
  expect((await jsonOf(project, 'unrelated.json')).dependencies).toEqual({ click: [] });
});

test('an id that is taken, and a pack that does not parse, are refused', async () => {
  const project = await projectWith({
    'a.json': { assets: { a: 1, b: 2 } },
    'b.pack.json': '{ "assets": ',
  });
  await expect(
    renameAssets(project, await loadPack(project, 'a.json'), new Map([['a', 'b']])),
  ).rejects.toMatchObject({ code: 'duplicate-id' });
  const broken = await loadPack(project, 'b.pack.json');
  expect(() => addAssets(broken, [{ id: 'x', value: null }])).toThrow('Correct the text first');
});

test('a moved or overridden asset still names the same files', async () => {
  const project = await projectWith({
    'game.json': {
      includes: ['ui/ui.json'],
      assets: { logo: { filename: 'art/logo.png', scale: 2 } },
      dependencies: { logo: ['art/glow.png'] },
    },
    'ui/ui.json': { assets: { click: 'click.ogg' } },
    'ui/click.ogg': '',
    'art/logo.png': '',
    'art/glow.png': '',
  });
  const resolve = (path) => resolvePack(project, path);
  await applyTo(
    project,
    await moveAssets(project, await resolve('game.json'), await resolve('ui/ui.json'), ['logo']),
  );
  const game = await resolve('game.json');
  await applyTo(project, [await overrideAssets(project, game, [game.assets.get('click')])]);

  expect(await jsonOf(project, 'ui/ui.json')).toEqual({
    assets: { click: 'click.ogg', logo: { filename: '../art/logo.png', scale: 2 } },
    dependencies: { logo: ['../art/glow.png'] },
  });
  expect(await jsonOf(project, 'game.json')).toEqual({
    includes: ['ui/ui.json'],
    assets: { click: 'ui/click.ogg' },
    dependencies: {},
  });
});

test.each([
  [{}, {}, 'new.png'],
  [{ old: 'ui/old.png' }, {}, 'ui/new.png'],
  [{}, { 'packwright.json': { newPathsFrom: 'root' } }, 'ui/new.png'],
])(
  'a new path takes the base that the pack or the settings use (%j, %j)',
  async (assets, settings, expected) => {
    const project = await projectWith({
      'ui/a.json': { assets },
      'ui/old.png': '',
      'ui/new.png': '',
      ...settings,
    });
    const [asset] = await assetsForFiles(project, await resolvePack(project, 'ui/a.json'), [
      'ui/new.png',
    ]);
    expect(asset.value.get('filename')).toBe(expected);
  },
);

test('a pack from a folder keeps edits when it is made again', async () => {
  const project = await projectWith({
    'd/a.png': '',
    'd/a.ogg': '',
    'd/sub/b.xyz': '',
    'd/.DS_Store': '',
  });
  const make = async () =>
    applyTo(project, (await packFolder(project, 'd', 'd/d.pack.json')).changes);
  await make();
  const renamed = await renameAssets(
    project,
    await loadPack(project, 'd/d.pack.json'),
    new Map([['a.png', 'icon']]),
  );
  await applyTo(project, [...renamed, { kind: 'write', path: 'd/c.wav', bytes: new Uint8Array() }]);
  await make();
  expect((await jsonOf(project, 'd/d.pack.json')).assets).toEqual({
    'a.ogg': { filename: 'a.ogg', type: 'audio' },
    icon: { filename: 'a.png', type: 'image' },
    'sub.b': { filename: 'sub/b.xyz', type: 'binary' },
    c: { filename: 'c.wav', type: 'audio' },
  });
});

test('any text stays text, and adding then removing it restores the bytes', () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: 'binary', minLength: 2 }), async (text) => {
      const original = Buffer.from(
        '\ufeff{\r\n\t"includes": ["b"], // é\r\n\t"assets": {\r\n\t\t"a": 1.0\r\n\t}\r\n}',
        'utf16le',
      );
      const project = await projectWith({ 'a.json': original });
      const edit = async (steps) => {
        const pack = await loadPack(project, 'a.json');
        await applyTo(project, [editPack(pack, ...steps(pack.document))]);
        return (await loadPack(project, 'a.json')).document;
      };
      const added = await edit(() => [
        assetStep({ kind: 'add', assets: [{ id: text, value: text }] }),
        linkStep({ kind: 'include', paths: [text] }),
      ]);
      expect(added.assets[1]).toMatchObject({ id: text, value: text });
      await edit(({ includes }) => [
        linkStep({ kind: 'unlink', names: [includes[1]] }),
        assetStep({ kind: 'remove', ids: [text] }),
      ]);
      expect(Buffer.from(await project.fs.read('a.json'))).toEqual(original);
    }),
  ));
