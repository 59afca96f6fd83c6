import fc from 'fast-check';
import { LoadingManager, Texture } from 'three';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import { describe, expect, test } from 'vitest';
import { planPackExport } from '../export/plan';
import { fbxImages, renameFbxImages } from '../formats/fbx/images';
import { SQUARE_BUFFER, squareFbx, squareGlb, squareGltf, squareTextFbx } from '../testing/models';
import { applyTo, projectWith, textOf } from '../testing/project';
import { ReferenceGraph } from './graph/graph';
import { planMove } from './moves/move';

const problemsIn = async (files) => (await ReferenceGraph.of(await projectWith(files))).problems;

async function moved(files, from, to) {
  const project = await projectWith(files);
  const plan = await planMove(await ReferenceGraph.of(project), [{ from, to }]);
  expect(plan.problems).toEqual([]);
  await applyTo(project, plan.changes);
  return project;
}

async function exported(files, filename) {
  const project = await projectWith({ ...files, 'a.pack.json': { assets: { a: { filename } } } });
  return (await planPackExport(project, 'a.pack.json')).entries.map(({ name }) => name);
}

const FBX_FORMS = [
  ['text', (image, content) => squareTextFbx(image, content)],
  ['binary 7.4', (image, content) => squareFbx(image, { content })],
  ['binary 7.5', (image, content) => squareFbx(image, { version: 7500, content })],
];

describe('glTF', () => {
  const gltf = squareGltf({ buffer: 'square.bin', image: 'red%20paint.webp' });
  const files = { 'm/square.gltf': gltf, 'm/square.bin': SQUARE_BUFFER, 'm/red paint.webp': 'x' };

  test('is exported with its buffers and images', async () => {
    expect(await exported(files, 'm/square.gltf')).toEqual([
      'a.pack.json',
      ...Object.keys(files).sort(),
    ]);
  });

  test('a missing image is an error at its line; embedded and remote ones are none', async () => {
    const images = ['gone.png', 'data:image/png;base64,AA==', 'https://example.com/a.png'];
    const problems = await problemsIn({ 'a.gltf': { images: images.map((uri) => ({ uri })) } });
    expect(problems).toMatchObject([{ code: 'missing-file', line: 4, target: 'gone.png' }]);
  });

  test('a move writes the new name as a URI', async () => {
    const project = await moved(files, 'm/red paint.webp', 'art/rød #1 100%.webp');
    const expected = squareGltf({ buffer: 'square.bin', image: '../art/rød%20%231%20100%25.webp' });
    expect(await textOf(project, 'm/square.gltf')).toBe(JSON.stringify(expected, null, 2));
    expect((await ReferenceGraph.of(project)).problems).toEqual([]);
  });

  test.each(['b.webp', 'bc.webp', 'bcd.webp', 'bøde.webp'])(
    'a GLB that comes to name %s is as if written so',
    async (name) => {
      const project = await moved({ 'a.glb': squareGlb('a.webp'), 'a.webp': 'x' }, 'a.webp', name);
      expect(await project.fs.read('a.glb')).toEqual(squareGlb(name));
    },
  );

  test('a GLB with a name in Windows-1252 keeps that byte', async () => {
    const withLetter = (glb) => glb.with(Buffer.from(glb).indexOf('"asset"') + 1, 0xe4);
    const files = { 'a.glb': withLetter(squareGlb('a.webp')), 'a.webp': 'x' };
    const project = await moved(files, 'a.webp', 'b.webp');
    expect(await project.fs.read('a.glb')).toEqual(withLetter(squareGlb('b.webp')));
  });

  test.each([
    [squareGlb('a.png').slice(0, -9), 'syntax', 'cut short'],
    [squareGlb('a.png').with(4, 1), 'unsupported', 'only glTF 2'],
    ['just some text, and no model', 'syntax', 'not a GLB'],
  ])('a bad GLB says why (%#)', async (bytes, code, cause) => {
    expect(await problemsIn({ 'a.glb': bytes })).toMatchObject([
      { code, message: expect.stringContaining(cause) },
    ]);
  });
});

test.each(['\r\n', '\r'])('a text FBX with %j line ends names its image', (lineEnd) => {
  const text = `; FBX\n${new TextDecoder().decode(squareTextFbx('a.png'))}`;
  const bytes = new TextEncoder().encode(text.replaceAll('\n', lineEnd));
  expect(fbxImages(bytes)).toMatchObject([{ target: 'a.png' }]);
});

