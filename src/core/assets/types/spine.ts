import type { AssetType } from '../asset-type';
import { rewriteBareNames, type WrittenName } from '../relative-references';
import { namesMatching, scanWith, textMatches } from '../scan-names';
import { jsonType } from './json';

/** A skeleton names neither its atlas nor a picture: the game's code pairs them. */
export const spineTypes: readonly AssetType[] = [
  {
    name: 'spine-atlas',
    extensions: ['atlas'],
    fileNames: /\.atlas\.txt$/i,
    text: true,
    incidental: true,
    // Other tools give their JSON this extension.
    canLoad: textMatches((text) => !/^\s*[{<]/.test(text) && !text.includes('\0')),
    scan: scanWith(({ text }) => pagesIn(text)),
    rewriteNames: rewriteBareNames(/^\s|[:\r\n]|\s$/),
  },
  { name: 'skeleton', extensions: ['skel'], namesNothing: true },
  {
    ...jsonType,
    name: 'skeleton',
    standalone: false,
    mentionsIn: undefined,
    canLoad: textMatches((text) => /"skeleton"\s*:\s*\{[^{}]*"spine"\s*:/.test(text)),
  },
];

/** A page's name starts each block of lines. Before the first, `key: value` lines may stand. */
function pagesIn(text: string): WrittenName[] {
  const pages: WrittenName[] = [];
  let awaitsPage = true;
  for (const line of namesMatching(text, /[ \t]*([^\r\n]*)(?:\r\n?|\n|$)/dg, 'page')) {
    const target = line.target.trimEnd();
    if (target === '') awaitsPage = true;
    else if (awaitsPage && !(pages.length === 0 && target.includes(':'))) {
      const { start } = line.span;
      pages.push({ ...line, target, span: { start, end: start + target.length } });
      awaitsPage = false;
    }
  }
  return pages;
}
