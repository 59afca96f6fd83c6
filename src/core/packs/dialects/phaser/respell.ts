import { groupBy } from '../../../base/collections';
import { setValue } from '../../../formats/json/edit';
import type { TextEdit } from '../../../formats/text/edits';
import { isRemoteUrl, pathOfUrl, urlOfPath } from '../../../formats/url';
import type { PackSource, Respellings } from '../../dialect';
import { respellingOf } from '../building-blocks/editing';
import { pathBelow, sharedFolder, tidy } from '../building-blocks/urls';
import { pagesFolder, setFields, urlIn } from './edit';
import { folderKeysOf } from './file-types';
import { asFolder, pagesFolderOf, readPhaser, type Section, textAt } from './read';

/** Where all of a section's files go to one folder, that changes its `path`, and not each URL. */
export function respellPhaser(source: PackSource, names: Respellings): TextEdit[] {
  const { text } = source;
  const newPath = respellingOf(names);
  const { entries } = readPhaser.now(source);

  return [...groupBy(entries, ({ section }) => section)].flatMap(([section, group]) => {
    const local = group.flatMap(({ files }) => files).filter(({ url }) => !isRemoteUrl(url));
    const moves = local.map((name) => ({ path: newPath(name), rest: pathOfUrl(name.url) }));
    const shared = section.folder === '' ? undefined : sharedFolder(moves);
    const moved = shared === undefined ? undefined : moveSection(text, section, shared);
    const edits = group.flatMap(({ node, type, files }) => {
      const fields = files.flatMap((name) => {
        const path = moved ? undefined : newPath(name);
        return path === undefined
          ? []
          : [[name.at, urlIn(section.folder, path, name.url)] as const];
      });
      for (const file of files) {
        const [keys, folder] = [folderKeysOf(type, file), file.inner?.folder];
        if (!keys || !folder) continue;
        const wanted = newPath(folder) ?? folder.text;
        const { text: found, baseUrl } = pagesFolderOf(node, moved?.setting ?? section, file, keys);
        if (found !== wanted)
          fields.push([[...file.at.slice(0, -1), keys[1]], pagesFolder(baseUrl, wanted)]);
      }
      return setFields(text, node, fields);
    });
    return [...(moved?.edits ?? []), ...edits];
  });
}

function moveSection(text: string, section: Section, folder: string) {
  const path = textAt(section.node, 'path');
  const base = sharedFolder([{ path: folder, rest: tidy(pathOfUrl(path)) }]);
  const baseUrl = path === '' ? folder : section.baseUrl === '' ? undefined : base;
  const [key, value] =
    baseUrl === undefined
      ? ['path', pathBelow(pathOfUrl(section.baseUrl), folder)]
      : ['baseURL', baseUrl];
  const old = textAt(section.node, key);
  const url = urlOfPath(value, old) + (old.endsWith('/') && value !== '' ? '/' : '');
  const setting = { ...section, [key === 'path' ? key : 'baseUrl']: asFolder(url) };
  return { setting, edits: setValue(text, section.node, [key], url) };
}
