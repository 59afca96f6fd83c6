import { folderOf, relativePath } from '../../../files/path';
import { mapOf, valueAt, without } from '../../../formats/json/change';
import { urlOfPath } from '../../../formats/url';
import type { Dialect } from '../../dialect';
import { editPixi, rewritePixiNames } from './edit';
import { withPaths } from './read';
import { pixiReader } from './reader';

/** What `Assets.init({ manifest })` reads: bundles of assets, each under one or more aliases. */
export const pixi: Dialect = {
  ...pixiReader,
  label: 'PixiJS',
  emptyText: '{\n  "bundles": []\n}\n',
  fileName: (stem) => `${stem}.manifest.json`,
  assetFor(path, _type, { alternatives = [], pages = [], replacesPage } = {}) {
    const [page] = pages;
    const urls = [path, ...alternatives].map((each) => urlOfPath(each));
    const imageFilename = replacesPage && page && urlOfPath(relativePath(folderOf(path), page));
    const data = imageFilename ? mapOf({ imageFilename }) : undefined;
    return mapOf({ src: urls.length > 1 ? urls : urls[0], data });
  },
  loadsPages: (type, form) =>
    type === 'atlas' ? !['pages', 'xml', 'text'].includes(form ?? '') : type !== 'audio-sprite',
  withFiles: ({ value }, paths) => withPaths(value, paths),
  withFields: ({ value }) => mapOf({ src: value }),
  extrasOf({ value }) {
    const aliases = valueAt(value, ['alias']) ?? valueAt(value, ['name']);
    const others = Array.isArray(aliases) && aliases.length > 1 ? aliases.slice(1) : undefined;
    return new Map([
      ...mapOf({ aliases: others }),
      ...without(value, ['alias', 'name', 'src', 'srcs']),
    ]);
  },
  rewriteNames: rewritePixiNames,
  editAssets: editPixi,
};
