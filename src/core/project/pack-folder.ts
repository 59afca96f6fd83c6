import { filesUsedBy } from '../assets/asset-type';
import { describe } from '../assets/web/describe';
import { readThrough } from '../assets/web/loaders';
import { type Problem, ProblemError } from '../base/problem';
import { bundledFiles } from '../context/bundled';
import type { Project } from '../context/project';
import type { Write } from '../files/changes';
import { extensionOf, joinPath, nameOf } from '../files/path';
import type { Dialect } from '../packs/dialect';
import { DIALECTS } from '../packs/dialects';
import { packfile } from '../packs/dialects/packfile';
import { assertEditable } from '../packs/operations/edit-pack';
import { emptyPack, findPacks, isPack, loadPack, type Pack } from '../packs/pack';
import { candidatesOf } from '../packs/resolve/find-path';
import { resolvePack } from '../packs/resolve/resolve-pack';
import { filesOf, type Link } from '../packs/resolve/resolved';
import { type AddChoices, planAddition } from './add-files';
import { filesBroughtBy } from './assets-for-files';
import { isPackable } from './file-kinds';

export interface FolderPack {
  readonly path: string;
  readonly added: readonly string[];
  readonly included: readonly string[];
  readonly changes: readonly Write[];
  /** Folders that could not be listed, and files that the dialect cannot hold. */
  readonly problems: readonly Problem[];
}

export function defaultPackPath(
  project: Project,
  folder: string,
  dialect: Dialect = packfile,
): string {
  return joinPath(
    folder,
    dialect.folderPackName ?? dialect.fileName(nameOf(folder) || project.name),
  );
}

/** Without a dialect, the folder's pack is the one made earlier, whichever dialect that was in. */
export async function folderPackPath(
  project: Project,
  folder: string,
  dialect?: Dialect,
): Promise<string> {
  for (const each of dialect ? [] : DIALECTS) {
    const path = await project.index.findFile(defaultPackPath(project, folder, each));
    if (path !== undefined && (each === packfile || (await isPack(project, path)))) return path;
  }
  return defaultPackPath(project, folder, dialect);
}

/** A new pack that lists a folder's files or, if `out` exists, that pack with the files it lacks. */
export async function packFolder(
  project: Project,
  folder: string,
  out: string,
  dialect?: Dialect,
  { exclude, ...choices }: AddChoices & { readonly exclude?: string } = {},
): Promise<FolderPack> {
  const { files: all, problems } = await project.index.walk(folder);
  const bundled = await bundledFiles({ ...project, focus: folder });
  const files = all.filter((file) => !bundled.has(file));
  const existing = await project.index.findFile(out);
  const pack = await (existing === undefined
    ? emptyPack(project, out, dialect ?? dialectOfNew(out), files)
    : loadPack(project, existing));
  assertEditable(pack);
  assertDialect(pack, dialect ?? pack.dialect);
  const resolved = await resolvePack(project, pack);

  const listed = new Set([exclude, ...resolved.packs.map(({ path }) => path)]);
  if (!choices.packs) for (const path of await findPacks(project, files)) listed.add(path);
  for (const asset of resolved.assets.values()) {
    for (const path of [...filesOf(asset), ...asset.links.map(({ named }) => named ?? '')])
      listed.add(path);
    for (const link of asset.links)
      for (const page of await pagesOf(project, link, choices)) listed.add(page);
  }
  for (const { text } of pack.document.assets.flatMap((entry) =>
    entry.skipped ? entry.files : [],
  )) {
    for (const { path } of candidatesOf(pack, text)) listed.add(path);
  }
  const unlisted = files.filter((file) => isPackable(file) && !listed.has(file));
  const { write, ...added } = await planAddition(project, resolved, unlisted, {
    ...choices,
    folder,
  });
  return {
    path: pack.path,
    added: added.assets.map(({ id }) => id),
    included: added.includes.map(({ file }) => file),
    changes: [existing === undefined ? { ...write, madeFrom: undefined } : write],
    problems: [...problems, ...added.problems],
  };
}

/** What an entry's file loads besides itself. Phaser loads no page that the entry does not ask for. */
async function pagesOf(
  project: Project,
  link: Link,
  choices: AddChoices,
): Promise<readonly string[]> {
  const { pack, name, path } = link;
  if (name.inner?.folder) {
    const reading = await readThrough(project, link).catch(() => undefined);
    return reading?.references.flatMap(filesUsedBy) ?? [];
  }
  if (path === undefined) return [];
  const file = await describe(project, path);
  const isRaw = pack.dialect.name === 'phaser' && file?.type !== 'spine-atlas';
  return isRaw || name.inner ? [] : filesBroughtBy(project, pack.dialect, path, choices, file);
}

function dialectOfNew(path: string): Dialect {
  return DIALECTS.find(({ extensions }) => extensions.includes(extensionOf(path))) ?? packfile;
}

function assertDialect({ path: file, dialect }: Pack, wanted: Dialect): void {
  const refuse = (message: string) => new ProblemError('unsupported', message, { file });
  if (dialect.name !== wanted.name)
    throw refuse(
      `The file is a ${dialect.label} pack, not a ${wanted.label} one. Choose another name.`,
    );
  if (dialect !== packfile && !dialect.extensions.includes(extensionOf(file)))
    throw refuse(
      `The name of a ${dialect.label} pack must end in .${dialect.extensions[0] ?? ''}.`,
    );
}
