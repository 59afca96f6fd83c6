import { foldersThatFit } from '../../context/web-folders';
import { folderOf, resolvePath } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import type { AssetType } from '../asset-type';
import { asUrl, fromWebRoot, rewriteJsonUrls } from '../relative-references';
import { namesAt, scanNames, textMatches, treeOf } from '../scan-names';

/** What audiosprite writes: named stretches of one sound, and that sound in each format. */
export const audioSpriteType: AssetType = {
  name: 'audio-sprite',
  extensions: ['json'],
  text: true,
  incidental: true,
  canLoad: textMatches((text) => /"spritemap"\s*:\s*\{/.test(text)),
  async scan(project, path) {
    const file = await readTextFile(project.fs, path);
    const names = namesAt(treeOf(file), ['resources', '*'], 'sound').map((name) =>
      asUrl({ ...name, weight: 'named' }),
    );
    // They run from the page, and the file does not say where that is.
    const first = names[0]?.target ?? '';
    const beside = await project.index.findFile(resolvePath(folderOf(path), first) ?? '');
    const [base] = beside === undefined ? await foldersThatFit(project, first) : [];
    const scan = await scanNames(project, file, names, base);
    return base === undefined ? scan : { ...scan, references: scan.references.map(fromWebRoot) };
  },
  rewriteNames: rewriteJsonUrls,
};
