import { expect, test } from 'vitest';
import { resolvePack } from '../../../../core/packs/resolve/resolve-pack';
import { projectWith } from '../../../../core/testing/project';
import { filteredRows, packRows } from './pack-rows';

const outline = ({ name, problem, children = [] }) => [
  name + (problem ? '!' : ''),
  ...children.flatMap(outline).map((line) => `  ${line}`),
];

test('a filter keeps the matching rows and those above them, with only their own problems', async () => {
  const assets = { 'ui.click': 'click.ogg', 'ui.logo': 'lost.png', 'rules.lives': 3 };
  const project = await projectWith({
    'game.pack.json': { assets, dependencies: { 'ui.logo': ['ui.click'] } },
    'click.ogg': '',
  });
  const rows = packRows(await resolvePack(project, 'game.pack.json'));
  const shown = (filter) => filteredRows(rows, filter).flatMap(outline);

  expect(shown('CLICK')).toEqual([
    ...['Includes', 'Assets', '  ui', '    click'],
    ...['Dependencies', '  ui.logo', '    ui.click'],
  ]);
  expect(shown('png')).toEqual(['Includes', 'Assets!', '  ui!', '    logo!', 'Dependencies']);
  expect(shown(' ')).toHaveLength(10);
});
