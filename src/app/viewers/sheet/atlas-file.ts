import type { Project } from '../../../core/context/project';
import { folderOf, resolvePath, withoutExtension } from '../../../core/files/path';
import { readTextFile } from '../../../core/files/text-file';
import { parseJson } from '../../../core/formats/json/parse';
import { readAtlas, readSpriteMap, readXmlAtlas } from '../../../core/formats/sprites/atlas';
import type { Sheet } from '../../../core/formats/sprites/sheet';
import { pathOfUrl } from '../../../core/formats/url';
import { parseXml, rootNameOf } from '../../../core/formats/web/xml';
import { fileNameIn } from '../../../core/packs/resolve/find-path';
import { useFileQuery, useListingQuery } from '../../session/queries';

/** The frames or the sound ranges that a file describes, if any. Without a path it waits. */
export function useSprites(path: string | undefined) {
  const read = async ({ fs }: Project) => {
    const { text } = await readTextFile(fs, path ?? '');
    if (rootNameOf(text))
      return { sheet: readXmlAtlas((await parseXml(text)).elements), ranges: [] };
    const { root } = parseJson(text);
    return { sheet: readAtlas(root), ranges: readSpriteMap(root) };
  };
  return useFileQuery(path ?? '', ['sprites'], path === undefined ? undefined : read);
}

/** The file of each page: beside the atlas, else the one of its name in the project. */
export function usePagePictures(atlas: string, { pages }: Sheet) {
  return useListingQuery(['atlas-pages', atlas, pages], ({ index }) =>
    Promise.all(
      pages.map(async (name) => {
        const wanted =
          name === undefined
            ? `${withoutExtension(atlas)}.png`
            : resolvePath(folderOf(atlas), pathOfUrl(name));
        const beside = wanted === undefined ? undefined : await index.findFile(wanted);
        if (beside !== undefined || name === undefined) return beside;
        const namesakes = await index.named(fileNameIn(name));
        return namesakes.length === 1 ? namesakes[0] : undefined;
      }),
    ),
  );
}
