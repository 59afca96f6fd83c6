// What must hold for any working mod, whatever its layout.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rowsOf } from '../base/problem';
import { planPackExport } from '../export/plan';
import { projectWith, snapshot } from '../testing/project';
import { ReferenceGraph } from './graph/graph';
import { passedOverIn } from './graph/passed-over';
import { faultsOf, fixAll, graphOf, move, reprefix, without } from './testing/checking';
import { binarisedP3d, LFS_POINTER, p3d, paa, rvmat } from './testing/mod-files';

const RUNS = { numRuns: 60 };

/** Ways to name a picture. Each gives a file's name and its content. */
const NAMERS = [
  (path, n) => [`c${n}.hpp`, `a${n} = "\\${path}";`],
  (path, n) => [`c${n}.hpp`, `a${n} = "${path.replace('.paa', '')}";`],
  (path, n) => [`c${n}.hpp`, `a${n} = STR(\\${path});`],
  (path, n) => [`s${n}.sqf`, `hint "<img image='${path}'/>";`],
  (path, n) => [`s${n}.c`, `Load("${path.replaceAll('\\', '/')}");`],
  (path, n) => [`data/m${n}.rvmat`, rvmat({ 3: path })],
  (path, n) => [`m${n}.p3d`, p3d({ texture: path })],
];

const mods = fc
  .record({
    name: fc.constantFrom('kit', 'kit-main', 'Clone of it'),
    folder: fc.constantFrom('', 'src/', 'addons/core/'),
    prefix: fc.constantFrom('kit', 'z\\kit\\addons\\core', 'Team\\Kit'),
    isDeclared: fc.boolean(),
    pictures: fc.array(
      fc.tuple(fc.constantFrom('data', 'data/wood', 'ui'), fc.constantFrom(...NAMERS)),
      { minLength: 3, maxLength: 6 },
    ),
  })
  .map((plan) => ({ ...plan, files: filesOf(plan) }));

function filesOf({ folder, prefix, isDeclared, pictures }) {
  const files = isDeclared ? { $PBOPREFIX$: prefix } : {};
  pictures.forEach(([where, namer], n) => {
    const picture = `${where}/p${n}_co.paa`;
    const [owner, content] = namer(`${prefix}\\${picture.replaceAll('/', '\\')}`, n);
    Object.assign(files, { [picture]: paa(), [owner]: content });
  });
  const includes = Object.keys(files).filter((path) => path.endsWith('.hpp'));
  files['config.cpp'] = [
    '#define STR(x) #x',
    `class CfgPatches { class kit { logo = "${prefix}\\ui\\logo.paa"; }; };`,
    ...includes.map((path) => `#include "${path}"`),
  ].join('\n');
  files['ui/logo.paa'] = paa();
  return Object.fromEntries(Object.entries(files).map(([path, each]) => [folder + path, each]));
}

const below = (files, folder) =>
  Object.fromEntries(
    Object.entries(files).flatMap(([path, content]) =>
      path.startsWith(folder) ? [[path.slice(folder.length), content]] : [],
    ),
  );

const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), RUNS);

it('a working mod has no error and gets no fix, from whichever folder it is opened', () =>
  holds(mods, async ({ files, name, folder }) => {
    expect(faultsOf(await graphOf(files, name))).toEqual([]);
    for (const opened of ['', folder, `${folder}data/`, `${folder}ui/`]) {
      const project = await projectWith(below(files, opened), opened.split('/').at(-2) ?? name);
      expect((await fixAll(project)).changes).toEqual([]);
    }
  }));

it('one wrong prefix is one row, and its fix mends every path', () =>
  holds(mods, async ({ files, name, folder }) => {
    const project = await projectWith({ ...files, [`${folder}$PBOPREFIX$`]: 'renamed' }, name);
    const { problems } = await ReferenceGraph.of(project);
    expect(rowsOf(problems)).toHaveLength(1);
    expect(problems.length).toBeGreaterThan(3);
    const { changes } = await fixAll(project);
    expect((await ReferenceGraph.of(project)).problems).toHaveLength(
      changes.length > 0 ? 0 : problems.length,
    );
  }));

it('after a move or a new prefix, every text with the old path is listed', () =>
  holds(mods, fc.boolean(), async ({ files, name, folder, prefix }, isMove) => {
    const old = `${prefix}\\ui\\logo.paa`;
    const strays = {
      'notes.md': `See ${old}.`,
      'tools/pack.py': `copy(r"${old}")`,
      [`${folder}b.p3d`]: binarisedP3d(old),
    };
    const project = await projectWith({ ...files, ...strays }, name);
    const before = (await ReferenceGraph.of(project)).countsIn();
    const { problems } = await (isMove
      ? move(project, `${folder}ui`, `${folder}art/2d`)
      : reprefix(project, prefix, 'x\\fresh'));
    const spelling = `${prefix}\\${isMove ? 'ui\\' : ''}`;
    const left = Object.entries(await snapshot(project.fs))
      .filter(([, text]) => text.replaceAll('/', '\\').includes(spelling))
      .map(([path]) => path);
    expect(left.sort()).toEqual(Object.keys(strays).sort());
    expect(problems.map(({ file }) => file).sort()).toEqual(left);
    expect((await ReferenceGraph.of(project)).countsIn().resolved).toBe(before.resolved - 1);
  }));

it('an export is whole, or says what it could not follow', () =>
  holds(mods, fc.nat(), async ({ files, name }, pick) => {
    const owners = Object.keys(files).filter((path) => /\.(rvmat|p3d|cpp|sqf|c)$/.test(path));
    const pack = {
      assets: Object.fromEntries(owners.map((filename, n) => [`a${n}`, { filename }])),
    };
    const exported = async (some) =>
      planPackExport(await projectWith({ ...some, 'all.pack.json': pack }, name), 'all.pack.json');
    const pictures = Object.keys(files).filter((path) => path.endsWith('.paa'));
    const whole = await exported(files);
    expect(whole.entries.map((entry) => entry.name)).toEqual(expect.arrayContaining(pictures));

    const lost = pictures[pick % pictures.length];
    const stem = lost.replace(/.*\/|\.paa/g, '');
    expect((await exported(without(files, lost))).problems).toContainEqual(
      expect.objectContaining({ target: expect.stringContaining(stem) }),
    );
  }));

it('what was not read is named', () =>
  holds(
    mods,
    fc.constantFrom(
      ['a.bisurf2', 'x', '.bisurf2'],
      ['a.p3d', LFS_POINTER, 'unreadable'],
      ['a.lua', '', '.lua'],
    ),
    async ({ files, name, folder }, [path, content, kind]) => {
      expect(passedOverIn(await graphOf(files, name))).toEqual([]);
      const graph = await graphOf({ ...files, [folder + path]: content }, name);
      expect(passedOverIn(graph)).toEqual([{ kind, files: 1 }]);
    },
  ));
