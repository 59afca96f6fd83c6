import * as z from 'zod/mini';
import { ProblemError } from '../../base/problem';
import { crc32 } from '../../formats/crc32';
import { decodeText, encodeText } from '../../formats/text/encoding';
import { contentAt } from '../content';
import { type FileSystem, listOrNothing } from '../file-system';
import { inParallel } from '../in-parallel';
import { resolvePath } from '../path';

/** Exists only while a save runs, or after one was killed. */
export const SAVE_FOLDER = '.packwright-save';
/** Holds the journal, and numbered slots for the files that a save takes out of the project. */
export const BATCH_FOLDER = `${SAVE_FOLDER}/batch`;
export const JOURNAL_VERSION = 2;

/**
 * A save first clears the way, then places the new files. The journal's name tells which, since
 * an empty slot means "not yet set aside" in one phase and "already placed" in the other. A
 * rename changes the phase, so rolling back needs no free space.
 */
const PHASES = ['clearing', 'placing'] as const;
type Phase = (typeof PHASES)[number];

const path = z.string().check(z.refine((text) => text !== '' && resolvePath('', text) === text));
const slotted = z.object({ path, slot: z.int() });

/** Version 1 is the same without `linked` and `folderModes`. */
const journalSchema = z.object({
  version: z.literal([1, JOURNAL_VERSION]),
  /** Files and links that go from a path to a slot. */
  setAside: z.array(slotted),
  removedFolders: z.array(path),
  madeFolders: z.array(path),
  /** Files that go from a slot to a path. */
  moved: z.array(slotted),
  /** `backup` is the slot with a copy of the file that is replaced. */
  written: z.array(z.object({ path, fingerprint: z.string(), backup: z.optional(z.int()) })),
  /** Links that are made, and where each leads. */
  linked: z._default(z.array(z.object({ path, to: z.string() })), []),
  /** The permissions of the folders that are removed. */
  folderModes: z._default(z.array(z.object({ path, mode: z.int() })), []),
});

export type Journal = z.infer<typeof journalSchema>;

const SLOT = /\.packwright-save\/batch\/\d+/;

export const slotPath = (slot: number) => `${BATCH_FOLDER}/${slot}`;
const journalPath = (phase: Phase) => `${BATCH_FOLDER}/${phase}.json`;

/** Runs a step on a slot. A failure names the file that it holds, since a slot means nothing to people. */
export async function onBehalfOf(file: string, step: Promise<void>): Promise<void> {
  try {
    await step;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const message = error.message.replace(SLOT, () => file);
    throw new ProblemError(error.code, message, { ...error.details, file });
  }
}

/** Moves on to the next phase, or with none ends the save. Flushes keep the order through a power cut. */
export async function endPhase(disk: FileSystem, phase: Phase, next?: Phase): Promise<void> {
  await disk.flush?.();
  await (next ? disk.move(journalPath(phase), journalPath(next)) : disk.remove(journalPath(phase)));
  await disk.flush?.();
}

/** Tells what a save wrote from what someone put there after it was killed. */
export function fingerprintOf(bytes: Uint8Array): string {
  return `${bytes.length}-${crc32(bytes).toString(16)}`;
}

export async function writeJournal(disk: FileSystem, journal: Journal): Promise<void> {
  await disk.write(journalPath('clearing'), encodeText(JSON.stringify(journal)));
  await disk.flush?.();
}

/** Undefined if the project was not touched yet, or the save was complete. */
export async function readJournal(
  disk: FileSystem,
): Promise<{ journal: Journal; phase: Phase } | undefined> {
  for (const phase of PHASES) {
    if (!(await disk.stat(journalPath(phase)))?.size) continue;
    const { text } = decodeText(await disk.read(journalPath(phase)));
    const { data: journal } = journalSchema.safeParse(JSON.parse(text));
    if (!journal) throw new Error('Its journal is damaged, or from a newer Packwright.');
    return { journal, phase };
  }
  return undefined;
}

/** Empties the slots. Only for when there is no journal, and so nothing to put back. */
export async function discardBatch(disk: FileSystem): Promise<void> {
  if (!(await disk.stat(BATCH_FOLDER))) return;
  const entries = await listOrNothing(disk, BATCH_FOLDER);
  const links = (await disk.links?.namesIn(BATCH_FOLDER)) ?? [];
  const names = new Set([...entries.map(({ name }) => name), ...links]);
  await inParallel([...names], (name) => disk.remove(`${BATCH_FOLDER}/${name}`));
  await disk.remove(BATCH_FOLDER);
}

/** Removes those of the folders that are empty, the deepest first, and returns the others. */
export async function removeFolders(
  disk: FileSystem,
  folders: readonly string[],
): Promise<string[]> {
  const kept: string[] = [];
  for (const folder of folders.toSorted().reverse()) {
    if ((await contentAt(disk, folder)).kind !== 'folder') continue;
    await disk.remove(folder).catch(() => kept.push(folder));
  }
  return kept;
}
