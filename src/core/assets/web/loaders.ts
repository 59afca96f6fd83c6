// A sheet, a font or a map, as the loader that asks for it reads it.
import type { Project } from '../../context/project';
import { extensionOf, nameOf } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { locate } from '../../formats/text/lines';
import { isRemote } from '../../formats/url';
import { candidatesOf } from '../../packs/resolve/find-path';
import type { Link } from '../../packs/resolve/resolved';
import type { AssetType, Reading, Reference } from '../asset-type';
import { fromWebRoot, relativeReferences, withManualFixes } from '../relative-references';
import { atlasTypes } from '../types/atlas';
import { audioSpriteType } from '../types/audio-sprite';
import { bitmapFontType } from '../types/bitmap-font';
import { spineTypes } from '../types/spine';
import { styleSheetType } from '../types/style-sheet';
import { tiledTypes } from '../types/tilemap';

/** The types whose names depend on their loader. */
export const LOADED_TYPES: readonly AssetType[] = [
  ...atlasTypes,
  bitmapFontType,
  ...tiledTypes,
  ...spineTypes,
  audioSpriteType,
  styleSheetType,
];

export async function loadedTypeOf(project: Project, path: string): Promise<AssetType | undefined> {
  for (const type of LOADED_TYPES) {
    const fits = type.extensions.includes(extensionOf(path)) || type.fileNames?.test(nameOf(path));
    if (fits && (!type.canLoad || (await type.canLoad(project, path)))) return type;
  }
  return undefined;
}

/** The file of a pack's entry, if the entry changes how it is read. Throws if it does not parse. */
export async function readThrough(
  project: Project,
  { pack, name, path }: Link,
): Promise<Reading | undefined> {
  const { inner } = name;
  const own = inner && path !== undefined && (await readAlone(project, path));
  if (!own) return undefined;
  // What the game's own code makes of a property is not the loader's affair.
  const isChanged = ({ label }: Reference) =>
    label !== 'property' && label === (inner.label ?? label);
  if (!inner.folder)
    return inner.weight === 'named' ? leftToTheGame(own) : withChanged(own, isChanged, passedOver);

  const [folder] = isRemote(inner.folder.text) ? [] : candidatesOf(pack, inner.folder.text);
  const isRoot = inner.folder.text === '';
  const base = isRoot
    ? pack.bases[0]
    : folder && ((await project.index.find(folder.path))?.path ?? folder.path);
  if (base === undefined)
    return withChanged(own, isChanged, (each) => ({
      ...passedOver(each),
      weight: 'outside',
      path: undefined,
    }));
  const names = own.references.map(({ target, span, label }) => ({
    target,
    span,
    label,
    weight: inner.weight,
  }));
  const { references, diagnostics } = await relativeReferences(project, base, names);
  const where = `${pack.dialect.label} looks for it in ${isRoot ? 'the web root' : `"${inner.folder.text}"`}, as ${pack.path} says.`;
  const faults = diagnostics.map((each) =>
    each.code === 'missing-file'
      ? withManualFixes({ ...each, message: `${each.message} ${where}` })
      : each,
  );
  const text = faults.length > 0 ? (await readTextFile(project.fs, own.path)).text : '';
  return {
    path: own.path,
    references: references.map(fromWebRoot),
    problems: locate(own.path, text, faults),
  };
}

/** Reads a sheet whose pictures the loader supplies, so that a missing one is not reported. */
export async function readLeniently(project: Project, path: string): Promise<Reading | undefined> {
  const own = await readAlone(project, path);
  return own && withChanged(own, (reference) => reference.path === undefined, passedOver);
}

async function readAlone(project: Project, path: string): Promise<Reading | undefined> {
  const scan = await (await loadedTypeOf(project, path))?.scan?.(project, path);
  return scan && { path, references: scan.references, problems: scan.problems };
}

function leftToTheGame({ path, references, problems }: Reading): Reading {
  return {
    path,
    references: references.map((each) =>
      each.weight === 'loaded' ? { ...each, weight: 'named' } : each,
    ),
    problems: problems.map((each) =>
      each.severity === 'error' ? withManualFixes({ ...each, severity: 'warning' }) : each,
    ),
  };
}

function passedOver(reference: Reference): Reference {
  return { ...reference, weight: 'passed-over' };
}

/** The reading with some references changed, and without the faults that it found in those. */
function withChanged(
  { path, references, problems }: Reading,
  isChanged: (reference: Reference) => boolean,
  change: (reference: Reference) => Reference,
): Reading {
  const places = new Set<number | undefined>(
    references.filter(isChanged).map(({ span }) => span.start),
  );
  return {
    path,
    references: references.map((each) => (isChanged(each) ? change(each) : each)),
    problems: problems.filter(({ span }) => !places.has(span?.start)),
  };
}
