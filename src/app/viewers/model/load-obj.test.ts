import { expect, test, vi } from 'vitest';
import { SQUARE_OBJ } from '../../../core/testing/models';
import { loadObj } from './load-obj';
import { materialsOf } from './model';

// Only a browser decodes pictures, so a file's path stands for its picture.
vi.mock('../../parts/preview/picture', () => ({ loadPicture: async ({ path }) => path }));

const fileOf = (path, text = '') => ({ path, bytes: new TextEncoder().encode(text) });

async function load(obj, mtl) {
  const named = new Map([
    ['a.mtl', fileOf('a.mtl', mtl)],
    ['a.mtl\nart\\the paint.png', fileOf('art/the paint.png')],
  ]);
  const { object, notes } = await loadObj({ ...fileOf('a.obj', obj), named }, () => {});
  return { material: materialsOf(object)[0], notes };
}

test.each(['\n', '\r\n', '\r'])('a library with tabs, options and %j is read', async (end) => {
  const mtl = [
    'newmtl\tpaint',
    '\tmap_Kd\t-clamp on -s 2 3 1 art\\the paint.png # a note',
    'map_Ks .',
  ];
  const { material, notes } = await load(
    `mtllib a.mtl\nusemtl paint\n${SQUARE_OBJ}`,
    mtl.join(end),
  );
  expect(notes).toEqual([]);
  expect(material.map).toMatchObject({ image: 'art/the paint.png', repeat: { x: 2, y: 3 } });
});

test('a material that no library has is noted, and leaves the vertex colours', async () => {
  const obj = `mtllib a.mtl\nusemtl lost\n${SQUARE_OBJ.replace(/^v .*/gm, '$& 1 0 0')}`;
  const { material, notes } = await load(obj, 'newmtl paint');
  expect(notes).toEqual(['No library has the materials lost.']);
  expect([material.vertexColors, material.color.getHex()]).toEqual([true, 0xffffff]);
});
