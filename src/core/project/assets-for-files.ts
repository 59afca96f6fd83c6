import { typeOf } from '../assets/registry';
import { describe, type Description } from '../assets/web/describe';
import type { Project } from '../context/project';
import { folderOf, isInside, relativePath } from '../files/path';
import type { Dialect, NewAsset } from '../packs/dialect';
import { pathFormatter } from '../packs/operations/format-path';
import { claimId, idsForPaths } from '../packs/operations/ids';
import { isPack } from '../packs/pack';
import type { ResolvedPack } from '../packs/resolve/resolved';

export interface FileAsset extends NewAsset {
  readonly file: string;
}

/**
 * An asset for each file but those that another of them loads, such as a sheet's picture. Ids run
 * from `folder` or else the pack's base, and override nothing.
 */
export async function assetsForFiles(
  project: Project,
  resolved: ResolvedPack,
  chosen: readonly string[],
  folder = folderOf(resolved.root.path),
): Promise<FileAsset[]> {
  const { dialect, bases } = resolved.root;
  const descriptions = new Map<string, Description | undefined>();
  const brought = new Set<string>();
  for (const file of chosen) {
    const description = dialect.loadsPages && (await describe(project, file));
    descriptions.set(file, description);
    if (!brought.has(file))
      for (const other of await filesBroughtBy(project, dialect, description))
        if (other !== file) brought.add(other);
  }
  const files = chosen.filter((file) => !brought.has(file));

  const format = pathFormatter(project, resolved);
  const taken = new Set([...resolved.assets.keys(), ...resolved.namespaces.keys()]);
  const ids = idsForPaths(
    files.map((file) =>
      relativePath([folder, ...bases].find((from) => isInside(from, file)) ?? '', file),
    ),
    new Set(taken),
  );
  const assets: FileAsset[] = [];
  for (const [at, file] of files.entries()) {
    const [path, id, description] = [await format(file), ids[at] ?? file, descriptions.get(file)];
    const pages = await Promise.all((description?.pages ?? []).map((page) => format(page)));
    const value = dialect.assetFor(path, await typeNameFor(project, dialect, file), {
      form: description?.form,
      pages,
      replacesPage: description?.references.every((each) => each.path === undefined),
    });
    assets.push({ id: claimId(dialect.legalId?.(id, path) ?? id, taken), value, file });
  }
  return assets;
}

/** The files that loading a sheet or a font brings with it. In PixiJS, its further sheets are among them. */
export async function filesBroughtBy(
  project: Project,
  dialect: Dialect,
  file: Description | undefined,
): Promise<string[]> {
  if (!file || !dialect.loadsPages?.(file.type, file.form)) return [];
  const sheets = file.references.flatMap(({ label, path }) =>
    label === 'further sheet' && dialect.name !== 'phaser' ? (path ?? []) : [],
  );
  const further = await Promise.all(sheets.map((sheet) => describe(project, sheet)));
  return [...file.pages, ...sheets, ...further.flatMap((sheet) => sheet?.pages ?? [])];
}

/** A file that is named like a pack and is none has no type, so that it is not nested. */
async function typeNameFor(project: Project, dialect: Dialect, file: string) {
  const byName = project.typeNameOf(file);
  if (byName === 'pack') return (await isPack(project, file)) ? byName : undefined;
  const name = dialect.loadsPages ? (await typeOf(project, file))?.name : byName;
  return name === 'pack' || (byName === undefined && name !== 'tilemap') ? byName : name;
}
