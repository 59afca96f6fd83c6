import pLimit, { type LimitFunction } from 'p-limit';
import { ProblemError } from '../../base/problem';
import { type FileSystem, isNotFound, listOrNothing, type Presence } from '../file-system';
import { BATCH_FOLDER, SAVE_FOLDER } from './journal';

const HEARTBEAT_MS = 4_000;
/** A saver that cannot be asked counts as dead once its claim is this old. */
const SILENCE_MS = 20_000;
const PATIENCE_MS = 30_000;

const CLAIM = /^saver\.([\w-]+)\.\d+/;
const NOTHING = new Uint8Array();

const queues = new WeakMap<FileSystem, LimitFunction>();
const ownClaims = new Set<string>();
let claimCount = 0;

/** `leftovers` says whether an earlier save may have left a batch behind. */
type Turn<T> = (leftovers: boolean) => Promise<T>;

/** Runs `work` while no other caller, tab or process saves to the store. */
export function takeTurn<T>(disk: FileSystem, work: Turn<T>): Promise<T> {
  const queue = queues.get(disk) ?? pLimit(1);
  queues.set(disk, queue);
  return queue(async () => {
    try {
      return await withClaim(disk, async () => work(Boolean(await disk.stat(BATCH_FOLDER))));
    } finally {
      await disk.remove(SAVE_FOLDER).catch(() => undefined);
    }
  });
}

/**
 * Tabs and processes share nothing but the folder, so each puts a claim file there and then looks
 * for others. Of two that come at once, at least one sees the other and steps back.
 */
async function withClaim<T>(disk: FileSystem, work: () => Promise<T>): Promise<T> {
  const { presence } = disk;
  if (!presence) return work();
  const claim = `saver.${await presence.identify()}.${++claimCount}`;
  const path = `${SAVE_FOLDER}/${claim}`;
  const withdraw = () => disk.remove(path).catch(() => undefined);
  let heartbeat: ReturnType<typeof setInterval> | undefined;
  let beat: Promise<unknown> | undefined;

  ownClaims.add(claim);
  try {
    for (const deadline = Date.now() + PATIENCE_MS; !(await stake(disk, presence, claim));) {
      await withdraw();
      if (Date.now() > deadline) throw busy();
      await new Promise((resolve) => setTimeout(resolve, 20 + Math.random() * 100));
    }
    heartbeat = setInterval(() => {
      beat = disk.write(path, NOTHING).catch(() => undefined);
    }, HEARTBEAT_MS);
    return await work();
  } finally {
    clearInterval(heartbeat);
    await beat;
    await withdraw();
    ownClaims.delete(claim);
  }
}

/** Whether the claim is the only live one. Those of dead savers are cleared away. */
async function stake(disk: FileSystem, presence: Presence, claim: string): Promise<boolean> {
  try {
    await disk.write(`${SAVE_FOLDER}/${claim}`, NOTHING);
    for (const { name } of await listOrNothing(disk, SAVE_FOLDER)) {
      const [other, owner] = CLAIM.exec(name) ?? [];
      if (!other || !owner || other === claim) continue;
      const path = `${SAVE_FOLDER}/${name}`;
      const isOwn = owner === (await presence.identify());
      const isAlive = isOwn ? ownClaims.has(other) : await presence.isAlive(owner);
      if (isAlive ?? (await isRecent(disk, path))) return false;
      await disk.remove(path);
    }
    return true;
  } catch (error) {
    // The saver before us took the folder or its claim away just now.
    if (isNotFound(error) && (await disk.stat(''))) return false;
    throw error;
  }
}

async function isRecent(disk: FileSystem, path: string): Promise<boolean> {
  const stat = await disk.stat(path);
  return !stat || Math.abs(Date.now() - stat.modified) < SILENCE_MS;
}

function busy(): ProblemError {
  const message = `Another tab or process is saving this project; try again when it is done. If there is none, delete the "saver" files in ${SAVE_FOLDER}.`;
  return new ProblemError('busy', message, { file: SAVE_FOLDER });
}
