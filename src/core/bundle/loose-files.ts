// The files that no atlas holds: their new names, and the names inside them, which follow.
import type { NewName } from '../assets/asset-type';
import { typeOf } from '../assets/registry';
import type { Bytes } from '../base/bytes';
import { examplesOf } from '../base/wording';
import { FileIndex } from '../files/file-index';
import { inParallel } from '../files/in-parallel';
import { MemoryFileSystem } from '../files/memory-file-system';
import { folderOf, isInside, nameOf, relativePath } from '../files/path';
import { readTextFile } from '../files/text-file';
import { loadGamePaths } from '../materials/game-paths/load';
import { unscanned } from '../project/graph/scan-file';
import { Mover } from '../project/moves/mover';
import { notRewrittenIn } from '../project/moves/rewrite';
import { digestOf } from './digest';
import { type Mention, reachedFrom, type Shipment } from './shipment';
import type { BundleSource } from './source';
import type { Workshop } from './workshop';

/** A pattern, a game path or a name in a format that cannot be edited keeps its files' names. */
function cannotFollow({ type, reference }: Mention): boolean {
  return !type?.rewriteNames || reference.files !== undefined || reference.root === 'prefix';
}

/** The files whose names must stay, each with the file that it must stay for. */
export function pinnedFiles({ mentions }: Shipment): Map<string, string> {
  const stuck = [...mentions.values()].flat().filter(cannotFollow);
  return new Map(stuck.flatMap(({ owner, files }) => files.map((file) => [file, owner])));
}

export interface LooseFiles {
  /** Those that are still to be added. */
  readonly files: readonly string[];
  /** Where the pictures that were made anew lie. */
  readonly made: ReadonlyMap<string, string>;
  /** Contents that stand in for a file's own. */
  readonly edited: ReadonlyMap<string, Bytes>;
}

/** Adds the files, and returns where each of them and of those `made` lies. */
export async function addLooseFiles(
  workshop: Workshop,
  source: BundleSource,
  shipment: Shipment,
  { files, made, edited }: LooseFiles,
): Promise<Map<string, string>> {
  const { mentions, placeOf } = shipment;
  const pinned = pinnedFiles(shipment);
  const contentOf = (file: string) => {
    const bytes = edited.get(file);
    return bytes ? digestOf(bytes) : workshop.digestOf(file);
  };
  // Files may name each other in a ring, so a hash is made from the sources of all that it leads to.
  const digestFor = async (file: string) => {
    if (!mentions.has(file)) return contentOf(file);
    const states = [...reachedFrom([file], mentions)].map(
      async (each) => made.get(each) ?? [placeOf(each), pinned.has(each), await contentOf(each)],
    );
    return digestOf([source.target.name, await Promise.all(states)]);
  };
  const paths = new Map(made);
  await inParallel(files, async (file) => {
    const place = placeOf(file);
    paths.set(file, pinned.has(file) ? place : workshop.named(place, await digestFor(file)));
  });

  const namesIn = mentions.size > 0 ? await renamer(workshop, source, shipment, paths) : undefined;
  await inParallel(files, async (file) => {
    const [path = file, inFile = []] = [paths.get(file), mentions.get(file)];
    const names = (await namesIn?.(inFile.filter((each) => !cannotFollow(each)))) ?? [];
    const write =
      names.length > 0 && (await inFile[0]?.type?.rewriteNames?.(source.project, file, names));
    const bytes = write ? write.bytes : edited.get(file);
    await (bytes ? workshop.add(path, bytes) : workshop.copy(file, path));
  });
  await warnOfPlainNames(workshop, source, shipment, paths);
  return paths;
}

/** Treats the bundle as a move of its files, and gives the names that such a move would write. */
async function renamer(
  workshop: Workshop,
  { project, pack, target, parts }: BundleSource,
  { top, placeOf }: Shipment,
  paths: ReadonlyMap<string, string>,
) {
  const fs = new MemoryFileSystem(
    Object.fromEntries([...paths.values()].map((path) => [path, ''])),
  );
  const after = { ...project, fs, index: new FileIndex(fs) };
  const pathOf = (path: string) =>
    paths.get(parts[0]?.resolved.redirect(path) ?? path) ??
    (isInside(top, path) ? placeOf(path) : '');
  const files = Array.from(paths, ([from, to]) => ({ from, to }));
  const mover = new Mover(
    [project, after],
    [await loadGamePaths(project), await loadGamePaths(after)],
    { files, roots: files, changes: [], pathOf },
  );

  return async (mentions: readonly Mention[]): Promise<NewName[]> => {
    const names = new Map<string, NewName>();
    for (const { owner, type, reference: written, isOwn } of mentions) {
      const { span, target: old, path = '' } = written;
      // Another engine knows nothing of the folder that the pack's entry gave for this name.
      const reference =
        isOwn || target === pack.dialect || written.root !== 'web'
          ? written
          : {
              ...written,
              root: undefined,
              base: folderOf(owner),
              target: relativePath(folderOf(owner), path),
            };
      const loader = unscanned(owner, type, undefined);
      const moved = await mover.newTextOf({ loader, owner, reference, type });
      const text = moved ?? reference.target;
      if (text !== old) names.set(`${span.start} ${old}`, { span, target: old, text });
      else if (written.base !== undefined && nameOf(pathOf(path)) !== nameOf(path))
        workshop.problems.push(
          notRewrittenIn(
            owner,
            `"${old}" was left as it is. In the bundle, that file is ${pathOf(path)}.`,
          ),
        );
    }
    return [...names.values()];
  };
}

/** A game's own data may spell a file's name where no format says so. */
async function warnOfPlainNames(
  workshop: Workshop,
  { project, parts }: BundleSource,
  { files }: Shipment,
  paths: ReadonlyMap<string, string>,
): Promise<void> {
  const isId = (name: string) => parts.some(({ resolved }) => resolved.assets.has(name));
  const renamed = [...files].filter((file) => nameOf(paths.get(file) ?? '') !== nameOf(file));
  const gone = new Set(renamed.map(nameOf).filter((name) => !isId(name)));
  for (const file of gone.size > 0 ? paths.keys() : []) {
    const mentionsIn = (await typeOf(project, file))?.mentionsIn;
    const text = mentionsIn && (await readTextFile(project.fs, file).catch(() => undefined))?.text;
    const names = [...new Set(text ? mentionsIn(text) : [])].filter((name) => gone.has(name));
    const message = `This spells the names of files that the bundle calls otherwise: ${examplesOf(names)}. If the game loads them by these names, use their ids.`;
    if (names.length > 0) workshop.problems.push(notRewrittenIn(file, message));
  }
}
