import { expect, test } from 'vitest';
import { layOut, openingViewport } from './layout';

const drawing = (ids, arrows) => ({
  nodes: ids.map((id) => ({ id, kind: 'file', path: id })),
  arrows: arrows.map(([from, to, label = '']) => ({ from, to, label })),
});

const CHAIN = drawing(
  ['model', 'material', 'config', 'normal', 'specular', 'pack'],
  [
    ['model', 'material', 'material'],
    ['config', 'model', 'shape'],
    ['material', 'normal', 'Stage1'],
    ['material', 'specular', 'Stage5'],
    ['pack', 'config'],
  ],
);

test.each([660, 930, 1500])('five columns fit in %i pixels', (width) => {
  const { nodes } = layOut(CHAIN, width);
  const { x, zoom } = openingViewport(nodes, 'model', { width, height: 500 });
  expect(new Set(nodes.map(({ position }) => position.x)).size).toBe(5);
  for (const node of nodes) {
    expect(x + zoom * node.position.x).toBeGreaterThanOrEqual(0);
    expect(x + zoom * (node.position.x + node.width)).toBeLessThanOrEqual(width);
  }
});

test('a label stands on the outer card, and needs keep their order', () => {
  const byId = Object.fromEntries(layOut(CHAIN, 930).nodes.map((node) => [node.id, node]));
  const roles = ['config', 'model', 'material', 'normal'].map((id) => byId[id].data.role ?? '');
  expect(roles).toEqual(['shape', '', '', 'Stage1']);
  expect(byId.normal.position.y).toBeLessThan(byId.specular.position.y);
});
