// One wrong prefix breaks many paths. This finds it, and gives them one cause and one fix.
import type { Reference } from '../assets/asset-type';
import { getOrCreate, groupBy } from '../base/collections';
import type { Fix, Problem } from '../base/problem';
import type { Root } from '../context/roots';
import { folderOf, foldName } from '../files/path';
import { explain, type Explanation } from '../materials/game-paths/explain';
import { isGameData, modOf, startsWithGamePath } from '../materials/game-paths/game-path';
import type { GamePaths } from '../materials/game-paths/resolve';

/** All that is needed of the graph here. */
interface Graph {
  readonly paths: GamePaths;
  readonly files: Iterable<{ readonly path: string }>;
  referencesIn(path: string): readonly Reference[];
}

interface Suspect extends Explanation {
  readonly problem: Problem;
  readonly isBuiltByMacros: boolean;
}

/** The paths that one other value for one root would put right. */
interface Case {
  readonly root: Root;
  readonly value: string;
  readonly suspects: readonly Suspect[];
  /** No path leads into the root under the value that it has. */
  readonly isUnanimous: boolean;
}

const CODES = ['foreign-path', 'missing-file', 'missing-header'];

export function withWrongPrefixes(graph: Graph, problems: readonly Problem[]): Problem[] {
  const suspects = suspectsAmong(graph, problems);
  const confirmed = suspects.length > 0 ? confirmedRoots(graph) : new Set();
  const cases = [
    ...groupBy(suspects, ({ root, value }) => `${root.folder}\n${foldName(value)}`).values(),
  ]
    .flatMap((group): Case[] =>
      group.slice(0, 1).map(({ root, value }) => ({
        root,
        value,
        suspects: group,
        isUnanimous: !confirmed.has(root),
      })),
    )
    .filter(isTelling);

  const rewritten = new Map<Problem, Problem>();
  for (const [cause, alike] of groupBy(cases, causeOf)) {
    const fixes = fixesFor(graph.paths, alike, problems);
    for (const { suspects: group, isUnanimous, root, value } of alike) {
      const isFault = isUnanimous && !mayBeASibling(root, value);
      for (const { problem } of group) {
        const severity = isFault && problem.severity === 'info' ? 'warning' : problem.severity;
        rewritten.set(problem, { ...problem, severity, cause, fixes });
      }
    }
  }
  return problems.map((problem) => rewritten.get(problem) ?? problem);
}

function suspectsAmong(graph: Graph, problems: readonly Problem[]): Suspect[] {
  const byFile = new Map<string, Map<string, Reference>>();
  const keyOf = ({ span, target }: Pick<Problem, 'span' | 'target'>) =>
    `${span?.start ?? ''} ${target ?? ''}`;
  return problems.flatMap((problem) => {
    const { code, file, loader = file } = problem;
    if (!CODES.includes(code)) return [];
    const references = getOrCreate(
      byFile,
      file,
      () => new Map(graph.referencesIn(file).map((each) => [keyOf(each), each])),
    );
    const reference = references.get(keyOf(problem));
    if (reference?.root !== 'prefix' || isGameData(reference.target)) return [];
    const explanation = explain(graph.paths, reference.target, loader);
    return explanation
      ? { ...explanation, problem, isBuiltByMacros: (reference.parts?.length ?? 0) > 1 }
      : [];
  });
}

/** The roots into which some path leads. One whose start no file spells proves nothing. */
function confirmedRoots(graph: Graph): Set<Root> {
  const confirmed = new Set<Root>();
  for (const { path: owner } of graph.files) {
    for (const { root, path, files, parts } of graph.referencesIn(owner)) {
      if (root !== 'prefix' || path === undefined || (parts && parts[0]?.file === undefined))
        continue;
      confirmed.add(graph.paths.prefixOf(files ? path : folderOf(path)));
    }
  }
  return confirmed;
}

/** Whether the paths show a wrong prefix. One stray path does not, nor do files that were moved. */
function isTelling({ suspects, isUnanimous }: Case): boolean {
  const codes = new Set(suspects.map(({ problem }) => problem.code));
  if (isUnanimous) return suspects.length > 1 || codes.has('foreign-path');
  const loud = suspects.filter(({ problem }) => problem.severity !== 'info');
  return (
    loud.length > 1 && (!codes.has('missing-file') || loud.every((each) => each.isBuiltByMacros))
  );
}

/** Leaves out the end that the two share, so that the addons of a renamed mod have one cause. */
function startsOf({ root, value }: Case): [written: string, actual: string] {
  const [written, actual] = [value.split('\\'), root.value.split('\\')];
  while (
    written.length > 1 &&
    actual.length > 1 &&
    foldName(written.at(-1) ?? '') === foldName(actual.at(-1) ?? '')
  ) {
    written.pop();
    actual.pop();
  }
  return [written.join('\\'), actual.join('\\')];
}

function causeOf(each: Case): string {
  const [written, actual] = startsOf(each);
  return `Paths start with "${written}", but the files that they fit lie under "${actual}" (${each.root.evidence}).`;
}

/** Whether the prefix may be another addon's, which an addon that is opened alone cannot tell. */
function mayBeASibling(root: Root, value: string): boolean {
  return root.folder === '' && foldName(modOf(value)) === foldName(modOf(root.value));
}

/** Two fixes: change the paths, or change the prefix. Only the first is ever applied unasked. */
function fixesFor(paths: GamePaths, cases: readonly Case[], all: readonly Problem[]): Fix[] {
  const [written = '', actual = ''] = cases.slice(0, 1).flatMap(startsOf);
  const explained = new Set(
    cases.flatMap(({ suspects }) => suspects.map(({ problem }) => problem)),
  );
  const isSure = ({ root, value, suspects, isUnanimous }: Case) => {
    const hasRival = paths.roots.some(
      (other) =>
        other !== root &&
        other.kind === 'prefix' &&
        [root.value, value].some((each) => foldName(each) === foldName(other.value)),
    );
    if (root.standing !== 'declared' || hasRival || mayBeASibling(root, value)) return false;
    if (suspects.some(({ isBuiltByMacros }) => isBuiltByMacros)) return false;
    // A path under that prefix that fits no file here shows that the other mod is really in use.
    const isAllOfIt = !all.some(
      (other) =>
        other.code === 'foreign-path' &&
        !explained.has(other) &&
        startsWithGamePath(other.target ?? '', value),
    );
    const areCopies = suspects.every(({ problem }) => problem.fixes?.some(({ manual }) => !manual));
    return isUnanimous ? isAllOfIt || suspects.length > 2 : isAllOfIt && areCopies;
  };
  const changes = cases.map(({ root, value }) => ({ from: value, to: root.value }));
  const follow: Fix = {
    kind: 'reprefix',
    label: `Change the paths from ${written} to ${actual}`,
    changes,
    manual: !cases.every(isSure),
  };
  const roots = cases.map(({ root, value }) => ({ folder: root.folder, value }));
  const declare: Fix = {
    kind: 'declare',
    label: `Change the prefix from ${actual} to ${written}`,
    roots,
    manual: true,
  };
  if (cases.some(({ root }) => root.isGiven)) return [follow];
  return cases.every(({ root }) => root.standing === 'assumed')
    ? [declare, follow]
    : [follow, declare];
}
