// Results that need no review, such as converted textures, go straight to disk.
import { LIMITS } from '../../core/base/limits';
import { ProblemError } from '../../core/base/problem';
import { count, formatSize } from '../../core/base/wording';
import type { Write } from '../../core/files/changes';
import type { Content } from '../../core/files/content';
import type { FileSystem } from '../../core/files/file-system';
import { save, UNSAVED } from '../../core/files/save';
import { StagingArea, type Transition } from '../../core/files/staging-area';
import { notify, notifyProblem } from '../ui/notices';
import { announce, changeOf } from './changes';
import { carryHistoryPast, inEditQueue, record } from './edit';
import { withoutHiddenFiles } from './hidden-files';
import { isClash, writableDisk } from './save';
import { session, type Step, updateSession, useSessionStore } from './store';

/** What the history may hold of the files that batches wrote and replaced, all together. */
export const UNDO_BYTES = 256 * 1024 * 1024;

const MAKING_ROOM = 'To make room, save them, or download and then discard them.';

/** Saves one batch. `noun` is what each file is. */
export function saveNow(noun: string, writes: readonly Write[]): Promise<void> {
  return inBatch(noun, (keep) => keep(writes));
}

/**
 * Saves what `work` hands over, as it comes, and leaves other unsaved edits alone. What cannot be
 * saved so is staged. However the work ends, all that was kept becomes one step to undo.
 */
export async function inBatch<T>(
  noun: string,
  work: (keep: (writes: readonly Write[]) => Promise<void>) => Promise<T>,
): Promise<T> {
  const batch = new Batch(noun, await writableDisk());
  try {
    return await work((writes) => batch.keep(writes));
  } finally {
    await inEditQueue(() => batch.finish());
  }
}

class Batch {
  readonly #staging = session().staging;
  /** What the batch has written, for undo. Undefined once that is too large to keep. */
  #done: Transition[] | undefined = [];
  #cost = 0;
  #saved = 0;
  #staged = 0;

  constructor(
    private readonly noun: string,
    private readonly disk: FileSystem | undefined,
  ) {}

  async keep(writes: readonly Write[]): Promise<void> {
    const unsaved = new Set(this.#staging.pending.map(({ path }) => path));
    const done = await (this.disk && !writes.some(({ path }) => unsaved.has(path))
      ? this.#save(writes, this.disk)
      : inEditQueue(() => this.#stageInstead(writes)));
    this.#done?.push(...done);
    // As for typing, the whole project is checked again only when there is a pause.
    if (this.#isOpen) await announce(changeOf(done), { typing: true });
  }

  async finish(): Promise<void> {
    if (!this.#isOpen) return;
    if (this.#done) {
      const label = `Write ${count(this.#saved + this.#staged, this.noun)}`;
      await record({ label, transitions: this.#done, at: Date.now(), cost: this.#cost });
      forgetOldBatches();
    }
    if (this.#saved > 0) this.#reportSaved();
    if (this.#staged > 0) this.#reportStaged();
  }

  get #isOpen(): boolean {
    return useSessionStore.getState().session?.staging === this.#staging;
  }

  async #save(writes: readonly Write[], disk: FileSystem): Promise<Transition[]> {
    const alone = new StagingArea(this.#staging.store);
    const done = await alone.apply(await Promise.all(writes.map((one) => this.#undoable(one))));
    const problems = await save(alone, disk, this.#saved > 0 ? UNSAVED.rest : UNSAVED.all);
    // A file that changed on disk is staged instead, so that Save asks which version to keep.
    if (problems.some(isClash)) return inEditQueue(() => this.#stageInstead(writes));
    const failure = problems.find(({ severity }) => severity === 'error');
    if (failure) throw ProblemError.from(failure);
    problems.forEach(notifyProblem);
    this.#saved += writes.length;
    if (this.#isOpen) await inEditQueue(() => carryHistoryPast(done, this.#staging.store));
    return done;
  }

  /** Reads what a write replaces, for as long as the batch is small enough to undo. */
  async #undoable(write: Write): Promise<Write> {
    const { store } = this.#staging;
    const old = await store.stat(write.path);
    this.#cost += write.bytes.length + (old?.size ?? 0);
    if (this.#cost > UNDO_BYTES) this.#done = undefined;
    const needsOld = this.#done && old?.kind === 'file' && !write.madeFrom;
    return needsOld ? { ...write, madeFrom: await store.read(write.path) } : write;
  }

  async #stageInstead(writes: readonly Write[]): Promise<Transition[]> {
    const total = writes.reduce((sum, { bytes }) => sum + bytes.length, this.#stagedBytes());
    if (total > LIMITS.heldResultBytes) {
      const message = `Stopped, because unsaved changes are held in memory and would pass ${formatSize(LIMITS.heldResultBytes)}. ${MAKING_ROOM}`;
      throw new ProblemError('too-large', message);
    }
    const done = await this.#staging.apply(await withoutHiddenFiles(writes));
    this.#staged += writes.length;
    return done;
  }

  #stagedBytes(): number {
    return this.#staging.pending.reduce((sum, { after }) => sum + sizeOf(after), 0);
  }

  #reportSaved(): void {
    const wrote = `Wrote ${count(this.#saved, this.noun)}.`;
    if (this.#done) notify(wrote);
    else {
      const why = `it is more than the ${formatSize(UNDO_BYTES)} that Undo holds`;
      notify(`${wrote} This cannot be undone: ${why}.`, 'warning');
    }
  }

  #reportStaged(): void {
    const added = `Added ${count(this.#staged, this.noun)} to the unsaved changes.`;
    const held = this.#stagedBytes();
    if (held < LIMITS.heldResultBytes / 2) notify(added);
    else {
      const share = `${formatSize(held)} of the ${formatSize(LIMITS.heldResultBytes)}`;
      notify(`${added} They now take ${share} allowed in memory. ${MAKING_ROOM}`, 'warning');
    }
  }
}

function sizeOf(content: Content): number {
  return content.kind === 'bytes' ? content.bytes.length : 0;
}

/** The oldest batches leave the history, so that those which stay fit in memory together. */
function forgetOldBatches(): void {
  let total = 0;
  const fits = ({ cost }: Step) => !cost || (total += cost) <= UNDO_BYTES;
  updateSession({ undoable: session().undoable.toReversed().filter(fits).reverse() });
}
