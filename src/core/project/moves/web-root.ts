// Keeps web roots, and the settings that name files, valid through a move.
import type { Problem } from '../../base/problem';
import { editSettings } from '../../context/edit-settings';
import type { Project } from '../../context/project';
import type { Root } from '../../context/roots';
import { choicesAfter } from '../../context/set-choices';
import type { Settings } from '../../context/settings-schema';
import { PAGE } from '../../context/web-folders';
import { folderOf, foldName, isInside, nameOf, resolvePath } from '../../files/path';
import { loadPack } from '../../packs/pack';
import type { PathUpdate } from './path-updates';
import type { Relocation } from './relocation';
import { type Edit, notRewrittenIn } from './rewrite';
import { rewritePath } from './rewrite-path';

/** The settings with each web root, manifest, texture set and file with a chosen code page where it has gone. */
export async function settingsAfter(
  { index, settings }: Project,
  { pathOf }: Relocation,
): Promise<Settings> {
  const follow = async (written: string) => {
    const path = (await index.find(resolvePath('', written) ?? ''))?.path ?? '';
    return pathOf(path) === path ? written : rewritePath(written, path, pathOf(path), false);
  };
  const { webRoot, webRoots } = settings;
  const pairs = Object.entries(webRoots ?? {}).map(
    async ([manifest, folder]) => [await follow(manifest), await follow(folder)] as const,
  );
  const rules = settings.encodings.map(async ({ files, encoding }) => ({
    files: files && (await follow(files)),
    encoding,
  }));
  return {
    ...settings,
    ...(await choicesAfter(settings, follow)),
    encodings: await Promise.all(rules),
    webRoot: webRoot && (await follow(webRoot)),
    webRoots: webRoots && Object.fromEntries(await Promise.all(pairs)),
  };
}

/** The settings of `after`, with each root that would not be found there again. */
export async function withWebRootsPinned(
  after: Project,
  roots: readonly Root[],
  { pathOf }: Relocation,
): Promise<Settings> {
  let { webRoots } = after.settings;
  for (const { manifest, folder, value } of roots) {
    // One above the project has no name in the settings, and its URLs keep telling it.
    if (manifest === undefined || value !== '') continue;
    const found = (await loadPack(after, pathOf(manifest)).catch(() => undefined))?.webRoot;
    if (found && (found.folder !== pathOf(folder) || found.value !== ''))
      webRoots = { ...webRoots, [pathOf(manifest)]: pathOf(folder) || '.' };
  }
  return { ...after.settings, webRoots };
}

export async function settingsEdits(
  project: Project,
  { webRoot, webRoots, encodings, template, sets }: Settings,
): Promise<Edit[]> {
  const change = { webRoot, webRoots, encodings, template, sets };
  const { settings: old } = project;
  if (
    JSON.stringify(Object.values(change)) ===
    JSON.stringify([old.webRoot, old.webRoots, old.encodings, old.template, old.sets])
  )
    return [];
  const writes = await editSettings(project, change, { addsVersion: false });
  return writes.map((write) => ({ ...write, names: [] }));
}

/** Warns of files that leave the web root, and of a page that moves away from it. */
export function outsideWebRoot(
  updates: readonly PathUpdate[],
  { files, pathOf }: Relocation,
): Problem[] {
  const fromRoots = updates.filter(({ reference }) => reference.root === 'web');
  const strays = fromRoots.flatMap(
    ({ loader: { root, path: manifest }, owner, reference: { path } }) =>
      root &&
      owner === manifest &&
      path !== undefined &&
      isInside(root.folder, path) &&
      !isInside(pathOf(root.folder), pathOf(path))
        ? notRewrittenIn(
            manifest,
            `${pathOf(path)} lies outside the web root, ${pathOf(root.folder)}, where the game may not reach it.`,
          )
        : [],
  );
  const bases = new Set(fromRoots.map(({ reference }) => reference.base));
  const pages = files.filter(
    ({ from, to }) =>
      foldName(nameOf(from)) === PAGE &&
      bases.has(folderOf(from)) &&
      pathOf(folderOf(from)) !== folderOf(to),
  );
  return [
    ...strays,
    ...pages.map(({ from }) =>
      notRewrittenIn(
        from,
        'The URLs in scripts and manifests still run from the folder that this page has left.',
      ),
    ),
  ];
}

/** Warns that the game's code was not read, when only its assets folder is open. */
export function codeAbove({ servedFrom }: Project, roots: readonly Root[]): Problem[] {
  const isServed =
    servedFrom !== undefined || roots.some(({ kind, value }) => kind === 'web' && value !== '');
  const message =
    'The game’s page and code lie above this folder, so paths in them were not read. Open the folder above to have those follow too.';
  return isServed ? [notRewrittenIn('', message)] : [];
}
