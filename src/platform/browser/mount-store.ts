import { get, set } from 'idb-keyval';
import type { CodePage } from '../../core/formats/text/code-pages';

export interface RememberedMount {
  readonly name: string;
  /** Absent for the source's default place. */
  readonly at?: string;
  readonly handle: FileSystemHandle;
  readonly codePage?: CodePage;
}

interface Stored {
  readonly version: number;
  readonly mounts: readonly RememberedMount[];
}

const VERSION = 1;
const keyOf = (project: string) => `mounts:${project}`;

/** From the top down. */
export async function rememberedMounts(project: string): Promise<readonly RememberedMount[]> {
  const stored = await get<Stored>(keyOf(project)).catch(() => undefined);
  return stored?.version === VERSION ? stored.mounts : [];
}

export function rememberMounts(project: string, mounts: readonly RememberedMount[]): Promise<void> {
  return set(keyOf(project), { version: VERSION, mounts } satisfies Stored);
}
