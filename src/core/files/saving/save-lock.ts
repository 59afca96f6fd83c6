import pLimit, { type LimitFunction } from 'p-limit';
import { getOrCreate } from '../../base/collections';
import { ProblemError } from '../../base/problem';
import { type FileSystem, isNotFound, listOrNothing, type Presence } from '../file-system';
import { BATCH_FOLDER, SAVE_FOLDER } from './journal';

const HEARTBEAT_MS = 4_000;
/** A claim this old counts as abandoned, if its process or tab cannot be asked. */
const SILENCE_MS = 20_000;
const PATIENCE_MS = 30_000;

const CLAIM = /^saver\.([\w-]+)\.\d+/;
const NOTHING = new Uint8Array();

const queues = new WeakMap<FileSystem, LimitFunction>();
const held = new Set<FileSystem>();
const ownClaims = new Set<string>();
let claimCount = 0;

/** `leftovers` says whether an earlier save may have left a batch behind. */
type LockedWork<T> = (leftovers: boolean) => Promise<T>;
export type Release = () => Promise<void>;

/** A file in the save folder by which a process or tab holds the lock, or asks for it. */
interface Claim {
  readonly path: string;
  readonly isLive: boolean;
  /** Its saver is known to run, and has renewed it lately. */
  readonly isAtWork: boolean;
}

/** Runs `work` while no other caller, tab or process saves to the store. */
export function withSaveLock<T>(disk: FileSystem, work: LockedWork<T>): Promise<T> {
  const queue = getOrCreate(queues, disk, () => pLimit(1));
  return queue(async () => {
    const release = await acquireSaveLock(disk);
    try {
      return await work(Boolean(await disk.stat(BATCH_FOLDER)));
    } finally {
      await release();
    }
  });
}

export function holdsSaveLock(disk: FileSystem): boolean {
  return held.has(disk);
}

/**
 * Keeps other tabs and processes from saving until the result is called. They share nothing but the
 * folder, so each puts a claim file there and then looks for others. Of two that come at once, at
 * least one sees the other and steps back.
 */
export async function acquireSaveLock(disk: FileSystem, signal?: AbortSignal): Promise<Release> {
  const { presence } = disk;
  const remove = (path: string) => disk.remove(path).catch(() => undefined);
  if (held.has(disk)) return () => Promise.resolve();
  if (!presence) return () => remove(SAVE_FOLDER);
  const claim = `saver.${await presence.identify()}.${++claimCount}`;
  const path = `${SAVE_FOLDER}/${claim}`;
  const withdraw = async () => {
    await remove(path);
    ownClaims.delete(claim);
    await remove(SAVE_FOLDER);
  };

  ownClaims.add(claim);
  try {
    await waitForLock(signal, async () => {
      const rivals = await placeClaim(disk, presence, claim);
      if (rivals.length > 0) await remove(path);
      return rivals;
    });
  } catch (error) {
    await withdraw();
    throw error;
  }
  held.add(disk);
  let beat: Promise<unknown> | undefined;
  const heartbeat = setInterval(() => {
    beat = disk.write(path, NOTHING).catch(() => undefined);
  }, HEARTBEAT_MS);
  return async () => {
    clearInterval(heartbeat);
    held.delete(disk);
    await beat;
    await withdraw();
  };
}

/** The claims of other tabs and processes that hold the lock, or ask for it. It writes nothing. */
export async function otherLockHolders(disk: FileSystem): Promise<Claim[]> {
  if (!disk.presence || held.has(disk)) return [];
  return (await claimsAt(disk, disk.presence)).filter(({ isLive }) => isLive);
}

/**
 * Polls until no rival has a claim. There is no timeout while the rivals are seen at work, unless
 * this program holds a lock itself, for which they may be waiting.
 */
export async function waitForLock(
  signal: AbortSignal | undefined,
  ask: () => Promise<readonly Claim[]>,
): Promise<void> {
  let since = Date.now();
  for (let rivals = await ask(); rivals.length > 0; rivals = await ask()) {
    signal?.throwIfAborted();
    // Others that wait have fresh claims too, so one silent claim is enough to count down.
    if (held.size === 0 && rivals.every(({ isAtWork }) => isAtWork)) since = Date.now();
    if (Date.now() - since > PATIENCE_MS) throw busy();
    await new Promise((resolve) => setTimeout(resolve, 20 + Math.random() * 100));
  }
}

/** Puts the claim down, and returns the other live ones. Those of dead savers are cleared away. */
async function placeClaim(disk: FileSystem, presence: Presence, claim: string): Promise<Claim[]> {
  const path = `${SAVE_FOLDER}/${claim}`;
  try {
    await disk.write(path, NOTHING);
    const others = await claimsAt(disk, presence, claim);
    for (const other of others) if (!other.isLive) await disk.remove(other.path);
    return others.filter(({ isLive }) => isLive);
  } catch (error) {
    // The saver before us took the folder or its claim away just now.
    if (isNotFound(error) && (await disk.stat('')))
      return [{ path, isLive: true, isAtWork: false }];
    throw error;
  }
}

async function claimsAt(disk: FileSystem, presence: Presence, except?: string): Promise<Claim[]> {
  const claims: Claim[] = [];
  for (const { name } of await listOrNothing(disk, SAVE_FOLDER)) {
    const [claim, owner] = CLAIM.exec(name) ?? [];
    if (!claim || !owner || claim === except) continue;
    const path = `${SAVE_FOLDER}/${name}`;
    const isOwn = owner === (await presence.identify());
    const isAlive = isOwn ? ownClaims.has(claim) : await presence.isAlive(owner);
    const modified = (await disk.stat(path))?.modified;
    const isRecent = modified === undefined || Math.abs(Date.now() - modified) < SILENCE_MS;
    claims.push({ path, isLive: isAlive ?? isRecent, isAtWork: isAlive === true && isRecent });
  }
  return claims;
}

function busy(): ProblemError {
  const message = `Another tab or process is saving this project; try again when it is done. If there is none, delete the "saver" files in ${SAVE_FOLDER}.`;
  return new ProblemError('busy', message, { file: SAVE_FOLDER });
}
