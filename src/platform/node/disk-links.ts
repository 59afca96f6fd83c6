import { statSync } from 'node:fs';
import { readdir, symlink } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import type { Link, Links } from '../../core/files/links';
import { foldName } from '../../core/files/path';
import { liesInside, linkTextAt, realPathOf, wayFrom } from './real-paths';

/** After a link, `..` leaves what the link leads to, which the text alone does not show. */
const STEPS_BACK = /(^|[\\/])(?!\.\.?[\\/])[^\\/]+[\\/]+\.\.([\\/]|$)/;

/** The symbolic links and junctions below the real folder `root`. */
export function linksIn(root: string): Links {
  return {
    at: (path) => Promise.resolve(path === '' ? undefined : readLink(root, join(root, path))),
    async namesIn(folder) {
      // A folder that cannot be listed is reported by `list`.
      const entries = await readdir(join(root, folder), { withFileTypes: true }).catch(() => []);
      return entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => name);
    },
  };
}

export async function makeLink(root: string, place: string, link: Link): Promise<void> {
  const target = resolve(root, link.to);
  const text = link.isAbsolute ? target : relative(dirname(place), target) || '.';
  if (!link.toFolder) return symlink(text, place, 'file');
  // On Windows a junction is always absolute, and is the only link that needs no privilege.
  if (link.isAbsolute) return symlink(text, place, 'junction');
  await symlink(text, place, 'dir').catch(() => symlink(text, place, 'junction'));
}

export function statThrough(link: string) {
  try {
    return statSync(link);
  } catch {
    return undefined;
  }
}

function readLink(root: string, path: string): Link | undefined {
  const text = linkTextAt(path);
  if (text === undefined) return undefined;
  const folder = realPathOf(dirname(path));
  const real = realPathOf(join(folder, basename(path)));
  const spelt = resolve(folder, text);
  // The links on the way are kept, where the project's own spelling of them is known.
  const isKept =
    !STEPS_BACK.test(text) &&
    foldName(spelt) !== foldName(real) &&
    (liesInside(root, spelt) || !liesInside(root, real));
  return {
    to: wayFrom(root, isKept ? spelt : real),
    isAbsolute: isAbsolute(text),
    toFolder: statThrough(path)?.isDirectory() ?? false,
  };
}
