import { filesUsedBy } from '../../assets/asset-type';
import { append, compareText, groupBy } from '../../base/collections';
import type { Declared, Problem } from '../../base/problem';
import { type Work, yieldToEvents } from '../../base/work';
import type { Project } from '../../context/project';
import type { Root } from '../../context/roots';
import { folderOf, foldName, isInside, nameOf, relativePath } from '../../files/path';
import { joinGamePath } from '../../materials/game-paths/game-path';
import { loadGamePaths } from '../../materials/game-paths/load';
import type { GamePaths } from '../../materials/game-paths/resolve';
import { declareRoots } from '../declare-roots';
import type { ReferenceGraph } from '../graph/graph';
import { readingsOf, scanFile } from '../graph/scan-file';
import { findLeftovers } from './leftovers';
import { Mover } from './mover';
import { type Moved, searchForPaths } from './old-paths';
import { type PathUpdate, planUpdates, type Refusal, refusalOf } from './path-updates';
import { type Move, relocate, type Relocation } from './relocation';
import {
  type Edit,
  notRewritten,
  notRewrittenIn,
  projectAfter,
  rewrite,
  type RewritePlan,
  unreadFiles,
} from './rewrite';
import {
  codeAbove,
  outsideWebRoot,
  settingsAfter,
  settingsEdits,
  withWebRootsPinned,
} from './web-root';

export interface MovePlan extends RewritePlan {
  readonly moved: readonly Move[];
}

/** The game opens these by their names, in an addon's or a mission's own folder. */
const FOUND_BY_NAME =
  /^(config\.(cpp|bin)|description\.ext|mission\.sqm|(mod|meta)\.cpp|model\.cfg|stringtable\.(xml|csv)|(init(Server|PlayerLocal|PlayerServer|Intro|JIPcompatible)?|onPlayer(Killed|Respawn))\.sqf)$/i;

/** Moves files and folders, with their sidecars, and makes every reference to them follow. */
export async function planMove(
  graph: ReferenceGraph,
  moves: readonly Move[],
  { overwrite, ...work }: Work & { readonly overwrite?: boolean } = {},
): Promise<MovePlan> {
  const { project, paths } = graph;
  const relocation = await relocate(project, moves, overwrite);
  const { pathOf } = relocation;
  const settings = await settingsAfter(project, relocation);
  const moved = (roots: readonly Root[] = []) =>
    roots.map((root) => ({ ...root, folder: pathOf(root.folder) }));
  const given = moved(project.prefixes);
  // These would be found anew from paths that are out of date, or from a folder's new name.
  const carried = paths.roots.filter((root) => isCarried(project, root));
  const prefixes = [...given, ...moved(carried)];
  const between = { ...(await projectAfter(project, relocation.changes)), prefixes, settings };
  const mover = new Mover([project, between], [paths, await loadGamePaths(between)], relocation);

  const replaced = new Set(relocation.files.map(({ to }) => to));
  const all = await planUpdates(graph, (occurrence) => mover.newTextOf(occurrence), work);
  const updates = all.filter(
    ({ owner, loader }) => !replaced.has(owner) && !replaced.has(loader.path),
  );
  const { writes, refusals } = await rewrite(graph, updates, work);

  // Written first, so that a save checks each file against what its edit was made from.
  const unpinned = await projectAfter({ ...project, prefixes, settings }, [
    ...writes,
    ...relocation.changes,
  ]);
  const after = {
    ...unpinned,
    settings: await withWebRootsPinned(unpinned, graph.roots, relocation),
  };
  writes.unshift(...(await settingsEdits(project, after.settings)));
  const changes = [...writes, ...relocation.changes];
  const pins = await pinsFor({ ...after, prefixes: given }, carried, pathOf);
  const doubts = await mover.doubtsAmong(updates);
  append(refusals, doubts);
  const concerned = updates.filter((update) => update.text !== undefined || mover.concerns(update));
  append(refusals, await brokenAfterMove(after, concerned, refusals, pathOf, work));

  const doubted = new Set(doubts.map(({ span }) => span));
  const handled = all.filter(
    ({ reference: { path, files, span } }) =>
      path !== undefined || (files?.length ?? 0) > 0 || doubted.has(span),
  );
  const search = searchForPaths(
    relocation.roots.map((move) => movedOf(move, paths, mover.paths[1], relocation)),
  );
  const problems = [
    ...(await unreadFiles(graph)),
    ...(await notRewritten(project, refusals)),
    ...(await findLeftovers(graph, search, handled, writes, work)),
    ...lostByName(paths, relocation),
    ...outsideWebRoot(all, relocation),
    ...(paths.isMod ? [] : codeAbove(project, graph.roots)),
  ];
  return {
    changes: [...changes, ...pins],
    moved: relocation.files,
    writes: [...writes.map((write) => ({ ...write, path: pathOf(write.path) })), ...pins],
    // They are put right after the move, so each names its file's new place.
    problems: problems
      .map((each) => ({ ...each, file: pathOf(each.file) }))
      .sort((a, b) => compareText(a.file, b.file)),
  };
}

