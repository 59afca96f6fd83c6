import { join } from 'node:path';
import { Option } from '@commander-js/extra-typings';
import type { ModFacts } from '../../core/assets/asset-type';
import { append, compareText, groupBy } from '../../core/base/collections';
import {
  hasErrors,
  placeOf,
  type Problem,
  ProblemError,
  rowsOf,
  toProblem,
} from '../../core/base/problem';
import { count, formatSize } from '../../core/base/wording';
import type { Work } from '../../core/base/work';
import type { Root } from '../../core/context/roots';
import type { Write } from '../../core/files/changes';
import { realPath } from '../../core/files/links';
import { describeFolder, isInside } from '../../core/files/path';
import { saveChanges } from '../../core/files/save';
import { USUAL_HEADER_BYTES } from '../../core/formats/paa/read';
import { GAME_NAMES, GAMES } from '../../core/formats/signing/signature';
import { type Choice, planFixes, soleFixes } from '../../core/project/fixes';
import { ReferenceGraph } from '../../core/project/graph/graph';
import { describePassedOver, passedOverIn } from '../../core/project/graph/passed-over';
import { findUnused, totalSize, unusedProblem } from '../../core/project/unused';
import { withTexturePool } from '../../platform/node/texture-pool';
import { prefixOption, withPrefixes } from '../game-paths';
import { type LocalProject, openForEditing, openLocalProject } from '../local-project';
import { dryRunOption, overwriteOption, projectCommand } from '../options';
import { annotationOf, report } from '../report';

/** One fix can uncover another: a path that is put right may name the wrong map. */
const FIX_ROUNDS = 3;
const MAX_ROOTS_LISTED = 3;
const NO_REFERENCES = { resolved: 0, broken: 0, unchecked: 0 };

const command = projectCommand('check', 'find broken paths and faulty files', 'my_mod --fix')
  .argument('[dir]', 'the project, or the folder in it to report on')
  .addOption(prefixOption('[dir]'))
  .option('--fix', 'apply the fixes that have exactly one answer')
  .option('--unused', 'also list the assets that nothing names')
  .addOption(
    new Option('--format <format>', 'print annotations for a workflow')
      .choices(['github'])
      .conflicts('json'),
  )
  .addOption(dryRunOption())
  .addOption(overwriteOption().hideHelp());

type Options = ReturnType<typeof command.opts>;

export const checkCommand = command.action((dir, options) =>
  report(options, { references: NO_REFERENCES, roots: [], passedOver: [] }, (work) =>
    check(dir, options, work),
  ),
);

async function check(dir: string | undefined, options: Options, work: Work) {
  const local = await (options.fix ? openForEditing : openLocalProject)(dir ?? '.', options);
  const folder =
    dir === undefined ? '' : await realPath(local.disk.links, await local.findFolder(dir));
  const graph = await ReferenceGraph.of(await withPrefixes(local, options, folder), work);
  const problemsHere = () => graph.problems.filter(({ file }) => isInside(folder, file));
  const repair = options.fix
    ? await fix(local, graph, problemsHere, { ...options, ...work })
    : undefined;
  const unused = options.unused
    ? (await findUnused(graph, work)).filter(({ path }) => isInside(folder, path))
    : undefined;

  const references = graph.countsIn(folder);
  const remaining = problemsHere();
  const images = new Set(
    soleFixes(remaining).flatMap(({ fix }) => (fix.kind === 'convert' ? fix.to : [])),
  ).size;
  const fixable = options.fix ? 0 : soleFixes(rowsOf(remaining)).length;
  const roots = graph.roots.filter(
    (root) =>
      isInside(folder, root.manifest ?? root.folder) ||
      (!root.manifest && isInside(root.folder, folder)),
  );
  const passedOver = passedOverIn(graph, folder);
  const ignored =
    graph.project.settings.ignore.length > 0
      ? graph.allProblems.filter(({ file }) => isInside(folder, file)).length - remaining.length
      : 0;
  const signatures = [...graph.files]
    .flatMap(({ path: file, facts }) =>
      facts?.signature && isInside(folder, file) ? { file, ...facts.signature } : [],
    )
    .sort((a, b) => compareText(a.file, b.file));
  const fixed = repair?.applied.map(({ problem, fix }) => ({ ...problem, label: fix.label }));
  return {
    fields: {
      references,
      roots: roots.map(({ folder, kind, value, standing, evidence, manifest }) => ({
        manifest,
        folder,
        kind,
        value,
        standing,
        evidence,
      })),
      passedOver,
      signatures: signatures.length > 0 ? signatures : undefined,
      fixed: fixed?.map(({ code, file, line, label }) => ({ code, file, line, fix: label })),
      unused: unused && { files: unused.length, bytes: totalSize(unused) },
    },
    problems: [
      ...withoutRepeats(local.problems, remaining),
      ...(repair?.problems ?? []),
      ...(await local.archives.problems()).filter(({ code }) => code === 'guessed-encoding'),
      ...remaining,
      ...(unused ?? []).map(unusedProblem),
    ],
    lines: [
      ...[
        ...groupBy(fixed ?? [], (each) => (each.cause === undefined ? each : each.label)).values(),
      ].flatMap((same) =>
        same
          .slice(0, 1)
          .map(
            (each) =>
              `${options.dryRun ? 'Would fix' : 'Fixed'} ${same.length > 1 ? count(same.length, 'path') : placeOf(each)}: ${each.label}`,
          ),
      ),
      ...describeRoots(roots.filter(({ kind }) => graph.paths.isMod || kind === 'web')),
      `References: ${references.resolved} resolved, ${references.broken} broken, ${references.unchecked} unchecked.`,
      ...describeSignatures(signatures),
      ...(passedOver.length > 0 ? [`Not read for paths: ${describePassedOver(passedOver)}.`] : []),
      ...(ignored > 0 ? [`The settings ignore ${count(ignored, 'problem')}.`] : []),
      ...(unused
        ? [`Unused: ${count(unused.length, 'file')}, ${formatSize(totalSize(unused))}.`]
        : []),
      ...(fixable > 0
        ? [
            `--fix would put ${count(fixable, 'problem')} right${images > 0 ? `, and convert ${count(images, 'image')}` : ''}.`,
          ]
        : []),
    ],
    format: options.format && ((problem: Problem) => annotationOf(problem, local.disk.root)),
  };
}

