// What is bundled: a pack's assets, in the parts that a game loads singly, and the files they need.
import { type Problem, ProblemError } from '../base/problem';
import type { Project } from '../context/project';
import { BUNDLE_DIALECTS, type BundleChoices } from '../context/settings-schema';
import { exportProblems } from '../export/plan';
import { type Reach, reachOf } from '../export/reach';
import { FileIndex } from '../files/file-index';
import type { ReadableFileSystem } from '../files/file-system';
import { folderOf, isInside } from '../files/path';
import type { Dialect } from '../packs/dialect';
import { DIALECTS } from '../packs/dialects';
import { packfile } from '../packs/dialects/packfile';
import { assertEditable } from '../packs/operations/edit-pack';
import { loadPack, type Pack } from '../packs/pack';
import { resolvePack } from '../packs/resolve/resolve-pack';
import type { ResolvedAsset, ResolvedPack } from '../packs/resolve/resolved';
import { projectAfter } from '../project/moves/rewrite';
import { folderPackPath, packFolder } from '../project/pack-folder';
import { COMMAND } from './choices';

/** A PixiJS bundle, a Phaser section, or a whole pack. */
export interface Part {
  readonly name: string;
  readonly resolved: ResolvedPack;
  readonly reach: Reach;
}

export interface BundleSource {
  /** Without earlier bundles, and with the pack of a folder. */
  readonly project: Project;
  readonly pack: Pack;
  readonly target: Dialect;
  readonly parts: readonly Part[];
  readonly problems: readonly Problem[];
}

const WHOLE = 'main';

export function assetsOf({ parts }: BundleSource): ResolvedAsset[] {
  return parts.flatMap(({ resolved }) => [...resolved.assets.values()]);
}

export async function openSource(
  whole: Project,
  path: string,
  { as }: BundleChoices,
  signal?: AbortSignal,
): Promise<BundleSource> {
  const seen = withoutBundles(whole, path);
  const asked = DIALECTS.find(({ name }) => name === as);
  const isFolder = (await seen.index.find(path))?.kind === 'folder';
  const listed = isFolder
    ? await listFolder(seen, path, asked)
    : { project: seen, path, problems: [] };
  const { project } = listed;
  const pack = await loadPack(project, listed.path);
  assertEditable(pack);
  const isForTheWeb = BUNDLE_DIALECTS.some((name) => name === pack.dialect.name);
  const target = asked ?? (isForTheWeb ? pack.dialect : packfile);

  const parts: Part[] = [];
  const problems: Problem[] = [...listed.problems];
  for (const [name, each] of target === packfile ? [[WHOLE, pack] as const] : partsOf(pack)) {
    const resolved = await resolvePack(project, each, signal);
    const reach = await reachOf(project, resolved, signal);
    parts.push({ name, resolved, reach });
    problems.push(...exportProblems(resolved, reach, {}));
  }
  if (
    parts.every(({ resolved, reach }) => resolved.assets.size + reach.files.size === 0) &&
    problems.length === 0
  )
    throw new ProblemError('no-match', 'There is nothing in this to bundle.', { file: path });
  return { project, pack, target, parts, problems };
}

/** Each part as a pack of its own, so that two parts may load one id. */
function partsOf(pack: Pack): (readonly [string, Pack])[] {
  const { parts = [], assetsIn, unconvertible } = pack.document;
  if (parts.length === 0) return [[WHOLE, pack]];
  const others = unconvertible?.filter(
    ({ text }) => !parts.some((part) => text.endsWith(` "${part}"`)),
  );
  return parts.map((part) => {
    const assets = Array.from(assetsIn?.(part) ?? [], ([id, entry]) => ({ ...entry, id }));
    const document = { ...pack.document, assets, unconvertible: others };
    return [part || WHOLE, { ...pack, document }];
  });
}

/** The project with the folder's pack brought up to date. A new one's paths run from the folder. */
async function listFolder(seen: Project, folder: string, dialect: Dialect | undefined) {
  const own = await seen.index.findFile(await folderPackPath(seen, folder));
  const path = own ?? (await folderPackPath(seen, folder, dialect));
  const webRoots = {
    ...(own === undefined && { [path]: folderOf(path) }),
    ...seen.settings.webRoots,
  };
  const project = { ...seen, settings: { ...seen.settings, webRoots } };
  const { changes, problems } = await packFolder(project, folder, path, own ? undefined : dialect);
  return { project: await projectAfter(project, changes), path, problems };
}

/** The project without what lies in the folders of earlier bundles, unless `path` itself does. */
function withoutBundles(project: Project, path: string): Project {
  const all = project.fs;
  const fs: ReadableFileSystem = {
    links: all.links,
    async list(folder) {
      const entries = await all.list(folder);
      const isBundle = entries.some(({ name }) => name.startsWith(`.packwright-${COMMAND}`));
      return isBundle && !isInside(folder, path) ? [] : entries;
    },
    stat: (file) => all.stat(file),
    read: (file) => all.read(file),
    readRange: (file, start, end) => all.readRange(file, start, end),
  };
  return { ...project, fs, index: new FileIndex(fs) };
}
