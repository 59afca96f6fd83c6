import { append, compareText } from '../../base/collections';
import { type Declared, type PrefixChange, type Problem, ProblemError } from '../../base/problem';
import type { Work } from '../../base/work';
import type { Project } from '../../context/project';
import { foldName } from '../../files/path';
import { readTextFile, rewriteText } from '../../files/text-file';
import { applyEdits } from '../../formats/text/edits';
import { tidyPrefix } from '../../materials/game-paths/game-path';
import { isPrefixFile, parsePrefixFile } from '../../materials/game-paths/prefix-file';
import { declareRoots } from '../declare-roots';
import type { ReferenceGraph } from '../graph/graph';
import { findLeftovers } from './leftovers';
import { searchForPrefixes } from './old-paths';
import { planUpdates } from './path-updates';
import {
  type Edit,
  notRewritten,
  notRewrittenIn,
  rewrite,
  type RewritePlan,
  unreadFiles,
} from './rewrite';

type Swap = (written: string) => string | undefined;

/** Changes the start of game paths, in prefix files and in all references, sound or not. */
export async function planReprefix(
  graph: ReferenceGraph,
  old: string,
  wanted: string,
  work: Work = {},
): Promise<RewritePlan> {
  const change = { from: checked(old), to: checked(wanted) };
  const paths = await planPathChanges(graph, [change], work);
  const roots = await changeRoots(graph, swapOf([change]), paths.writes.length > 0);
  const writes = [...paths.writes, ...roots.writes];
  const problems = [...paths.problems, ...roots.problems];
  if (writes.length === 0 && problems.length === 0) {
    const message = `No prefix file or game path starts with "${change.from}".`;
    problems.push({
      code: 'no-match',
      severity: 'warning',
      file: '',
      message,
      target: change.from,
    });
  }
  return { changes: writes, writes, problems };
}

/** The paths alone. The roots stay as they are. */
export async function planPathChanges(
  graph: ReferenceGraph,
  changes: readonly PrefixChange[],
  work: Work,
): Promise<RewritePlan> {
  const swap = swapOf(changes);
  const updates = await planUpdates(
    graph,
    ({ reference: { root, target } }) => (root === 'prefix' ? swap(target) : undefined),
    work,
  );
  const { writes, refusals } = await rewrite(graph, updates, work);
  const handled = updates.filter(
    ({ text, reference }) => text !== undefined || reference.path !== undefined,
  );
  const search = searchForPrefixes(changes);
  const leftovers = await findLeftovers(
    graph,
    (text, path) => (isPrefixFile(path) ? [] : search(text, path)),
    handled,
    writes,
    work,
  );
  const problems = [
    ...(await unreadFiles(graph)),
    ...(await notRewritten(graph.project, refusals)),
    ...leftovers,
  ];
  return {
    changes: writes,
    writes,
    problems: problems.sort((a, b) => compareText(a.file, b.file)),
  };
}

function checked(typed: string): string {
  const prefix = tidyPrefix(typed);
  if (prefix !== '' && !/["'<>|*?:;=\r\n]|(^|\\)\.\.?(\\|$)/.test(prefix)) return prefix;
  throw new ProblemError(
    'bad-prefix',
    `"${typed}" is not a prefix. Write one like my_mod or x\\my_mod.`,
  );
}

function swapOf(changes: readonly PrefixChange[]): Swap {
  return (written) =>
    changes.map((change) => withPrefix(written, change)).find((text) => text !== undefined);
}

/** Undefined unless `written` starts with all the segments of `from`, and would change. */
function withPrefix(written: string, { from, to }: PrefixChange): string | undefined {
  const [, lead = '', path = ''] = /^(\s*(?:p:)?[\\/]*)(.*)$/is.exec(written) ?? [];
  const pieces = path.split(/([\\/]+)/);
  const start = pieces.slice(0, 2 * from.split('\\').length - 1);
  if (foldName(start.filter((_, at) => at % 2 === 0).join('\\')) !== foldName(from))
    return undefined;
  const text = lead + to.split('\\').join(pieces[1] ?? '\\') + pieces.slice(start.length).join('');
  return text === written ? undefined : text;
}

/** Edits the prefix files, and writes one for each root that changes and has none. */
async function changeRoots({ project, paths }: ReferenceGraph, swap: Swap, isInUse: boolean) {
  const writes: Edit[] = [];
  const problems: Problem[] = [];
  const refuse = (file: string, message: string) => problems.push(notRewrittenIn(file, message));
  for (const path of paths.survey.files.filter(
    (file) => isPrefixFile(file) && !paths.isPacked(file),
  ))
    append(writes, await inPrefixFile(project, path, swap));
  const hasPrefixFiles = writes.length > 0;

  const undeclared: Declared[] = [];
  for (const root of paths.roots) {
    const value =
      root.kind === 'prefix' && !root.file && !root.isGiven ? swap(root.value) : undefined;
    if (value === undefined || (root.standing === 'assumed' && (hasPrefixFiles || !isInUse)))
      continue;
    if (project.prefixes?.includes(root))
      refuse('', 'The prefix file lies above the root, so it must be changed by hand.');
    else if (await project.index.findFile(root.folder))
      refuse(root.folder, 'The prefix of a PBO changes only when it is packed again.');
    else undeclared.push({ folder: root.folder, value });
  }
  for (const write of await declareRoots(project, undeclared)) writes.push({ ...write, names: [] });
  return { writes, problems };
}

async function inPrefixFile({ fs }: Project, path: string, swap: Swap): Promise<Edit[]> {
  const file = await readTextFile(fs, path);
  const span = parsePrefixFile(file.text)?.span;
  const old = file.text.slice(span?.start, span?.end);
  const text = span && swap(old);
  if (!span || text === undefined) return [];
  return [
    { ...rewriteText(file, applyEdits(file.text, [{ ...span, text }])), names: [[old, text]] },
  ];
}