/** A line for each root, but one for all that prefix files declare, where those are many. */
function describeRoots(roots: readonly Root[]): string[] {
  const inFiles = roots.filter(({ kind, file }) => kind === 'prefix' && file !== undefined);
  const isSummed = inFiles.length > MAX_ROOTS_LISTED;
  const lines = roots
    .filter((root) => !isSummed || !inFiles.includes(root))
    .map(({ folder, kind, value, standing, evidence, manifest }) => {
      if (manifest !== undefined)
        return `Web root of ${manifest}: ${describeFolder(value ? `/${value}` : folder)} (${standing}, ${evidence}).`;
      const what = kind === 'prefix' ? value || 'work drive' : kind;
      return `Root ${folder || '.'}: ${what} (${standing}, ${evidence}).`;
    });
  return isSummed ? [`Roots: ${inFiles.length} declared in prefix files.`, ...lines] : lines;
}

/** A line for each key. A PBO without scripts is signed alike for both games. */
function describeSignatures(signatures: readonly NonNullable<ModFacts['signature']>[]): string[] {
  return [...groupBy(signatures, ({ authority }) => authority)].map(([authority, same]) => {
    const fitting = GAMES.filter((game) => same.every(({ games }) => games.includes(game)));
    const games = fitting.map((game) => GAME_NAMES[game]).join(' and ') || 'different games';
    return `Verified ${count(same.length, 'signature')} by ${authority}, for ${games}.`;
  });
}

/** The settings are read when the project opens, and scanned again as one of its files. */
function withoutRepeats(opening: readonly Problem[], scanned: readonly Problem[]): Problem[] {
  const keyOf = (problem: Problem) => `${placeOf(problem)} ${problem.code}`;
  const seen = new Set(opening.length > 0 ? scanned.map(keyOf) : []);
  return opening.filter((problem) => !seen.has(keyOf(problem)));
}

/** Saves each texture as it is made, so that memory stays flat. All other edits are saved as one. */
async function fix(
  local: LocalProject,
  graph: ReferenceGraph,
  problemsHere: () => Problem[],
  options: Options & Work,
) {
  const applied: Choice[] = [];
  const problems: Problem[] = [];
  const tried = new Set<string>();
  const keyOf = ({ problem: { file, line, code, target } }: Choice) =>
    [file, line, code, target].join();
  let textures = 0;
  await withTexturePool(async (pool) => {
    for (let round = 0; round < FIX_ROUNDS; round++) {
      const choices = soleFixes(problemsHere()).filter(
        (choice) => !tried.has(keyOf(choice)) || choice.fix.kind === 'edit',
      );
      for (const choice of choices) tried.add(keyOf(choice));
      const made: string[] = [];
      const headers: Write[] = [];
      const saveTexture = async (write: Write) => {
        const objections = local.guard.problemsWith(join(local.disk.root, write.path));
        if (hasErrors(objections)) return objections;
        // A check reads no further than the header, so that is all that a dry run keeps.
        if (options.dryRun)
          headers.push({ ...write, bytes: write.bytes.slice(0, USUAL_HEADER_BYTES) });
        const outcome = options.dryRun ? [] : await saveChanges(local.disk, [write]);
        if (!hasErrors(outcome)) made.push(write.path);
        return outcome;
      };
      const plan = await planFixes(graph.project, choices, { ...options, pool, saveTexture });
      append(applied, plan.applied);
      append(problems, plan.problems);
      textures += made.length;
      const paths = [...made, ...plan.changes.map(({ path }) => path)];
      if (paths.length === 0) return;
      await local.apply([...headers, ...plan.changes], { dryRun: true });
      await graph.update(paths, options);
    }
  });
  const outcome = await local.apply([], options).catch((error: unknown) => [toProblem(error, '')]);
  const failure = outcome.find(({ severity }) => severity === 'error');
  if (!failure) return { applied, problems: [...problems, ...outcome] };
  const kept = textures > 0 ? `Wrote ${count(textures, 'texture')}, but of the other fixes: ` : '';
  throw ProblemError.from({ ...failure, message: kept + failure.message });
}
