// After a move or a new prefix, finds the old spelling in every text that was not understood.
import { typeByExtension } from '../../assets/registry';
import { append, firstWhere, getOrCreate } from '../../base/collections';
import type { Diagnostic, Problem, Span } from '../../base/problem';
import { type Work, yieldToEvents } from '../../base/work';
import type { Project } from '../../context/project';
import type { Write } from '../../files/changes';
import { inParallel } from '../../files/in-parallel';
import { SAVE_FOLDER } from '../../files/saving/journal';
import { readTextFile } from '../../files/text-file';
import { decodeText, wasGuessed } from '../../formats/text/encoding';
import { locate } from '../../formats/text/lines';
import type { ReferenceGraph } from '../graph/graph';
import type { PathUpdate } from './path-updates';

/** A place that still has the old path, and what it should say now. */
export interface Leftover extends Span {
  readonly suggestion: string;
}

export type Search = (text: string, path: string) => Leftover[];

/** Folders of version control, editors and caches, which are not searched. */
const RECORDS = /^\.(git|svn|hg|vs|idea|hemttout|assetpack|vite|next|yarn|([\w-]*-)?cache)$/;
const SNIFFED_BYTES = 1024;

/** `handled` are the references that were rewritten or listed, or that need no change. */
export async function findLeftovers(
  graph: ReferenceGraph,
  search: Search,
  handled: Iterable<Pick<PathUpdate, 'owner' | 'reference'>>,
  writes: readonly Write[],
  { signal }: Work,
): Promise<Problem[]> {
  const covered = new Map<string, Span[]>();
  const cover = (path: string, span: Span) => getOrCreate(covered, path, () => []).push(span);
  for (const { owner, reference } of handled) {
    cover(owner, reference.span);
    for (const { file, start, text } of reference.parts ?? [])
      if (file !== undefined) cover(file, { start, end: start + text.length });
  }

  const rewritten = new Map(writes.map(({ path, bytes }) => [path, bytes]));
  const problems: Problem[] = [];
  await inParallel(await textFilesOf(graph), async (path) => {
    await yieldToEvents(signal);
    const text = await textOf(graph.project, path).catch(() => undefined);
    if (text === undefined) return;
    const isCovered = overlapsAny(covered.get(path) ?? []);
    const bytes = rewritten.get(path);
    const after = bytes && decodeText(bytes, (await graph.project.fs.stat(path))?.codePages).text;
    // An edit may lie outside a reference's span, as a folder that many URLs share does.
    const staying =
      after && new Set(search(after, path).map(({ start, end }) => after.slice(start, end)));
    const left = search(text, path).filter(
      (each) => !isCovered(each) && (!staying || staying.has(text.slice(each.start, each.end))),
    );
    append(
      problems,
      locate(
        path,
        text,
        left.map((leftover) => describe(text, leftover)),
      ),
    );
  });
  return problems;
}

/** A test for overlap with any of the spans, by binary search: one file may have a great many. */
function overlapsAny(spans: readonly Span[]): (span: Span) => boolean {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  let furthest = 0;
  const reaches = sorted.map(({ end }) => (furthest = Math.max(furthest, end)));
  return ({ start, end }) =>
    (reaches[firstWhere(sorted, (span) => span.start >= end) - 1] ?? 0) > start;
}

async function textFilesOf(graph: ReferenceGraph): Promise<string[]> {
  const { index } = graph.project;
  const { ignored } = graph.paths.survey;
  const files = [...graph.files]
    .filter(
      ({ path, type, unread }) =>
        (type?.text ?? !type) &&
        !(unread && (unread === 'failed' || (unread === 'passed-over' && ignored.has(path)))),
    )
    .map(({ path }) => path);
  // Settings for builds and workflows lie in folders that a check does not enter.
  for (const { name, kind, source } of await index.list('')) {
    if (
      kind !== 'folder' ||
      source !== undefined ||
      !name.startsWith('.') ||
      RECORDS.test(name) ||
      name === SAVE_FOLDER
    )
      continue;
    append(
      files,
      (await index.walk(name)).files.filter(
        (path) => typeByExtension(path)?.text ?? !typeByExtension(path),
      ),
    );
  }
  return files;
}

async function textOf({ fs }: Project, path: string): Promise<string | undefined> {
  const head = await fs.readRange(path, 0, SNIFFED_BYTES);
  const isUtf16 = head[0] === 0xff || head[0] === 0xfe;
  if (head.includes(0) && !isUtf16) return undefined;
  const whole = head.length < SNIFFED_BYTES ? decodeText(head) : undefined;
  return whole && !wasGuessed(whole.encoding) ? whole.text : (await readTextFile(fs, path)).text;
}

function describe(text: string, { start, end, suggestion }: Leftover): Diagnostic {
  const target = text.slice(start, end);
  const message = `"${target}" was left as it is, since it is not certain to be a path. If it is one, change it by hand to ${suggestion}.`;
  return {
    code: 'not-rewritten',
    severity: 'warning',
    message,
    span: { start, end },
    target,
    suggestion,
  };
}