function isCarried({ prefixes }: Project, root: Root): boolean {
  return (
    root.kind === 'prefix' && root.standing !== 'assumed' && !root.file && !prefixes?.includes(root)
  );
}

/** A prefix file for each root that would not be found again, or whose folder no longer suggests it. */
async function pinsFor(
  after: Project,
  roots: readonly Root[],
  pathOf: Relocation['pathOf'],
): Promise<Edit[]> {
  const lost: Declared[] = [];
  for (const { folder: old, value } of roots) {
    const folder = pathOf(old);
    const found = (await loadGamePaths(after)).gamePathOfFolder(folder);
    const isSame =
      foldName(found) === foldName(value) && foldName(nameOf(folder)) === foldName(nameOf(old));
    if (!isSame && (await after.index.find(folder))?.kind === 'folder')
      lost.push({ folder, value });
  }
  return (await declareRoots(after, lost)).map((write) => ({ ...write, names: [] }));
}

/** Checks the outcome: the references that no longer lead to the files they led to. */
async function brokenAfterMove(
  after: Project,
  updates: readonly PathUpdate[],
  listed: readonly Refusal[],
  pathOf: Relocation['pathOf'],
  work: Work,
) {
  const known = new Set(
    listed.flatMap(({ updates: some }) => some.map(({ reference }) => reference)),
  );
  const refusals: Refusal[] = [];
  const open = updates.filter(({ reference }) => !known.has(reference));
  for (const [loader, inScan] of groupBy(open, (update) => update.loader)) {
    await yieldToEvents(work.signal);
    const references = readingsOf(await scanFile(after, pathOf(loader.path))).flatMap(
      (reading) => reading.references,
    );
    const reached = new Set(
      references.flatMap(({ path, named, files = [] }) => [path, named, ...files]),
    );
    for (const update of inScan) {
      const text = filesUsedBy(update.reference)
        .map(pathOf)
        .find((file) => !reached.has(file));
      if (text !== undefined)
        refusals.push(
          refusalOf({ ...update, text }, 'No spelling of the new path was found that works here.'),
        );
    }
  }
  return refusals;
}

function movedOf(
  { from, to }: Move,
  before: GamePaths,
  after: GamePaths,
  { files }: Relocation,
): Moved {
  const below = files.flatMap((file) =>
    file.from !== from && isInside(from, file.from) ? relativePath(from, file.from) : [],
  );
  const isFolder = !files.some((file) => file.from === from);
  const gamePath = (paths: GamePaths, path: string) => {
    const mission = paths.missionOf(path)?.folder;
    if (mission !== undefined) return joinGamePath(relativePath(mission, path));
    return isFolder ? paths.gamePathOfFolder(path) : paths.gamePathOf(path);
  };
  const isUnique = before.inProject.named(foldName(nameOf(from))).length === 1;
  return {
    from: [from, gamePath(before, from)],
    to: [to, gamePath(after, to)],
    children: isFolder
      ? new Set(below.map((path) => foldName(path.replace(/\/.*/, ''))))
      : undefined,
    isMeantByName: (file) => isUnique || folderOf(file) === folderOf(from),
  };
}

function lostByName(paths: GamePaths, { files, pathOf }: Relocation): Problem[] {
  return files
    .filter(({ from, to }) => {
      const home = /\.sqf$/i.test(from)
        ? paths.missionOf(from)?.folder === folderOf(from)
        : paths.isMod;
      const keepsItsPlace =
        foldName(nameOf(from)) === foldName(nameOf(to)) && pathOf(folderOf(from)) === folderOf(to);
      return FOUND_BY_NAME.test(nameOf(from)) && home && !keepsItsPlace;
    })
    .map(({ from }) => {
      const message = `The game finds ${nameOf(from)} by its name and place, and may not find it here.`;
      return notRewrittenIn(from, message);
    });
}
