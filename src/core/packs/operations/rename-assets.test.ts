import fc from 'fast-check';
import { expect, it } from 'vitest';
import { move } from '../../project/testing/checking';
import { applyTo, projectWith, textOf } from '../../testing/project';
import { findPacks, loadPack } from '../pack';
import { resolvePack } from '../resolve/resolve-pack';
import { filesOf } from '../resolve/resolved';
import { renameAssets } from './rename-assets';

const rename = async (project, path, old, id) =>
  applyTo(
    project,
    await renameAssets(project, await loadPack(project, path), new Map([[old, id]])),
  );
const idsIn = async (project, path) => Object.keys(JSON.parse(await textOf(project, path)).assets);

const LEVELS = {
  'ui.pack.json': { assets: { click: 1 } },
  'base.pack.json': { assets: { sky: 1, ui: { type: 'pack', filename: 'ui.pack.json' } } },
  'day.pack.json': { includes: ['base.pack.json'], assets: { sky: 2, sun: 2 } },
  'night.pack.json': { includes: ['base.pack.json'], assets: { sky: 3, 'ui.click': 3 } },
};

it.each([
  ['base', 'sky', 'air', ['air', 'ui.click']],
  ['day', 'sky', 'air', ['air', 'ui.click']],
  ['ui', 'click', 'tap', ['sky', 'ui.tap']],
  ['base', 'ui', 'hud', ['sky', 'hud.click']],
])('an override follows when %s renames %s', async (pack, old, id, atNight) => {
  const project = await projectWith(LEVELS);
  await rename(project, `${pack}.pack.json`, old, id);
  expect(await idsIn(project, 'night.pack.json')).toEqual(atNight);
});

it.each([
  ['base', 'ui', 'sun', 'day.pack.json already has an asset "sun"'],
  ['night', 'ui.click', 'tap', '"ui.click" is also "click" in ui.pack.json'],
])('%s cannot rename %s to %s', async (pack, old, id, message) => {
  await expect(rename(await projectWith(LEVELS), `${pack}.pack.json`, old, id)).rejects.toThrow(
    message,
  );
});

const PACKS = ['a.pack.json', 'x/b.pack.json', 'x/c.pack.json', 'y/d.pack.json'];
const IDS = ['sky', 'sun', 'ui.sky', 'ui.sun', 'ui.ui.sky'];
const someOf = (items) => fc.subarray(items, { maxLength: Math.min(3, items.length) });

/** Packs that include and nest later ones. Each asset has a file of its own, which tells it apart. */
const trees = fc
  .tuple(
    ...PACKS.map((_, at) => {
      const later = PACKS.slice(at + 1);
      return fc.record({
        ids: someOf(IDS),
        includes: someOf(later),
        nests: someOf(later),
        needs: someOf(IDS),
      });
    }),
  )
  .map((plans) => {
    const files = {};
    plans.forEach(({ ids, includes, nests: [nested], needs }, at) => {
      const assets = Object.fromEntries(ids.map((id) => [id, `art/${at}-${id}.png`]));
      for (const path of Object.values(assets)) files[path] = '';
      if (nested) assets.ui = { type: 'pack', filename: nested };
      files[PACKS[at]] = { includes, assets, dependencies: ids[0] ? { [ids[0]]: needs } : {} };
    });
    return files;
  });

/** What each pack resolves to, by the names of files alone. */
async function meaningOf(project) {
  const nameOf = (path) => path.split('/').at(-1);
  const fileOf = ({ asset }) => (asset ? filesOf(asset).map(nameOf).join() : 'nothing');
  const meaning = {};
  for (const path of await findPacks(project)) {
    const { assets, dependencies } = await resolvePack(project, path);
    meaning[nameOf(path)] = {
      assets: [...assets.values()].map((asset) => fileOf({ asset })).sort(),
      needs: dependencies.map(({ owner, needs }) => [owner, ...needs].map(fileOf).join(' ')),
    };
  }
  return meaning;
}

it('a rename changes nothing that any pack resolves to, or is refused', async () => {
  let renamed = 0;
  await fc.assert(
    fc.asyncProperty(trees, fc.constantFrom(...PACKS), fc.nat(), async (files, path, choice) => {
      const ids = Object.keys(files[path].assets);
      fc.pre(ids.length > 0);
      const [project, old] = [await projectWith(files), ids[choice % ids.length]];
      const before = await meaningOf(project);
      const id = old.replace(/\w+$/, 'new');
      const refusal = await rename(project, path, old, id).catch(({ code }) => code);
      expect([undefined, 'unsupported']).toContain(refusal);
      if (!refusal) renamed++;
      expect(await idsIn(project, path)).toContain(refusal ? old : id);
      expect(await meaningOf(project)).toEqual(before);
    }),
    { numRuns: 300 },
  );
  expect(renamed).toBeGreaterThan(250);
});

it('a move changes nothing that any pack resolves to', () =>
  fc.assert(
    fc.asyncProperty(trees, fc.nat(), async (files, choice) => {
      const project = await projectWith(files);
      const before = await meaningOf(project);
      const paths = [...Object.keys(files), 'x', 'y'];
      const from = paths[choice % paths.length];
      expect((await move(project, from, `new/place/${from}`)).problems).toEqual([]);
      expect(await meaningOf(project)).toEqual(before);
    }),
    { numRuns: 60 },
  ));