describe.each(FBX_FORMS)('%s FBX', (_, fbx) => {
  test('a renamed image gives the bytes of a model written with that name', () => {
    const name = fc.stringMatching(/^[a-zé\\/. ]{1,40}$/);
    fc.assert(
      fc.property(name, name, (from, to) => {
        expect(renameFbxImages(fbx(from), new Map([[from, to]]))).toEqual(fbx(to));
      }),
    );
  });

  test('three.js reads the model after a move', async () => {
    const project = await moved(
      { 'a.fbx': fbx('tex\\a.webp'), 'tex/a.webp': 'x' },
      'tex/a.webp',
      'art/longer.webp',
    );
    const bytes = await project.fs.read('a.fbx');
    const asked = [];
    const loader = { path: '/', setPath() {}, load: (name) => (asked.push(name), new Texture()) };
    const scene = new FBXLoader(new LoadingManager().addHandler(/./, loader)).parse(
      bytes.slice().buffer,
      '',
    );
    expect(scene.getObjectByProperty('isMesh', true).geometry.attributes.position.count).toBe(6);
    expect(asked).toEqual(['longer.webp']);
    expect(fbxImages(bytes)).toMatchObject([{ target: 'art\\longer.webp' }]);
  });

  test('an image beside the model stands in for a path on the artist’s machine', async () => {
    const files = { 'm/a.fbx': fbx('..\\..\\Desktop\\a.webp'), 'm/a.webp': 'x' };
    expect(await exported(files, 'm/a.fbx')).toContain('m/a.webp');
    expect(await (await moved(files, 'm', 'n/o')).fs.read('n/o/a.fbx')).toEqual(files['m/a.fbx']);
  });

  test('a missing image is one warning, and an embedded one none', async () => {
    const problems = await problemsIn({
      'a.fbx': fbx('a.png'),
      'b.fbx': fbx('b.png', Uint8Array.of(1)),
    });
    expect(problems).toMatchObject([{ file: 'a.fbx', code: 'missing-file', severity: 'warning' }]);
  });

  test('one that is cut short says so', async () => {
    expect(await problemsIn({ 'a.fbx': fbx('a.png').slice(0, 400) })).toMatchObject([
      { code: 'syntax' },
    ]);
  });
});

describe('a type of the project’s own', () => {
  const assetTypes = [
    { extension: 'level.json', pathKeys: ['music', 'layers.image', 'sounds.*'] },
    { extension: '.LVL', showAs: 'text', pathKeys: ['next'], pathsFrom: 'root' },
    { extension: 'vrm', showAs: 'glb' },
  ];
  const level = `{ // first
  "music": ["a.ogg"], "image": "not a path", "sounds": { "hit": "b.ogg" },
  "world": { "layers": [{ "image": "c.webp", "name": "sky" }] } }`;
  const files = {
    'packwright.json': { assetTypes },
    'l/one.level.json': level,
    ...{ 'l/a.ogg': 'x', 'l/b.ogg': 'x', 'l/c.webp': 'x' },
    'l/two.lvl': '{ "next": "l/one.level.json" }',
  };

  test('is exported with all that its keys name', async () => {
    const named = ['l/a.ogg', 'l/b.ogg', 'l/c.webp', 'l/one.level.json', 'l/two.lvl'];
    expect(await exported(files, 'l/two.lvl')).toEqual(['a.pack.json', ...named]);
  });

  test('follows a move, with no other byte changed', async () => {
    const project = await moved(files, 'l/one.level.json', 'one.level.json');
    expect(await textOf(project, 'one.level.json')).toBe(level.replace(/"([abc]\.)/g, '"l/$1'));
    expect(await textOf(project, 'l/two.lvl')).toBe('{ "next": "one.level.json" }');
  });

  test('is checked, by its keys or as the type that it is shown as', async () => {
    const broken = {
      'a.lvl': '{\n"next": "gone.lvl" }',
      'b.lvl': '{\n\n"next" }',
      'c.vrm': squareGlb('gone.png'),
    };
    expect(await problemsIn({ ...files, ...broken })).toMatchObject([
      { file: 'a.lvl', code: 'missing-file', line: 2 },
      { file: 'b.lvl', code: 'syntax', line: 3 },
      { file: 'c.vrm', code: 'missing-file' },
    ]);
  });

  test('makes a string in a pack a path', async () => {
    const pack = { assets: { level: 'gone.lvl' } };
    expect(await problemsIn({ ...files, 'a.pack.json': pack })).toMatchObject([
      { code: 'missing-file' },
    ]);
    expect(await problemsIn({ 'a.pack.json': pack })).toEqual([]);
  });
});
