import { folderOf, foldersAbove, nameOf } from '../../../files/path';
import type { DialectReader } from '../../reader';
import { bestRootAmong, sampleOf } from '../building-blocks/roots';
import { parseJ3mapPack } from './read';

const USUAL_ROOTS = ['assets', 'resources'];

export const j3mapReader: DialectReader = {
  name: 'j3map',
  extensions: ['j3map'],
  rules: { rootName: 'Asset root', holdsValues: true, loadsWhole: true },
  detect: () => true,
  parse: parseJ3mapPack,
  async bases(path, document, project) {
    // The engine never looks beside the file, so a match there is more likely a mistake than a root.
    const roots = foldersAbove(path).filter(
      (folder) => folder !== folderOf(path) || USUAL_ROOTS.includes(nameOf(folder)),
    );
    return [(await bestRootAmong(roots.reverse(), sampleOf(document), project))?.folder ?? ''];
  },
};
