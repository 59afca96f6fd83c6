import { describe, expect, test } from 'vitest';
import { concatBytes } from '../../base/bytes';
import { editSettings } from '../../context/edit-settings';
import { withSetChoices } from '../../context/set-choices';
import { findSetsAndExports, planSetConversions } from '../../materials/generate/conversions';
import { looseImages, unusedMaps } from '../../materials/generate/unused';
import { parseTemplate } from '../../materials/templates/template';
import { ReferenceGraph } from '../../project/graph/graph';
import { planMove } from '../../project/moves/move';
import { flat, pixelAt, png } from '../../testing/images';
import { applyTo, projectWith, textOf } from '../../testing/project';
import { makeImage } from '../convert/make-file';
import { withSources } from '../convert/run';
import { plainName } from '../names';
import { findExports } from './exports';
import { convertOneByOne } from './one-by-one';
import { withChoices } from './recipes';

const image = (...colour) => png(flat(colour));

async function open(contents) {
  const project = await projectWith(contents);
  const { files } = await project.index.walk();
  const exports = await findExports(project, files);
  return { project, files, exports, sets: findSetsAndExports(files, exports.sets) };
}

/** The first pixel of every texture that the project's sets give. */
async function texturesOf(contents, options = {}) {
  const { project, sets } = await open(contents);
  const made = {};
  for (const set of sets) {
    const plan = planSetConversions(set, withChoices(options, project.settings.sets));
    for (const conversion of plan.conversions) {
      const input = await withSources(conversion, (path) => project.fs.read(path));
      made[conversion.to] = pixelAt((await makeImage(input)).image);
    }
  }
  return made;
}

describe('a glTF model', () => {
  const pictures = [image(200, 80, 40, 96), image(160, 55, 228), image(100, 110, 255)];
  const material = {
    name: 'Hull 1',
    alphaMode: 'BLEND',
    normalTexture: { index: 1 },
    occlusionTexture: { index: 2 },
    pbrMetallicRoughness: {
      baseColorTexture: { index: 0 },
      metallicRoughnessTexture: { index: 2 },
      metallicFactor: 0,
      roughnessFactor: 0.5,
    },
  };
  const model = (images, more = {}) => ({
    materials: [material],
    textures: images.map((_, source) => ({ source })),
    images,
    ...more,
  });
  const texturesAt = (stem) => ({
    [`${stem}_ca.paa`]: [200, 80, 40, 96],
    [`${stem}_nohq.paa`]: [160, 200, 228, 255],
    [`${stem}_as.paa`]: [255, 100, 255, 255],
    [`${stem}_smdi.paa`]: [255, 56, 200, 255],
  });

  test('says which picture beside it is which, whatever --normals says', async () => {
    const files = {
      'ship.gltf': model([{ uri: 'tex/A%20B.png' }, { uri: 'tex/2.png' }, { uri: 'tex/3.png' }]),
      'tex/a b.png': pictures[0],
      'tex/2.png': pictures[1],
      'tex/3.png': pictures[2],
    };
    expect(await texturesOf(files, { normals: 'directx' })).toEqual(texturesAt('tex/Hull_1'));
  });

  test('gives the pictures in its data URIs', async () => {
    const uris = pictures.map((bytes) => ({
      uri: `data:image/png;base64,${Buffer.from(bytes).toString('base64')}`,
    }));
    expect(await texturesOf({ 'ship.gltf': model(uris) })).toEqual(texturesAt('ship'));
  });

  test('gives the pictures in its binary chunk', async () => {
    const body = concatBytes(pictures);
    const bufferViews = pictures.map(({ length }, at) => ({
      buffer: 0,
      byteOffset: concatBytes(pictures.slice(0, at)).length,
      byteLength: length,
    }));
    const images = pictures.map((_, bufferView) => ({ bufferView, mimeType: 'image/png' }));
    const json = Buffer.from(JSON.stringify(model(images, { buffers: [{}], bufferViews })));
    const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
    const header = words(0x46546c67, 2, 28 + json.length + body.length, json.length, 0x4e4f534a);
    const glb = concatBytes([header, json, words(body.length, 0x4e4942), body]);
    expect(await texturesOf({ 'm/ship.glb': glb })).toEqual(texturesAt('m/ship'));
  });

  test('that cannot be read is a warning, and the other sets stay', async () => {
    const { exports } = await open({ 'a.gltf': '{', 'b_Color.png': '', 'b_Normal.png': '' });
    expect(exports).toMatchObject({
      sets: [{ name: 'b' }],
      problems: [{ file: 'a.gltf', severity: 'warning' }],
    });
  });
});

