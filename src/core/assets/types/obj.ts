import { LIMITS } from '../../base/limits';
import { codePageChooser } from '../../files/encoding-rules';
import { readTextFile, toTextFile } from '../../files/text-file';
import type { AssetType } from '../asset-type';
import { rewriteBareNames, type WrittenName } from '../relative-references';
import { namesMatching, scanNames, scanWith } from '../scan-names';

/** How much of a huge file is read. Exporters name the materials before the first vertex. */
const HEAD_BYTES = 64 * 1024;
const LIBRARIES = /^[ \t]*mtllib[ \t]+(\S(?:[^\r\n]*\S)?)/dgm;
/** A flag with its numbers, or with its one word. */
const OPTION = String.raw`-(?:blendu|blendv|cc|clamp|imfchan|type)[ \t]+\w+[ \t]+|-[a-z]+(?:[ \t]+[-+]?[\d.]+(?:e[-+]?\d+)?)+[ \t]+`;
const MAPS = new RegExp(
  String.raw`^[ \t]*(?:map_(?!aat\b)\w+|bump|norm|disp|decal|refl)[ \t]+(?:${OPTION})*(\S.*?)(?=[ \t]+#[ \t]|[ \t]*$)`,
  'dgim',
);

export const objType: AssetType = {
  name: 'model',
  extensions: ['obj'],
  incidental: true,
  async scan(project, path) {
    const isHuge = ((await project.fs.stat(path))?.size ?? 0) > LIMITS.textFileBytes;
    const file = isHuge
      ? toTextFile(
          path,
          await project.fs.readRange(path, 0, HEAD_BYTES),
          codePageChooser(project.encodings)(path),
        )
      : await readTextFile(project.fs, path);
    // three.js leaves it to the game to load them, and many games paint their models in code.
    const names = librariesIn(file.text);
    return scanNames(
      project,
      file,
      names.map((name) => ({ ...name, weight: 'named' })),
    );
  },
  rewriteNames: rewriteBareNames(),
};

export const mtlType: AssetType = {
  name: 'model-materials',
  extensions: ['mtl'],
  text: true,
  incidental: true,
  scan: scanWith(({ text }) => mapsIn(text)),
  rewriteNames: rewriteBareNames(),
};

export function librariesIn(obj: string): WrittenName[] {
  return namesMatching(obj, LIBRARIES, 'materials').flatMap(eachLibrary);
}

/** Some exporters write a dot where a material has no map. */
export function mapsIn(mtl: string): WrittenName[] {
  return namesMatching(mtl, MAPS, 'map').filter(({ target }) => target !== '.');
}

/** A line names one library, whose name may have spaces, or several. */
function eachLibrary(line: WrittenName): WrittenName[] {
  const names = namesMatching(line.target, /(\S.*?(?:\.mtl(?=\s)|$))/dgi, line.label);
  const shift = (offset: number) => line.span.start + offset;
  return names.map((name) => ({
    ...name,
    span: { start: shift(name.span.start), end: shift(name.span.end) },
  }));
}
