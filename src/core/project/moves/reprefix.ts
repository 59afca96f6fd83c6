import { append } from '../../base/collections';
import { type Problem, ProblemError } from '../../base/problem';
import { count } from '../../base/wording';
import { breathe, type Work } from '../../base/work';
import type { Project } from '../../context/project';
import { foldName } from '../../files/path';
import { readTextFile, rewriteText, writeText } from '../../files/text-file';
import { applyEdits } from '../../formats/text/edits';
import { tidyPrefix } from '../../materials/game-paths/game-path';
import {
  isPrefixFile,
  parsePrefixFile,
  PREFIX_FILE_NAMES,
} from '../../materials/game-paths/prefix-file';
import { loadGamePaths } from '../../materials/game-paths/resolve';
import type { ReferenceGraph } from '../graph/graph';
import type { ScannedFile } from '../graph/scan-file';
import { type Edit, rewrite, type RewritePlan, unreadFiles } from './rewrite';

/** Changes the start of game paths, in prefix files and in all references, sound or not. */
export async function planReprefix(
  graph: ReferenceGraph,
  old: string,
  wanted: string,
  { signal }: Work = {},
): Promise<RewritePlan> {
  const [from, to] = [checked(old), checked(wanted)];
  const { project } = graph;
  const writes: Edit[] = [];
  const problems = unreadFiles(graph.files);
  const swap = (written: string) => withPrefix(written, from, to);
  let changesOwnPrefix = false;
  for (const file of graph.files) {
    await breathe(signal);
    const renamings = [...file.references, ...(file.folders ?? [])].flatMap((reference) => {
      const text = reference.isGamePath ? swap(reference.target) : undefined;
      return text === undefined ? [] : { reference, text };
    });
    const rewritten = await rewrite(project, file, renamings);
    const declaration = isPrefixFile(file.path)
      ? await inPrefixFile(project, file.path, swap)
      : undefined;
    changesOwnPrefix ||= declaration !== undefined;
    writes.push(...[rewritten.write ?? [], declaration ?? []].flat());
    append(problems, rewritten.problems);
  }
  if (writes.length > 0 && !changesOwnPrefix) {
    const root = await undeclared(project, swap);
    writes.push(...root.writes);
    problems.push(...root.problems);
  }
  if (changesOwnPrefix) problems.push(...builtByMacros(graph.files));
  if (writes.length === 0 && problems.length === 0) {
    const message = `No prefix file or game path starts with "${from}".`;
    problems.push({ code: 'no-match', severity: 'warning', file: '', message, target: from });
  }
  return { changes: writes, writes, problems };
}

function checked(typed: string): string {
  const prefix = tidyPrefix(typed);
  if (prefix !== '' && !/["'<>|*?:;=\r\n]|(^|\\)\.\.?(\\|$)/.test(prefix)) return prefix;
  throw new ProblemError(
    'bad-prefix',
    `"${typed}" is not a prefix. Write one like my_mod or x\\my_mod.`,
  );
}

/** Undefined unless `written` starts with all the segments of `from`, and would change. */
function withPrefix(written: string, from: string, to: string): string | undefined {
  const [, lead = '', path = ''] = /^(\s*(?:p:)?[\\/]*)(.*)$/is.exec(written) ?? [];
  const pieces = path.split(/([\\/]+)/);
  const start = pieces.slice(0, 2 * from.split('\\').length - 1);
  if (foldName(start.filter((_, at) => at % 2 === 0).join('\\')) !== foldName(from))
    return undefined;
  const text = lead + to.split('\\').join(pieces[1] ?? '\\') + pieces.slice(start.length).join('');
  return text === written ? undefined : text;
}

async function inPrefixFile(
  { fs }: Project,
  path: string,
  swap: (written: string) => string | undefined,
): Promise<Edit | undefined> {
  const file = await readTextFile(fs, path);
  const span = parsePrefixFile(file.text)?.span;
  const old = file.text.slice(span?.start, span?.end);
  const text = span && swap(old);
  if (!span || text === undefined) return undefined;
  return { ...rewriteText(file, applyEdits(file.text, [{ ...span, text }])), names: [[old, text]] };
}

/** Prefixes that no file in the project declares: the folder's name, or a file above the root. */
async function undeclared(project: Project, swap: (written: string) => string | undefined) {
  const { gamePath, source, file } = (await loadGamePaths(project)).prefixOf('');
  const text = file === undefined ? swap(gamePath) : undefined;
  const writes: Edit[] = [];
  const problems: Problem[] = [];
  if (text !== undefined && source === 'assumed') {
    writes.push({ ...writeText(PREFIX_FILE_NAMES[0], `${text}\n`), names: [[gamePath, text]] });
  } else if (text !== undefined && source === 'file') {
    const message = 'The prefix file lies above the root, so it must be changed by hand.';
    problems.push({ code: 'not-rewritten', severity: 'warning', file: '', message });
  }
  return { writes, problems };
}

/** Such paths take their prefix from definitions such as `#define PREFIX`, which are not followed. */
function builtByMacros(files: Iterable<ScannedFile>): Problem[] {
  const users = [...files].filter(({ references }) =>
    references.some(({ unchecked, path }) => unchecked && path !== undefined),
  );
  const message = `Macros build paths in ${count(users.length, 'file')}, such as this one. Change the prefix where they are defined, usually in script_mod.hpp.`;
  return users
    .slice(0, 1)
    .map(({ path }) => ({ code: 'not-rewritten', severity: 'warning', file: path, message }));
}
