// Edits to macros and headers that several paths share. One is made only if all those paths need it.
import type { NewName } from '../../assets/asset-type';
import { append, getOrCreate, groupBy } from '../../base/collections';
import { type Work, yieldToEvents } from '../../base/work';
import { inOnePass } from '../../context/project';
import type { Expansion } from '../../formats/rv-preprocessor/expansion';
import type { Part } from '../../formats/rv-preprocessor/mapped-text';
import { type PartEdit, partEdits } from '../../formats/rv-preprocessor/part-edits';
import type { ReferenceGraph } from '../graph/graph';
import type { ScannedFile } from '../graph/scan-file';
import { type PathUpdate, type Refusal, refusalOf } from './path-updates';

/** An edit that can be made, in the file `owner`. */
interface AcceptedEdit extends NewName {
  readonly owner: string;
  readonly loader: ScannedFile;
  readonly update: PathUpdate;
}

interface Request {
  readonly update: PathUpdate;
  readonly edit: PartEdit;
}

const REASONS = {
  unspelt: 'That part of it comes from a class name, or from a macro that is not in the project.',
  stub: 'That part of it comes from a copy of another mod’s header.',
  shared: 'Other paths are built from the same text, and must not change so.',
  together: 'Another part of them must be changed by hand at the same time.',
  otherUse:
    'The same text also builds other names, such as those of classes, functions or strings.',
};

export async function reconcileEdits(
  graph: ReferenceGraph,
  updates: readonly PathUpdate[],
  work: Work,
) {
  const accepted: AcceptedEdit[] = [];
  const refusals: Refusal[] = [];
  const requests: Request[] = [];
  const expanded = updates.filter(({ loader }) => loader.type?.expand !== undefined);
  const places = groupBy(
    expanded.flatMap((update) => partsOf(update).map((part) => ({ update, part }))),
    ({ part }) => placeOf(part),
  );
  for (const update of updates) {
    const { loader, owner, reference, text } = update;
    // A name that no file spells, such as `__FILE__`, follows by itself.
    if (text === undefined || reference.parts?.every(({ file }) => file === undefined)) continue;
    const sharers = loader.type?.expand && places.get(placeOf({ file: owner, ...reference.span }));
    const isAlone = !reference.parts && (sharers?.length ?? 0) <= 1;
    const edits = isAlone ? [] : partEdits(partsOf(update), text);
    if (isAlone)
      accepted.push({
        span: reference.span,
        target: reference.target,
        text,
        owner,
        loader,
        update,
      });
    else if (!edits) refusals.push(refusalOf(update, REASONS.unspelt));
    else if (edits.some(({ file }) => graph.paths.isStub(file)))
      refusals.push(refusalOf(update, REASONS.stub));
    else
      append(
        requests,
        edits.map((edit) => ({ update, edit })),
      );
  }

  const byEdit = groupBy(
    requests,
    ({ edit }) => `${placeOf(edit.part)} ${edit.start} ${edit.end} ${edit.text}`,
  );
  const refused = new Set<PathUpdate>();
  const refuse = (same: readonly Request[], reason: string) => {
    for (const { update } of same)
      if (!refused.has(update)) refusals.push(refusalOf(update, reason));
    for (const { update } of same) refused.add(update);
  };
  const uses = new OtherUses(graph);
  const harmless: Request[][] = [];
  for (const same of byEdit.values()) {
    await yieldToEvents(work.signal);
    const [first] = same;
    if (!first) continue;
    const { edit } = first;
    const agreed = new Set(same.map(({ update }) => update));
    const touches = ({ start, text }: Part) =>
      edit.start <= start + text.length - (edit.start < edit.end ? 1 : 0);
    const conflicts = (places.get(placeOf(edit.part)) ?? []).filter(
      ({ update, part }) => touches(part) && !agreed.has(update) && canBreak(update),
    ).length;
    if (conflicts === 0 && (edit.part.role === 'text' || !(await uses.exist(edit, same))))
      harmless.push(same);
    else if (edit.part.role === 'definition' && conflicts < agreed.size) {
      refusals.push(atDefinition(first, [...agreed], REASONS.otherUse));
      for (const update of agreed) refused.add(update);
    } else refuse(same, conflicts > 0 ? REASONS.shared : REASONS.otherUse);
  }

  // A name is rewritten wholly or not at all, so one refusal may bring on others.
  for (let size = 0; size < refused.size;) {
    size = refused.size;
    for (const same of byEdit.values())
      if (same.some(({ update }) => refused.has(update))) refuse(same, REASONS.shared);
  }
  for (const [first] of harmless) {
    if (first?.edit.part.role === 'definition' && refused.has(first.update))
      refusals.push(atDefinition(first, [], REASONS.together));
  }
  for (const { update, edit } of requests) {
    if (!refused.has(update))
      accepted.push({ ...asNewName(edit), owner: edit.file, loader: update.loader, update });
  }
  return { accepted, refusals };
}

/** Finds where a span of a source comes out of the macros, other than in the names that want it changed. */
class OtherUses {
  readonly #project;
  readonly #expansions = new Map<ScannedFile, Promise<Expansion> | undefined>();

  constructor(private readonly graph: ReferenceGraph) {
    this.#project = inOnePass(graph.project);
  }

  async exist(edit: PartEdit, requests: readonly Request[]): Promise<boolean> {
    const byLoader = groupBy(requests, ({ update }) => update.loader);
    const own = this.graph.fileAt(edit.file);
    const loaders = this.graph.loadersOf(edit.file);
    for (const loader of new Set(loaders.length > 0 || !own ? loaders : [own])) {
      const expansion = await getOrCreate(this.#expansions, loader, () =>
        loader.type?.expand?.(this.#project, loader.path),
      );
      const wanted = new Set(
        byLoader.get(loader)?.map(({ edit: { part, start } }) => part.at + start - part.start),
      );
      const uses = expansion?.mapped.usesOf(edit.file, edit) ?? [];
      if (uses.some((at) => at < (expansion?.skippedEnd ?? 0) && !wanted.has(at))) return true;
    }
    return false;
  }
}

/** False for a scrap of a path in an unexpanded macro, which leads nowhere anyway. */
function canBreak({ reference: { weight, path } }: PathUpdate): boolean {
  return weight !== 'passed-over' || path !== undefined;
}

function partsOf({ owner, reference: { parts, span, target } }: PathUpdate): readonly Part[] {
  return parts ?? [{ text: target, role: 'text', file: owner, start: span.start, at: 0 }];
}

function placeOf({ file = '', start }: Pick<Part, 'file' | 'start'>): string {
  return `${start}:${file}`;
}

function asNewName({ part, start, end, text }: PartEdit): NewName {
  return {
    span: { start, end },
    target: part.text.slice(start - part.start, end - part.start),
    text,
  };
}

/** One `#define` that every path needs changed is listed once, where it stands. */
function atDefinition(
  { update, edit }: Request,
  updates: readonly PathUpdate[],
  why: string,
): Refusal {
  const { part, start, end, file } = edit;
  const text =
    part.text.slice(0, start - part.start) + edit.text + part.text.slice(end - part.start);
  const span = { start: part.start, end: part.start + part.text.length };
  const reason = `Paths such as "${update.reference.target}" are built from this #define. ${why}`;
  return { updates, owner: file, span, target: part.text.trim(), text: text.trim(), reason };
}
