import { expect, test } from 'vitest';
import { readModel } from '../formats/p3d/read';
import { writeModel } from '../formats/p3d/write';
import { facesWith } from '../materials/preview/mesh';
import { projectWith } from '../testing/project';
import { ReferenceGraph } from './graph/graph';
import { wearersOf } from './wearers';

const r = String.raw;
const corner = { position: [0, 0, 0], normal: [0, 1, 0], uv: [0, 0] };
const face = {
  corners: [corner, corner, corner],
  texture: r`mod\a_co.paa`,
  material: r`mod\a.rvmat`,
};
const MODEL = writeModel([{ resolution: 1, faces: [face, { ...face, selections: ['Camo'] }] }]);

async function wearers(files, ...query) {
  const base = {
    $PBOPREFIX$: 'mod',
    'a.rvmat': '',
    'b.rvmat': '',
    'a_co.paa': '',
    'box.p3d': MODEL,
  };
  const graph = await ReferenceGraph.of(await projectWith({ ...base, ...files }));
  return wearersOf(graph, ...query);
}

const DRESSED = {
  'config.cpp':
    '#define OWN(file) \\mod\\file\n#define QUOTE(text) #text\nclass CfgVehicles {\n#include "items.hpp"\n};',
  'items.hpp': r`class Base { model = QUOTE(OWN(box)); hiddenSelections[] = {"camo"}; };
    class Green: Base { hiddenSelectionsTextures[] = {"mod\green_co.paa"}; };
    class Again: Green {};
    class Shiny: Base { hiddenSelectionsMaterials[] = {"mod\b.rvmat"}; };
    class Gold: Green { hiddenSelectionsMaterials[] = {"mod\b.rvmat"}; };`,
};

test('a model wears what it names, first as its classes dress it', async () => {
  expect(await wearers(DRESSED, 'a.rvmat')).toMatchObject([
    { model: 'box.p3d', className: 'Green' },
    { model: 'box.p3d', swaps: [] },
  ]);
});

test("a class puts its material and texture on its selection's faces alone", async () => {
  const [gold, ...others] = await wearers(DRESSED, 'b.rvmat');
  expect([gold, ...others].map(({ className }) => className)).toEqual(['Gold', 'Shiny']);
  expect([...facesWith(readModel(MODEL)[0], gold.swaps)]).toMatchObject([
    { texture: face.texture, material: face.material },
    { texture: r`mod\green_co.paa`, material: r`mod\b.rvmat` },
  ]);
});

test('a class with a binarised model still gives its textures', async () => {
  const files = { ...DRESSED, 'box.p3d': 'ODOL\0\0\0\0mod\\a.rvmat\0' };
  expect(await wearers(files, 'a.rvmat')).toMatchObject([{ model: undefined, className: 'Green' }]);
});

test('a damage variant stands in for its material, and a new material follows its colour map', async () => {
  const found = [{ model: 'box.p3d', material: 'a.rvmat' }];
  expect(await wearers({ 'a_damage.rvmat': '' }, 'a_damage.rvmat')).toMatchObject(found);
  expect(await wearers({}, 'new.rvmat', 'a_co.paa')).toMatchObject([{ model: 'box.p3d' }]);
  expect(await wearers({}, 'b.rvmat')).toEqual([]);
});
