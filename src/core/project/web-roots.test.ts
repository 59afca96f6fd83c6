import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rowsOf } from '../base/problem';
import { planPackExport } from '../export/plan';
import { resolvePack } from '../packs/resolve/resolve-pack';
import { applyTo, projectWith, snapshot, textOf } from '../testing/project';
import { planFixes } from './fixes';
import { ReferenceGraph } from './graph/graph';
import { openProject } from './open-project';
import { faultsOf, fixAll, graphOf, move, without } from './testing/checking';
import { blank, image, pages, phaserPack, pixiManifest } from './testing/web-files';

const rootsOf = async (files, name) =>
  (await graphOf(files, name)).roots.map(({ folder, value, standing }) => [
    folder,
    value,
    standing,
  ]);
const PICTURES = phaserPack(image('a', 'assets/a.png'), image('b', 'assets/ui/b.png'));

it.each([
  [
    'its own paths',
    { 'www/assets/p.json': PICTURES, ...blank('www/assets/a.png') },
    ['www', '', 'inferred'],
  ],
  [
    'a publicroot file',
    { 'www/assets/p.json': PICTURES, 'www/publicroot': '' },
    ['www', '', 'declared'],
  ],
  ['a page alone', { 'www/assets/p.json': PICTURES, 'www/index.html': '' }, ['www', '', 'assumed']],
  [
    'the name of the project',
    { 'p.json': PICTURES, ...blank('a.png', 'ui/b.png') },
    ['', 'assets', 'inferred'],
  ],
  [
    'a base path far from it',
    {
      'src/m.json': pixiManifest({ alias: 'a', src: 'a.png' }, { alias: 'b', src: 'ui/b.png' }),
      ...blank('out/data/a.png', 'out/data/ui/b.png', 'raw/a.png'),
    },
    ['out/data', '', 'inferred'],
  ],
  [
    'its own setting',
    { 'p.json': PICTURES, 'packwright.json': { webRoot: 'x', webRoots: { 'p.json': 'y' } } },
    ['y', '', 'declared'],
  ],
])('a manifest has its web root from %s', async (_, files, root) => {
  expect(await rootsOf(files, 'assets')).toEqual([root]);
});

it('URLs that all fit another folder are one problem, whose fix sets the root', async () => {
  const project = await projectWith({
    'p.json': PICTURES,
    ...blank('build/assets/a.png', 'build/assets/ui/b.png'),
  });
  expect((await fixAll(project)).changes).toEqual([]);
  const [row, ...others] = rowsOf((await ReferenceGraph.of(project)).problems);
  expect([row.members.length, row.fixes[0].label, others]).toEqual([
    2,
    'Make build the web root',
    [],
  ]);
  await applyTo(
    project,
    (await planFixes(project, [{ problem: row, fix: row.fixes[0] }], {})).changes,
  );
  expect(
    faultsOf(await ReferenceGraph.of((await openProject('game', project.fs)).project)),
  ).toEqual([]);
});

it('a URL is fixed with a file that is served, and not with one that is not', async () => {
  const fixedWith = async (path) => {
    const project = await projectWith({
      'www/p.json': PICTURES,
      ...blank('www/assets/a.png', path),
    });
    return (await fixAll(project)).applied.length;
  };
  expect([await fixedWith('www/assets/b.png'), await fixedWith('raw/b.png')]).toEqual([1, 0]);
});

it('an assets folder is exported under its name, and what lies around it is said', async () => {
  const files = { 'p.json': PICTURES, ...blank('a.png', 'ui/b.png') };
  const { entries } = await planPackExport(await projectWith(files, 'assets'), 'p.json');
  expect(entries.map(({ name }) => name)).toEqual([
    'assets/a.png',
    'assets/p.json',
    'assets/ui/b.png',
  ]);

  const more = phaserPack(...PICTURES.main.files, image('c', 'lib/c.png'));
  const project = await projectWith({ ...files, 'p.json': more }, 'assets');
  expect(faultsOf(await ReferenceGraph.of(project))).toEqual(['warning outside-root p.json:17']);
  expect(faultsOf(await planPackExport(project, 'p.json'))).toEqual([
    'error outside-root p.json:17',
  ]);
});

it('a root that a move would change is pinned, and the pin follows its manifest', async () => {
  const manifest = pixiManifest({ alias: 'a', src: 'a.png' });
  const first = await projectWith({ 'art/m.json': manifest, 'art/a.png': '' });
  await move(first, 'art/m.json', 'src/m.json');
  const pinned = async () => JSON.parse(await textOf(first, 'packwright.json')).webRoots;
  expect(await pinned()).toEqual({ 'src/m.json': 'art' });
  for (const [from, to] of [
    ['src', 'code'],
    ['art', 'www/art'],
  ])
    await move((await openProject('game', first.fs)).project, from, to);
  expect(await pinned()).toEqual({ 'code/m.json': 'www/art' });
  expect(JSON.parse(await textOf(first, 'code/m.json'))).toEqual(manifest);
});

