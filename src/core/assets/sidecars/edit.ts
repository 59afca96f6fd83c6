import type { Project } from '../../context/project';
import type { Write } from '../../files/changes';
import { extensionOf, nameOf, withoutExtension } from '../../files/path';
import { readTextFile, rewriteText, writeText } from '../../files/text-file';
import { setValue } from '../../formats/json/edit';
import { parseJson } from '../../formats/json/parse';
import { applyEdits } from '../../formats/text/edits';
import { listIdentities } from './catalogue';
import { type Engine, type Identity, type Sidecar, SIDECAR_EXTENSION } from './sidecar';

const GRINDSTONE_TYPES = new Map([
  ['image', 'Texture'],
  ['texture', 'Texture'],
  ['grindstone-material', 'Material'],
]);

/** A sidecar with a new UUID for each of the files that has none. */
export async function createSidecars(
  project: Project,
  files: readonly string[],
  engine: Engine,
): Promise<Write[]> {
  const known = await listIdentities(project);
  // The project's own sidecars tell what the engine calls a kind of file.
  const types = new Map(
    known.toReversed().map(({ sidecar, identity }) => [extensionOf(sidecar.owner), identity.type]),
  );
  const writes: Write[] = [];
  for (const file of files) {
    const path = `${file}.${SIDECAR_EXTENSION}`;
    if (extensionOf(file) === SIDECAR_EXTENSION || (await project.index.find(path))) continue;
    const type =
      types.get(extensionOf(file)) ?? GRINDSTONE_TYPES.get(project.typeNameOf(file) ?? '');
    const uuid = crypto.randomUUID();
    const content = engine === 'Cubos' ? { id: uuid } : grindstoneSidecar(file, uuid, type);
    writes.push(writeText(path, `${JSON.stringify(content, null, 4)}\n`));
  }
  return writes;
}

function grindstoneSidecar(file: string, uuid: string, type = 'Undefined') {
  const name = withoutExtension(nameOf(file));
  return {
    assetImporterVersion: 1,
    metaFileVersion: 1,
    defaultUuid: uuid,
    subassets: [{ displayName: name, address: '', subassetIdentifier: name, uuid, type }],
    importerSettings: {},
  };
}

export async function setAddress(
  { fs }: Project,
  { path }: Sidecar,
  { at }: Identity,
  address: string,
): Promise<Write> {
  const file = await readTextFile(fs, path);
  const { root } = parseJson(file.text);
  const edits = root ? setValue(file.text, root, [...at, 'address'], address) : [];
  return rewriteText(file, applyEdits(file.text, edits));
}

/** Whatever named the old UUID is left alone: that is the point, where two files shared it. */
export async function renewUuid(
  { fs }: Project,
  { path }: Sidecar,
  { uuid }: Identity,
): Promise<Write> {
  const file = await readTextFile(fs, path);
  return rewriteText(file, file.text.replace(new RegExp(uuid, 'gi'), crypto.randomUUID()));
}
