import type { Problem } from '../base/problem';
import type { FileIndex, Walk } from '../files/file-index';
import { realPath } from '../files/links';
import { nameOf } from '../files/path';
import { SAVE_FOLDER } from '../files/saving/journal';

const LITTER = /^(\.DS_Store|\._.*|\.directory|(eh)?thumbs\.db|desktop\.ini)$/is;
const SECRETS = /^(\.env(rc|\..*)?|\.npmrc|\.netrc|\.git-credentials)$/is;

/** The files of a folder that its export ships, and a note for all else but `exclude`. */
export async function sortOut(index: FileIndex, walk: Walk, exclude?: string) {
  const shipped: string[] = [];
  const problems = walk.skipped
    .filter((folder) => nameOf(folder) !== SAVE_FOLDER)
    .map((folder) => leftOut(folder, "It is a tool's folder."));
  for (const file of walk.files) {
    const real = walk.links.length > 0 ? await realPath(index.links, file) : file;
    if (real === exclude) continue;
    if (SECRETS.test(nameOf(file))) problems.push(leftOut(file, 'It may hold secrets.'));
    else if (LITTER.test(nameOf(file))) {
      const cause = 'What Finder and Explorer leave in folders is left out of the export.';
      problems.push({ ...leftOut(file, 'A file manager made it.'), cause });
    } else shipped.push(file);
  }
  return { shipped, problems };
}

function leftOut(file: string, reason: string): Problem {
  const message = `This is left out of the export. ${reason}`;
  return { code: 'left-out', severity: 'info', file, message };
}
