import { expect, test } from 'vitest';
import { planPackExport } from '../../export/plan';
import { empty, move, problemsOf } from '../../packs/dialects/testing/packs';
import { ReferenceGraph } from '../../project/graph/graph';
import { applyTo, projectWith, textOf } from '../../testing/project';
import { listIdentities, readSidecar } from './catalogue';
import { createSidecars, renewUuid, setAddress } from './edit';
import { NIL_UUID } from './sidecar';

const uuid = (digit) => NIL_UUID.replaceAll('0', digit);
const grindstone = (id, address = '') => ({
  defaultUuid: id,
  subassets: [{ displayName: 'x', address, uuid: id, type: 'Mesh3d' }],
});
const game = () =>
  projectWith({
    'game.pack.json': { assets: { main: 'assets/main.cubos', wall: 'wall.gmat' } },
    'assets/main.cubos': {
      '#a': { inherit: uuid('A'), Sprite: { image: '/assets/img/a.png' }, Font: uuid('9') },
    },
    'assets/sub.cubos': { imports: {} },
    'assets/sub.cubos.meta': { id: uuid('a'), palette: uuid('b') },
    'assets/colours.pal.meta': { id: uuid('b') },
    'wall.gmat': { shader: uuid('7'), samplers: { albedo: uuid('c'), none: NIL_UUID } },
    'wall.png.meta': grindstone(uuid('c'), '@Assets/wall'),
    'unity.png.meta': 'fileFormatVersion: 2\nguid: 0123\n',
    ...empty('assets/img/a.png', 'assets/colours.pal', 'wall.png', 'unity.png'),
  });

test('UUIDs and mounted paths are edges, and an export brings the sidecars', async () => {
  const project = await game();
  const graph = await ReferenceGraph.of(project);
  expect(graph.usersOf('assets/sub.cubos')).toMatchObject([
    { owner: 'assets/main.cubos', label: 'inherit' },
  ]);
  expect(graph.problems).toMatchObject([
    { file: 'wall.gmat', severity: 'warning', target: uuid('7') },
  ]);
  const { entries } = await planPackExport(project, 'game.pack.json');
  expect(entries.map(({ name }) => name.replace('assets/', '')).join(' ')).toBe(
    'colours.pal colours.pal.meta img/a.png main.cubos sub.cubos sub.cubos.meta game.pack.json wall.gmat wall.png wall.png.meta',
  );
});

test('a move takes the sidecar along, rewrites paths and leaves UUIDs alone', async () => {
  const project = await game();
  const scene = await textOf(project, 'assets/main.cubos');
  expect(await move(project, 'assets/sub.cubos', 'assets/parts/sub.cubos')).toEqual([]);
  await move(project, 'assets/img', 'assets/art');
  await move(project, 'assets/main.cubos', 'assets/scenes/main.cubos');
  expect(await project.index.findFile('assets/parts/sub.cubos.meta')).toBeDefined();
  expect(await textOf(project, 'assets/scenes/main.cubos')).toBe(scene.replace('/img/', '/art/'));
});

test('one UUID on two files is found until one is renewed; the nil UUID is not', async () => {
  const project = await projectWith({
    'a.meta': { id: uuid('1') },
    'b.meta': grindstone(uuid('1')),
    'c.meta': { id: NIL_UUID },
    'd.meta': { id: NIL_UUID },
  });
  expect(await problemsOf(project)).toEqual(['a.meta:2 duplicate-id', 'b.meta:7 duplicate-id']);
  const sidecar = await readSidecar(project, 'b.meta');
  await applyTo(project, [await renewUuid(project, sidecar, sidecar.identities[0])]);
  expect(await problemsOf(project)).toEqual([]);
});

test('missing sidecars are created like those that the project has', async () => {
  const project = await projectWith({
    'a.fbx.meta': grindstone(uuid('1')),
    ...empty('a.fbx', 'b.fbx', 'c.png'),
  });
  await applyTo(project, await createSidecars(project, ['a.fbx', 'b.fbx', 'c.png'], 'Grindstone'));
  const sidecar = await readSidecar(project, 'c.png.meta');
  await applyTo(project, [
    await setAddress(project, sidecar, sidecar.identities[0], '@Assets/"c"'),
  ]);
  const identities = (await listIdentities(project)).map(({ identity }) => identity);
  expect(identities).toMatchObject([
    { uuid: uuid('1') },
    { type: 'Mesh3d', name: 'b' },
    { type: 'Texture', address: '@Assets/"c"' },
  ]);
  expect(new Set(identities.map((identity) => identity.uuid)).size).toBe(3);
});
