import { append } from '../../core/base/collections';
import { type Problem, ProblemError, placeOf } from '../../core/base/problem';
import { count, formatSize } from '../../core/base/wording';
import type { Work } from '../../core/base/work';
import { isInside } from '../../core/files/path';
import { type Choice, planFixes, soleFixes } from '../../core/project/fixes';
import { ReferenceGraph } from '../../core/project/graph/graph';
import { findUnused, totalSize, unusedProblem } from '../../core/project/unused';
import { withTexturePool } from '../../platform/node/texture-pool';
import { prefixOption, withPrefixes } from '../game-paths';
import { type LocalProject, openLocalProject } from '../local-project';
import { dryRunOption, overwriteOption, projectCommand } from '../options';
import { report } from '../report';

/** One fix can uncover another: a path that is put right may name the wrong map. */
const FIX_ROUNDS = 3;
const NO_REFERENCES = { resolved: 0, broken: 0, unchecked: 0 };

const command = projectCommand('check', 'find broken paths and faulty files', 'my_mod --fix')
  .argument('[dir]', 'the project, or the folder in it to report on')
  .addOption(prefixOption('[dir]'))
  .option('--fix', 'apply the fixes that have exactly one answer')
  .option('--unused', 'also list the assets that nothing names')
  .addOption(dryRunOption())
  .addOption(overwriteOption().hideHelp());

type Options = ReturnType<typeof command.opts>;

export const checkCommand = command.action((dir, options) =>
  report(options, { references: NO_REFERENCES }, (work) => check(dir, options, work)),
);

async function check(dir: string | undefined, options: Options, work: Work) {
  const local = await openLocalProject(dir ?? '.', options);
  const folder = dir === undefined ? '' : await local.findFolder(dir);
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
  const fixable = options.fix ? 0 : soleFixes(remaining).length;
  const fixed = repair?.applied.map(({ problem, fix }) => ({ ...problem, label: fix.label }));
  return {
    fields: {
      references,
      fixed: fixed?.map(({ code, file, line, label }) => ({ code, file, line, fix: label })),
      unused: unused && { files: unused.length, bytes: totalSize(unused) },
    },
    problems: [
      ...withoutRepeats(local.problems, remaining),
      ...(repair?.problems ?? []),
      ...remaining,
      ...(unused ?? []).map(unusedProblem),
    ],
    lines: [
      ...(fixed ?? []).map(
        (each) => `${options.dryRun ? 'Would fix' : 'Fixed'} ${placeOf(each)}: ${each.label}`,
      ),
      `References: ${references.resolved} resolved, ${references.broken} broken, ${references.unchecked} unchecked.`,
      ...(unused
        ? [`Unused: ${count(unused.length, 'file')}, ${formatSize(totalSize(unused))}.`]
        : []),
      ...(fixable > 0 ? [`--fix would put ${count(fixable, 'problem')} right.`] : []),
    ],
  };
}

/** The settings are read when the project opens, and scanned again as one of its files. */
function withoutRepeats(opening: readonly Problem[], scanned: readonly Problem[]): Problem[] {
  const keyOf = (problem: Problem) => `${placeOf(problem)} ${problem.code}`;
  const seen = new Set(opening.length > 0 ? scanned.map(keyOf) : []);
  return opening.filter((problem) => !seen.has(keyOf(problem)));
}

/** Stages each round, and saves them all as one. */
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
  await withTexturePool(async (pool) => {
    for (let round = 0; round < FIX_ROUNDS; round++) {
      const choices = soleFixes(problemsHere()).filter(
        (choice) => !tried.has(keyOf(choice)) || choice.fix.kind === 'edit',
      );
      for (const choice of choices) tried.add(keyOf(choice));
      const plan = await planFixes(graph.project, choices, { ...options, pool });
      append(applied, plan.applied);
      append(problems, plan.problems);
      if (plan.changes.length === 0) return;
      await local.apply(plan.changes, { dryRun: true });
      await graph.update(
        plan.changes.map(({ path }) => path),
        options,
      );
    }
  });
  const outcome = await local.apply([], options);
  const clash = outcome.find(({ severity }) => severity === 'error');
  if (clash) throw ProblemError.from(clash);
  return { applied, problems: [...problems, ...outcome] };
}
