import * as fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ProblemError } from '../../core/base/problem';
import { recover, save } from '../../core/files/save';
import { StagingArea } from '../../core/files/staging-area';
import { faulty } from '../../core/files/testing/stores';
import { ReferenceGraph } from '../../core/project/graph/graph';
import { planMove } from '../../core/project/moves/move';
import { openProject } from '../../core/project/open-project';
import { canLink } from '../../core/testing/system';
import { temporaryFolder } from '../../core/testing/temporary-folder';
import { Disk } from './disk';

// Hundreds of real saves, on a disk that may be slow.
vi.setConfig({ testTimeout: 600_000 });

const FILES = ['a.png', 'd/b.png', 'd/e/c.png', 'f/g.png'];
const PACK = 'all.pack.json';
const REFUSALS = ['exists', 'bad-move', 'outside-root'];

// Few names, so that links lead to links, to their own folders, nowhere and out of the project.
const place = fc.constantFrom('k', 'l', 'd/k', 'd/e/l', 'f/k');
const target = fc.constantFrom(
  '',
  'd',
  'd',
  'd/e',
  'f',
  'd/b.png',
  'k',
  'k/e',
  'l/b.png',
  'no',
  '../out',
);
const someLinks = fc.uniqueArray(fc.tuple(place, target, fc.boolean()), {
  minLength: 1,
  selector: ([path]) => path,
});
const someMoves = fc.array(
  fc.record({ from: fc.nat(), into: fc.nat(), name: fc.constantFrom('', '', 'k', 'n', 'n/m') }),
  { minLength: 1, maxLength: 4 },
);

/** Every file holds its first path. The pack names each by every path that leads to it. */
function plant(links) {
  const files = Object.fromEntries(FILES.map((path) => [`root/${path}`, path]));
  const root = join(temporaryFolder({ ...files, 'out/x.png': 'outside' }), 'root');
  for (const [path, to, isAbsolute] of links) {
    const [link, goal] = [join(root, path), join(root, to)];
    fs.symlinkSync(isAbsolute ? goal : relative(dirname(link), goal) || '.', link);
  }
  const named = pathsIn(root).filter((path) => fs.statSync(join(root, path)).isFile());
  const assets = Object.fromEntries(named.map((filename, at) => [`n${at}`, { filename }]));
  fs.writeFileSync(join(root, PACK), JSON.stringify({ assets }));
  return root;
}

/** What can be reached inside the root without going in a circle, by Node's own reading of links. */
function pathsIn(root, folder = '', way = [root]) {
  return fs.readdirSync(join(root, folder)).flatMap((name) => {
    const path = folder === '' ? name : `${folder}/${name}`;
    const real = fs.existsSync(join(root, path)) && fs.realpathSync.native(join(root, path));
    if (!real || !real.startsWith(root) || way.includes(real) || name === PACK) return [];
    return [path, ...(fs.statSync(real).isFile() ? [] : pathsIn(root, path, [...way, real]))];
  });
}

/** Every entry, with no link followed. */
function entriesIn(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return [{ path }, ...entriesIn(path)];
    return entry.isFile() ? { path, text: textAt(path) } : { path, link: fs.readlinkSync(path) };
  });
}

const textAt = (path) => fs.readFileSync(path, 'utf8');

/** What no move may change: the bytes, what each link leads to, and what each asset names. */
function substanceOf(root) {
  const entries = entriesIn(dirname(root)).filter(({ path }) => !path.endsWith(PACK));
  const { assets } = JSON.parse(textAt(join(root, PACK)));
  return {
    texts: entries.flatMap(({ text }) => text ?? []).sort(),
    links: entries.filter(({ link }) => link).length,
    assets: Object.values(assets).map(({ filename }) => textAt(join(root, filename))),
  };
}

const leadsToFile = (root) =>
  entriesIn(root)
    .filter(({ path, link }) => link && fs.existsSync(path) && fs.statSync(path).isFile())
    .map(({ path }) => textAt(path));
const liveLinks = (root) => entriesIn(root).filter(({ path, link }) => link && fs.existsSync(path));

/** Forcing each step to the disk would only take time. */
const diskAt = (root) => Object.assign(new Disk(root), { flush: undefined });

/** Undefined for a move that is refused. */
async function staged(root, { from, into, name }) {
  const paths = pathsIn(root);
  const folders = ['', ...paths.filter((path) => fs.statSync(join(root, path)).isDirectory())];
  const source = paths[from % paths.length];
  const to = [folders[into % folders.length], name || source.split('/').at(-1)];
  const staging = new StagingArea(diskAt(root));
  const graph = await ReferenceGraph.of((await openProject('root', staging)).project);
  try {
    const plan = await planMove(graph, [{ from: source, to: to.filter(Boolean).join('/') }]);
    await staging.apply(plan.changes);
    return staging;
  } catch (error) {
    if (error instanceof ProblemError && REFUSALS.includes(error.code)) return undefined;
    throw error;
  }
}

test.skipIf(!canLink)(
  'random moves over trees with links keep every byte, link and name',
  async () => {
    let saved = 0;
    await fc.assert(
      fc.asyncProperty(someLinks, someMoves, async (links, moves) => {
        const root = plant(links);
        const before = substanceOf(root);
        for (const move of moves) {
          const [live, files] = [liveLinks(root), leadsToFile(root)];
          const staging = await staged(root, move);
          if (!staging?.pending.length) continue;
          expect(await save(staging, staging.store)).toEqual([]);
          saved++;
          expect(substanceOf(root)).toEqual(before);
          expect(liveLinks(root).length).toBeGreaterThanOrEqual(live.length);
          expect(leadsToFile(root)).toEqual(expect.arrayContaining(files));
        }
      }),
      { numRuns: 100 },
    );
    expect(saved).toBeGreaterThan(80);
  },
);

test.skipIf(!canLink)('such a move, killed at any step, is wholly undone or wholly done', () =>
  fc.assert(
    fc.asyncProperty(someLinks, someMoves, async (links, [move]) => {
      const root = plant(links);
      const [before, substance] = [entriesIn(root), substanceOf(root)];
      for (let step = 0; ; step++) {
        const staging = await staged(root, move);
        if (!staging?.pending.length) return;
        const dying = faulty(staging.store, (number) => number >= step);
        const isDone = await save(staging, dying).then(
          () => true,
          () => false,
        );
        const recovery = await recover(new Disk(root));
        expect(recovery.filter(({ code }) => code !== 'save-rolled-back')).toEqual([]);
        if (isDone) return void expect(substanceOf(root)).toEqual(substance);
        expect(entriesIn(root)).toEqual(before);
      }
    }),
    { numRuns: 25 },
  ),
);