it('a file that leaves the web root, and a page that does, are said', async () => {
  const files = {
    'www/p.json': PICTURES,
    ...blank('www/index.html', 'www/assets/a.png', 'www/assets/ui/b.png'),
  };
  for (const [from, said] of [
    ['www/assets/a.png', /outside the web root/],
    ['www/index.html', /this page has left/],
  ]) {
    const { problems } = await move(await projectWith(files), from, `elsewhere/${from}`);
    expect(problems.map(({ message }) => message)).toEqual([expect.stringMatching(said)]);
  }
});

const FOLDERS = ['assets', 'assets/img', 'assets/data'];
const games = fc
  .record({
    site: fc.constantFrom('', 'public/', 'games/one/www/'),
    section: fc.constantFrom('', 'assets'),
    homes: fc.tuple(...[0, 1, 2, 3].map(() => fc.constantFrom(...FOLDERS))),
    hasPage: fc.boolean(),
  })
  .map(({ site, section, homes: [pack, picture, atlas, page], hasPage }) => {
    const url = (path) => path.slice(section === '' ? 0 : section.length + 1);
    const files = {
      [`${pack}/pack.json`]: {
        main: {
          path: section,
          files: [
            image('a', url(`${picture}/a.png`)),
            image('b', url('assets/b.png')),
            { type: 'multiatlas', key: 'w', url: url(`${atlas}/w.json`), path: page },
          ],
        },
      },
      [`${atlas}/w.json`]: pages('w-0.png'),
      ...blank(
        `${picture}/a.png`,
        'assets/b.png',
        `${page}/w-0.png`,
        ...(hasPage ? ['index.html'] : []),
      ),
    };
    return { site, files };
  });

/** The whole game, or its assets folder alone. */
function opened({ site, files }, isWhole) {
  const entries = Object.entries(files).flatMap(([path, content]) =>
    isWhole
      ? [[site + path, content]]
      : path.startsWith('assets/')
        ? [[path.slice(7), content]]
        : [],
  );
  return projectWith(Object.fromEntries(entries), isWhole ? 'game' : 'assets');
}

/** What a browser asks for, by the URL rules alone. */
function requestsOf(files, site) {
  const [, text] = Object.entries(files).find(
    ([path]) => /pack\w*\.json$/.test(path) && !path.includes('wright'),
  );
  const { path: section, files: entries } = JSON.parse(text).main;
  const fetched = (...parts) =>
    site +
    decodeURIComponent(
      new URL(parts.filter(Boolean).join('/'), 'https://game.test/').pathname.slice(1),
    );
  return entries.flatMap(({ type, url, path = section }) => {
    const file = fetched(section, url);
    if (type === 'image' || files[file] === undefined) return file;
    return [file, fetched(path, JSON.parse(files[file]).textures[0].image)];
  });
}

it('a working game has no fault and no fix, from whichever folder it is opened', () =>
  fc.assert(
    fc.asyncProperty(games, fc.boolean(), async (game, isWhole) => {
      const project = await opened(game, isWhole);
      expect(faultsOf(await ReferenceGraph.of(project))).toEqual([]);
      expect((await fixAll(project)).changes).toEqual([]);
      const lost = await opened({ ...game, files: without(game.files, 'assets/b.png') }, isWhole);
      expect(faultsOf(await ReferenceGraph.of(lost))).toEqual([
        expect.stringMatching(/^error missing-file/),
      ]);
    }),
    { numRuns: 60 },
  ));

it('after any move below the web root, the page still loads every file', () =>
  fc.assert(
    fc.asyncProperty(
      games,
      fc.boolean(),
      fc.nat(),
      fc.boolean(),
      async (game, isWhole, choice, movesFolder) => {
        const project = await opened(game, isWhole);
        const paths = (await project.index.walk()).files.filter((path) => !path.endsWith('.html'));
        const file = paths[choice % paths.length];
        const from = (movesFolder && file.replace(/\/?[^/]*$/, '')) || file;
        const to = `${isWhole ? game.site : ''}new place/${from.split('/').at(-1)}`;
        const { problems } = await move(project, from, to);
        expect(problems.map(({ message }) => message)).toEqual(
          isWhole ? [] : [expect.stringMatching(/code lie above/)],
        );

        const after = Object.entries(await snapshot(project.fs));
        const files = Object.fromEntries(
          after.map(([path, text]) => [isWhole ? path : `assets/${path}`, text]),
        );
        const requests = requestsOf(files, isWhole ? game.site : '');
        expect(requests.filter((path) => files[path] !== undefined)).toHaveLength(4);
        const reopened = (await openProject(project.name, project.fs)).project;
        const [pack] = after.map(([path]) => path).filter((path) => path.endsWith('pack.json'));
        expect((await resolvePack(reopened, pack)).problems).toEqual([]);
      },
    ),
    { numRuns: 150 },
  ));
