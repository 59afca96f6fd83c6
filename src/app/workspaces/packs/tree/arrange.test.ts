import { expect, test } from 'vitest';
import { runYielding } from '../../../../core/base/work';
import { resolvePack } from '../../../../core/packs/resolve/resolve-pack';
import { ReferenceGraph } from '../../../../core/project/graph/graph';
import { PackedFiles } from '../../../../core/project/graph/packed-files';
import { projectWith } from '../../../../core/testing/project';
import { arrange, assetFilter, sectionRows } from './arrange';
import { measure } from './measures';

const outline = ({ name, problem, children = [] }) => [
  name + (problem ? '!' : ''),
  ...children.flatMap(outline).map((line) => `  ${line}`),
];

async function viewOf(files) {
  const project = await projectWith(files);
  const resolved = await resolvePack(project, 'game.pack.json');
  const graph = await ReferenceGraph.of(project);
  const packed = await new PackedFiles().below(graph, 'game.pack.json');
  const rows = await runYielding(sectionRows(resolved));
  const measures = await runYielding(measure(resolved, rows, packed, graph.problems));
  async function shown({ filter = '', scope = 'all', by, isDescending }) {
    const accepts = assetFilter(resolved, { filter, scope }, packed);
    const order = by && { by, isDescending, project, measures };
    return runYielding(arrange(rows, { filter, scope }, accepts, order));
  }
  const names = async (view) =>
    (await shown(view)).find(({ name }) => name === 'Assets').children.map(({ name }) => name);
  return { shown, names, measures };
}

test('a filter keeps the matching rows and those above them, with only their own problems', async () => {
  const assets = { 'ui.click': 'click.ogg', 'ui.logo': 'lost.png', 'rules.lives': 3 };
  const view = await viewOf({
    'game.pack.json': { assets, dependencies: { 'ui.logo': ['ui.click'] } },
    'click.ogg': '',
  });
  const shown = async (filter) => (await view.shown({ filter })).flatMap(outline);

  expect(await shown('CLICK')).toEqual([
    ...['Includes', 'Assets', '  ui', '    click'],
    ...['Dependencies', '  ui.logo', '    ui.click'],
  ]);
  expect(await shown('png')).toEqual(['Includes', 'Assets!', '  ui!', '    logo!', 'Dependencies']);
  expect(await shown(' ')).toHaveLength(10);
});

test('the switch parts own, overriding and inherited assets, and the filter finds frames', async () => {
  const frames = { 'hero-jump': { frame: { x: 0, y: 0, w: 1, h: 1 } } };
  const { names } = await viewOf({
    'game.pack.json': { includes: ['base.pack.json'], assets: { b: 2, sheet: 'sheet.json' } },
    'base.pack.json': { assets: { a: 1, b: 1 } },
    'sheet.json': { frames, meta: { image: 'sheet.png' } },
    'sheet.png': '',
  });
  expect(await names({ scope: 'own' })).toEqual(['b', 'sheet']);
  expect(await names({ scope: 'overrides' })).toEqual(['b']);
  expect(await names({ scope: 'inherited' })).toEqual(['a']);
  expect(await names({ filter: 'jump' })).toEqual(['sheet']);
});

test('a size counts what an asset needs, each file once, and rows sort by it', async () => {
  const model = JSON.stringify({
    asset: { version: '2.0' },
    buffers: [{ uri: 'm.bin' }, { uri: 'lost.bin' }],
  });
  const { names, measures } = await viewOf({
    'game.pack.json': {
      assets: { 'g.a10': 'a.ogg', 'g.a9': 'a.ogg', model: 'm.gltf', value: 1 },
      dependencies: { value: ['g.a9', 'b.ogg'], 'g.a9': ['value'], 'b.ogg': ['c.ogg'] },
    },
    ...{ 'a.ogg': '1', 'b.ogg': '12', 'c.ogg': '1234', 'm.gltf': model, 'm.bin': '12345678' },
  });
  const bytes = (id) => measures.get(`asset:${id}`).bytes;
  expect(['g.a10', 'g.a9', 'g', 'value', 'model'].map(bytes)).toEqual([
    1,
    7,
    7,
    7,
    model.length + 8,
  ]);
  expect(await names({ by: 'size', isDescending: true })).toEqual(['model', 'g', 'value']);
  expect((await names({ by: 'problems', isDescending: true }))[0]).toBe('model');
  expect(await names({ by: 'name', isDescending: true })).toEqual(['value', 'model', 'g']);
});
