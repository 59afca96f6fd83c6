import type { Project } from '../../../core/context/project';
import { withoutExtension } from '../../../core/files/path';
import { readTextFile } from '../../../core/files/text-file';
import { parseJson } from '../../../core/formats/json/parse';
import { readAtlas, readSpriteMap, readXmlAtlas } from '../../../core/formats/sprites/atlas';
import type { Grid, Sheet } from '../../../core/formats/sprites/sheet';
import { pathOfUrl } from '../../../core/formats/url';
import { parseXml, rootNameOf } from '../../../core/formats/web/xml';
import type { LoaderEffects } from '../../../core/packs/loader-effects';
import { findNamed } from '../../parts/preview/file-bytes';
import { useFileQuery, useListingQuery } from '../../session/queries';

/** The frames or the sound ranges that a file describes, if any. */
export async function readSprites({ fs }: Project, path: string) {
  const { text } = await readTextFile(fs, path);
  if (rootNameOf(text)) return { sheet: readXmlAtlas((await parseXml(text)).elements), ranges: [] };
  const { root } = parseJson(text);
  return { sheet: readAtlas(root), ranges: readSpriteMap(root) };
}

/** Without a path it waits. */
export function useSprites(path: string | undefined) {
  const read = path === undefined ? undefined : (project: Project) => readSprites(project, path);
  return useFileQuery(path ?? '', ['sprites'], read);
}

/** The file of each page, where it is found. */
export function pagePictures(project: Project, atlas: string, { pages }: Sheet) {
  return Promise.all(
    pages.map(async (name) =>
      name === undefined
        ? project.index.findFile(`${withoutExtension(atlas)}.png`)
        : (await findNamed(project, atlas, pathOfUrl(name)))?.path,
    ),
  );
}

export function usePagePictures(atlas: string, sheet: Sheet) {
  return useListingQuery(['atlas-pages', atlas, sheet.pages], (project) =>
    pagePictures(project, atlas, sheet),
  );
}

/** The grid that an asset's options cut its picture by. */
export function gridOf(effects: LoaderEffects = {}): Grid {
  const { 'frame-width': width = 0, 'frame-height': height = width } = effects;
  const { 'frame-margin': margin, 'frame-spacing': spacing } = effects;
  return {
    width,
    height,
    margin,
    spacing,
    first: effects['first-frame'],
    last: effects['last-frame'],
  };
}
