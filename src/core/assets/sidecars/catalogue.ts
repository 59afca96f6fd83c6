import { getOrCreate, groupBy } from '../../base/collections';
import type { Project } from '../../context/project';
import type { Walk } from '../../files/file-index';
import { inParallel } from '../../files/in-parallel';
import { extensionOf } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { type Identity, NIL_UUID, parseSidecar, type Sidecar, SIDECAR_EXTENSION } from './sidecar';

export interface Listing {
  readonly sidecar: Sidecar;
  readonly identity: Identity;
}

/** Undefined if it is not there, cannot be read, or is another engine's. */
export async function readSidecar({ fs }: Project, path: string): Promise<Sidecar | undefined> {
  const file = await readTextFile(fs, path).catch(() => undefined);
  return file && parseSidecar(path, file.text);
}

/** Every identity in the project, in the order of the files. */
export async function listIdentities(project: Project): Promise<Listing[]> {
  const { files } = await project.index.walk();
  const paths = files.filter((path) => extensionOf(path) === SIDECAR_EXTENSION);
  const sidecars = new Map<string, Sidecar | undefined>();
  await inParallel(
    paths,
    async (path) => void sidecars.set(path, await readSidecar(project, path)),
  );
  return paths
    .flatMap((path) => sidecars.get(path) ?? [])
    .flatMap((sidecar) => sidecar.identities.map((identity) => ({ sidecar, identity })));
}

/** The graph starts a new walk whenever a sidecar changes, so a walk dates what was read. */
const byWalk = new WeakMap<Walk, Promise<Map<string, Listing[]>>>();

export async function listingsOf(project: Project, uuid: string): Promise<readonly Listing[]> {
  const walk = await project.index.walk();
  const byUuid = getOrCreate(byWalk, walk, async () =>
    groupBy(await listIdentities(project), ({ identity }) => identity.uuid),
  );
  return (uuid !== NIL_UUID && (await byUuid).get(uuid.toLowerCase())) || [];
}
