import { sameBytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import { messageOf, type Problem, ProblemError } from '../../base/problem';
import { contentAt } from '../content';
import { type FileSystem, listOrNothing } from '../file-system';
import { inParallel } from '../in-parallel';
import { folderOf, joinPath, nameOf } from '../path';
import {
  BATCH_FOLDER,
  discardBatch,
  endPhase,
  fingerprintOf,
  type Journal,
  onBehalfOf,
  readJournal,
  removeFolders,
  slotPath,
} from './journal';
import { isSwapFile, isSwapFileOf } from './swap-files';

const ROLLED_BACK: Problem = {
  code: 'save-rolled-back',
  severity: 'warning',
  file: '',
  message: 'An earlier save was interrupted, so its files were put back as they were before it.',
};

/**
 * Undoes the save that the journal describes, however far it got. Each step looks before it acts,
 * so a roll-back that is itself interrupted can run again. It destroys only what the save wrote.
 */
export async function rollBack(disk: FileSystem): Promise<Problem[]> {
  try {
    const found = await readJournal(disk);
    const problems = found ? await new RollBack(disk, found.journal).from(found.phase) : [];
    await discardBatch(disk);
    return problems;
  } catch (error) {
    const message = `An interrupted save could not be rolled back. ${messageOf(error)} The files that it replaced are kept in ${BATCH_FOLDER}.`;
    throw new ProblemError('unfinished-save', message, { file: BATCH_FOLDER });
  }
}

class RollBack {
  readonly #problems = [ROLLED_BACK];

  constructor(
    private readonly disk: FileSystem,
    private readonly journal: Journal,
  ) {}

  async from(phase: 'clearing' | 'placing'): Promise<Problem[]> {
    const { disk, journal } = this;
    if (phase === 'placing') {
      await inParallel(journal.linked, (link) => this.#unlink(link));
      await this.#removeSwapFiles();
      // New files go first: on a full disk, that makes room for the old ones.
      const isNew = ({ backup }: Journal['written'][number]) => backup === undefined;
      await inParallel(journal.written.filter(isNew), (file) => this.#unwrite(file));
      await inParallel(journal.written, (file) => this.#restore(file));
      await inParallel(journal.moved, (file) => this.#unmove(file));
      await removeFolders(disk, journal.madeFolders);
      await endPhase(disk, 'placing', 'clearing');
    }
    const modes = new Map(journal.folderModes.map(({ path, mode }) => [path, mode]));
    for (const folder of journal.removedFolders.toSorted()) {
      if (!(await this.#has(folder))) await disk.makeFolder(folder, modes.get(folder));
    }
    await inParallel(journal.setAside, ({ path, slot }) => this.#putBack(slotPath(slot), path));
    await endPhase(disk, 'clearing');
    return this.#problems;
  }

  async #removeSwapFiles(): Promise<void> {
    const paths = this.journal.written.map(({ path }) => path);
    for (const [folder, written] of groupBy(paths, folderOf)) {
      for (const { name } of await listOrNothing(this.disk, folder)) {
        const isOurs = isSwapFile(name) && written.some((path) => isSwapFileOf(nameOf(path), name));
        if (isOurs) await this.disk.remove(joinPath(folder, name));
      }
    }
  }

  async #unlink({ path, to }: Journal['linked'][number]): Promise<void> {
    if ((await this.disk.links?.at(path))?.to === to) await this.disk.remove(path);
  }

  async #unwrite({ path, fingerprint }: Journal['written'][number]): Promise<void> {
    const bytes = await this.#read(path);
    if (!bytes) return;
    if (bytes.length === 0 || fingerprintOf(bytes) === fingerprint) await this.disk.remove(path);
  }

  async #restore({ path, fingerprint, backup }: Journal['written'][number]): Promise<void> {
    if (backup === undefined) return;
    const slot = slotPath(backup);
    const [old, current] = await Promise.all([this.#read(slot), this.#read(path)]);
    if (!old || (current && sameBytes(current, old))) return;
    if (!current || fingerprintOf(current) !== fingerprint) return this.#putBack(slot, path);
    // A write keeps the file's permissions; a move works on a full disk.
    await this.disk.write(path, old).catch(() => onBehalfOf(path, this.disk.move(slot, path)));
  }

  async #unmove({ path, slot }: Journal['moved'][number]): Promise<void> {
    if (await this.#has(slotPath(slot))) return;
    const { kind } = await contentAt(this.disk, path);
    if (kind === 'stored' || kind === 'link')
      await onBehalfOf(path, this.disk.move(path, slotPath(slot)));
  }

  /** Whatever has taken the path meanwhile is someone's work, and stays. */
  async #putBack(slot: string, path: string): Promise<void> {
    if (!(await this.#has(slot))) return;
    let free = path;
    while (await this.#has(free)) free += '.before-save';
    await onBehalfOf(path, this.disk.move(slot, free));
    if (free === path) return;
    const message = `The file was changed after a save was interrupted. The version from before that save is "${free}".`;
    this.#problems.push({ code: 'kept-both', severity: 'warning', file: path, message });
  }

  /** A link counts even if it leads nowhere, as it may from a slot. */
  async #has(path: string): Promise<boolean> {
    return (await contentAt(this.disk, path)).kind !== 'absent';
  }

  async #read(path: string) {
    return (await this.disk.stat(path))?.kind === 'file' ? this.disk.read(path) : undefined;
  }
}