describe('what the person assigns', () => {
  const files = {
    'd/a_Color.png': image(1, 2, 3),
    'd/a_Normal_OpenGL.png': image(10, 20, 30),
    'd/a_AO.png': image(9, 9, 9),
    'd/a_smdi.png': image(255, 40, 50),
    'scans/x.png': image(60, 70, 80, 90),
  };
  const x = (more) => ({ image: '../scans/X.png', ...more });
  const withSets = (sets) => ({ ...files, 'packwright.json': { sets } });

  test('holds over names, and keeps the rest of its cell', async () => {
    const maps = {
      opacity: x({ channel: 'g' }),
      roughness: x({ channel: 'a' }),
      occlusion: null,
      mc: x(),
    };
    expect(await texturesOf(withSets({ 'D\\A': { normals: 'directx', maps } }))).toEqual({
      'd/a_ca.paa': [1, 2, 3, 70],
      'd/a_nohq.paa': [10, 20, 30, 255],
      'd/a_smdi.paa': [255, 40, 165, 255],
      'd/a_mc.paa': [60, 70, 80, 90],
    });
  });

  test('makes a set of images that share no name', async () => {
    const maps = { colour: x({ channel: 'b' }), occlusion: x({ channel: 'r', invert: true }) };
    expect(await texturesOf(withSets({ 'd/new': { maps } }))).toMatchObject({
      'd/new_co.paa': [80, 80, 80, 255],
      'd/new_as.paa': [255, 195, 255, 255],
    });
  });

  test('is edited without a change to the rest of the file', async () => {
    const text =
      '{\n  "version": 1, // mine\n  "sets": {\n    "b": {"specularBase": 0.5, "note": 1} // b\n  }\n}\n';
    const project = await projectWith({ 'packwright.json': text });
    const sets = withSetChoices(project.settings.sets, ['a'], () => ({ normals: 'opengl' }));
    await applyTo(project, await editSettings(project, { sets }));
    const edited = await textOf(project, 'packwright.json');
    expect(edited).toMatch(
      /\/\/ mine.*"b": \{"specularBase": 0.5, "note": 1\}, \/\/ b.*"normals": "opengl"/s,
    );
  });

  test('follows a move of its folder and of its image', async () => {
    const project = await projectWith(withSets({ 'd/a': { maps: { metal: x() } } }));
    const moves = [
      { from: 'd', to: 'art/d' },
      { from: 'scans/x.png', to: 'scans/y.png' },
    ];
    await applyTo(project, (await planMove(await ReferenceGraph.of(project), moves)).changes);
    expect(JSON.parse(await textOf(project, 'packwright.json')).sets).toEqual({
      'art/d/a': { maps: { metal: { image: '../../scans/y.png' } } },
    });
  });
});

test('every image that a set leaves out is named, and no other', async () => {
  const maps = ['Color.png', 'Color.jpg', 'Normal.png', 'Height.png', 'Wobble.png', 'AO.gif'];
  const names = [...maps.map((map) => `a_${map}`), 'a_mask.paa', 'a_lid_co.png', 'ab.png'];
  const { sets, files } = await open(Object.fromEntries(names.map((name) => [name, ''])));
  const problems = unusedMaps(
    sets[0],
    parseTemplate('<NOHQ|PAA|>'),
    looseImages(sets, files).get('a'),
  );
  expect(Object.fromEntries(problems.map(({ file, severity }) => [file, severity]))).toEqual({
    'a_AO.gif': 'warning',
    'a_Color.jpg': 'info',
    'a_Height.png': 'info',
    'a_Wobble.png': 'warning',
    'a_mask.paa': 'info',
  });
});

test.each([
  ['Skin.001', 'Skin_001'],
  ['Tür (alt) - 2', 'Tur_alt_2'],
  ['a__b', 'a__b'],
  ['ящик 1', 'ящик 1'],
])('the plain name of %s', (name, plain) => {
  expect(plainName(name)).toBe(plain);
});

test('a set keeps the name and the colour suffix of the textures that it has', async () => {
  const maps = { 'a-1_Color.png': image(1, 2, 3, 4), 'a-1_AO.png': image(0, 0, 0) };
  const outputs = async (paa) => Object.keys(await texturesOf({ ...maps, [paa]: '' }));
  expect(await outputs('a-1_co.paa')).toEqual(['a-1_co.paa', 'a-1_as.paa']);
  expect(await outputs('a_1_ca.paa')).toEqual(['a_1_ca.paa', 'a_1_as.paa']);
});

test('one by one, no normal map is stored as colour', async () => {
  const names = [
    'a_Color.png',
    'a_NormalDX.png',
    'a_NormalGL.png',
    'b_nor_gl.png',
    'button_normal.png',
  ];
  const { files, exports } = await open(Object.fromEntries(names.map((name) => [name, ''])));
  const { conversions, problems } = convertOneByOne(files, exports.sets, {});
  expect(conversions.map(({ to }) => to)).toEqual([
    'a_Color.paa',
    'a_nohq.paa',
    'b_nohq.paa',
    'button_normal.paa',
  ]);
  expect(conversions[2].recipe[1]).toMatchObject({ scale: -1 });
  expect(problems.map(({ code }) => code)).toEqual(['unused-map', 'pbr-export']);
});
