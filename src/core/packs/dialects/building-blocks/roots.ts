import { count } from '../../../base/wording';
import { SETTINGS_FILE } from '../../../context/project';
import type { Root } from '../../../context/roots';
import {
  foldersThatFit,
  ROOT_MARK,
  sharedDepth,
  signOfServing,
  usualWebRoots,
} from '../../../context/web-folders';
import {
  folderOf,
  foldersAbove,
  foldName,
  isAboveRoot,
  nameOf,
  resolvePath,
} from '../../../files/path';
import { isRemote } from '../../../formats/url';
import type { PackDocument } from '../../document';
import type { PackContext } from '../../reader';

/** Enough to tell the candidates apart, and no burden in a manifest of thousands. */
const SAMPLE_SIZE = 200;

export interface RootMatch {
  readonly folder: string;
  /** How many of the paths lead somewhere from it. */
  readonly found: number;
}

/** Some of the distinct paths in a pack, from all over it. */
export function sampleOf({ assets }: PackDocument): string[] {
  const names = assets.flatMap(({ files }) => files);
  const step = Math.ceil(names.length / SAMPLE_SIZE);
  const sample = names.filter(({ text }, at) => at % step === 0 && !isRemote(text));
  return [...new Set(sample.map(({ text }) => text))];
}

/** The first of the folders from which the most paths lead somewhere, unless none does. */
export async function bestRootAmong(
  folders: Iterable<string>,
  paths: readonly string[],
  { index }: PackContext,
): Promise<RootMatch | undefined> {
  let best: RootMatch | undefined;
  for (const folder of folders) {
    let found = 0;
    for (const text of paths) {
      const path = resolvePath(folder, text);
      if (path !== undefined && (await index.find(path).catch(() => undefined))) found++;
    }
    if (found > (best?.found ?? 0)) best = { folder, found };
    if (found === paths.length) break;
  }
  return best;
}

export const WEB_ROOT = 'Web root';

/**
 * Finds the folder that a manifest's URLs run from, and why. That of the `page` must look like a
 * page's, or lie near the manifest. A `base-path` is set in code, and may be any folder.
 */
export function webRootFrom(origin: 'page' | 'base-path') {
  return async (manifest: string, document: PackDocument, project: PackContext): Promise<Root> => {
    const at = (base: string, standing: Root['standing'], evidence: string): Root => {
      const [folder, value] = isAboveRoot(base) ? ['', base.slice(1)] : [base, ''];
      return { folder, kind: 'web', value, standing, evidence, manifest };
    };
    const setting = settingFor(project, manifest);
    if (setting !== undefined)
      return at(resolvePath('', setting) ?? '', 'declared', `set in ${SETTINGS_FILE}`);

    const urls = sampleOf(document);
    const served = await servedAbove(project, manifest);
    const isMarked = served?.sign === ROOT_MARK;
    const usual = [...(isMarked ? [served.folder] : []), ...usualWebRoots(manifest)];
    const near = await bestRootAmong(usual, urls, project);
    const isTelling = async ({ folder, found }: RootMatch) =>
      isAboveRoot(folder) ||
      (3 * found >= 2 * urls.length &&
        ((origin === 'base-path' && found > 1) ||
          (await signOfServing(project.index, folder)) !== undefined));
    const far =
      near?.found === urls.length ? undefined : await bestRootAnywhere(project, manifest, urls);
    const best = far && far.found > (near?.found ?? 0) && (await isTelling(far)) ? far : near;

    if (isMarked && (best?.folder ?? served.folder) === served.folder)
      return at(served.folder, 'declared', `from ${ROOT_MARK}`);
    if (best) {
      const evidence = `the files of ${best.found} of ${count(urls.length, 'URL')} are there`;
      const isSure =
        2 * best.found >= urls.length || best.folder === served?.folder || isAboveRoot(best.folder);
      return at(best.folder, isSure ? 'inferred' : 'assumed', evidence);
    }
    if (served)
      return at(served.folder, urls.length > 0 ? 'assumed' : 'inferred', `from ${served.sign}`);
    const assets = [...foldersAbove(manifest)].find(
      (folder) => foldName(nameOf(folder) || project.name) === 'assets',
    );
    return origin === 'page' && urls.length === 0 && assets !== undefined
      ? at(
          assets === '' ? `/${project.name}` : folderOf(assets),
          'assumed',
          'the folder above assets',
        )
      : at(folderOf(manifest), 'assumed', 'the manifest’s own folder');
  };
}

/** The folder anywhere in the project, or above it, from which the most URLs lead to files. */
export async function bestRootAnywhere(
  project: PackContext,
  manifest: string,
  urls: readonly string[],
) {
  const votes = new Map<string, number>();
  for (const url of urls) {
    for (const folder of await foldersThatFit(project, url))
      votes.set(folder, (votes.get(folder) ?? 0) + 1);
  }
  return Array.from(votes, ([folder, found]): RootMatch => ({ folder, found })).sort(
    (a, b) =>
      b.found - a.found || sharedDepth(manifest, b.folder) - sharedDepth(manifest, a.folder),
  )[0];
}

function settingFor({ settings }: PackContext, manifest: string): string | undefined {
  const own = Object.entries(settings.webRoots ?? {}).find(
    ([path]) => foldName(resolvePath('', path) ?? '') === foldName(manifest),
  );
  return own?.[1] ?? settings.webRoot;
}

/** The nearest folder at or above the manifest's that shows a sign of being served. */
async function servedAbove({ index, servedFrom }: PackContext, manifest: string) {
  for (const folder of foldersAbove(manifest)) {
    const sign = await signOfServing(index, folder);
    if (sign !== undefined) return { folder, sign };
  }
  return servedFrom === undefined ? undefined : { folder: servedFrom, sign: 'the page above' };
}
