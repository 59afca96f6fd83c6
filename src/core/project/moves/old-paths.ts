// Searches text of unknown format for an old path or an old prefix.
import type { PrefixChange } from '../../base/problem';
import { folderOf, foldName, isInside, nameOf } from '../../files/path';
import { isGameData } from '../../materials/game-paths/game-path';
import type { Leftover, Search } from './leftovers';

/** A file or folder that moves. Its paths are the project's and the game's, with either slash. */
export interface Moved {
  readonly from: readonly string[];
  readonly to: readonly string[];
  /** For a folder: the folded names of what it holds. */
  readonly children?: ReadonlySet<string>;
  /** Whether its name alone, in this file, is likely to mean it. */
  isMeantByName(file: string): boolean;
}

const NAME = String.raw`[\p{L}\d_.@$-]`;
const SLASH = String.raw`[\\/]+`;
const LONGEST_PATH = 400;
const PATH_BEFORE = new RegExp(String.raw`(?:^|(?<!${NAME}))(?:${NAME}+${SLASH})*$`, 'u');
const NEXT_SEGMENT = new RegExp(`^${SLASH}(${NAME}*)`, 'u');
/** A bundler's settings and a package's scripts name a folder by one word, as in `from: 'assets'`. */
const BUILD_FILE =
  /(^|\/)([^/]*\.(config|conf|dev|prod|common)\.[^/]+|(gulp|grunt)file\.\w+|package\.json)$/i;

export function searchForPaths(all: readonly Moved[]): Search {
  const searches = all.map((moved) => {
    const name = nameOf(moved.from[0] ?? '');
    // A model or a sound is named without its extension, and a PAA by its source's.
    const stem = moved.children ? name : name.replace(/\.(p3d|paa|wss|ogg|wav|rtm)$/i, '');
    const ending =
      stem === name
        ? ''
        : String.raw`(?:\.(?:${name.slice(stem.length + 1)}${/paa$/i.test(name) ? '|tga|png' : ''}))?`;
    return {
      moved,
      pattern: new RegExp(
        String.raw`(?<!${NAME})${escaped(stem)}${ending}(?!\.?[\p{L}\d_-])`,
        'giu',
      ),
      name,
    };
  });
  return (text, file) =>
    searches.flatMap(({ moved, pattern, name }) =>
      [...text.matchAll(pattern)].flatMap(({ 0: found, index }): Leftover[] => {
        const end = index + found.length;
        const before = pathBefore(text, index);
        const next = NEXT_SEGMENT.exec(text.slice(end, end + LONGEST_PATH))?.[1]?.replace(
          /\.+$/,
          '',
        );
        const isWholeName = found.length === name.length;
        const isLeft =
          namesOldPath(moved, segmentsOf(before), next) &&
          (before !== '' ||
            next !== undefined ||
            (isWholeName && (moved.children ? isBuiltBy(file, moved) : moved.isMeantByName(file))));
        const suggestion = newSpelling(moved, before);
        return isLeft && !isGameData(before)
          ? [{ start: index - before.length, end, suggestion }]
          : [];
      }),
    );
}

/** The new path, without the folders that the old one was written without, if it is still in them. */
function newSpelling({ from, to }: Moved, before: string): string {
  const kind = before.includes('\\') ? 1 : 0;
  const [old, path] = [segmentsOf(from[kind] ?? ''), to[kind] ?? ''];
  const written = segmentsOf(before);
  const unwritten = old.slice(0, -written.length - 1);
  const starts = (segments: readonly string[], start: readonly string[]) =>
    start.every((name, at) => name === segments[at]);
  return starts(old, [...unwritten, ...written]) && starts(segmentsOf(path), unwritten)
    ? path.replace(new RegExp(`^([^\\\\/]+[\\\\/]){${unwritten.length}}`), '')
    : path;
}

function isBuiltBy(file: string, { from: [folder = ''] }: Moved): boolean {
  return BUILD_FILE.test(file) && isInside(folderOf(file), folder);
}

/** Whether these folders before the name, and this segment after it, fit the old path and not the new. */
function namesOldPath(
  { from, to, children }: Moved,
  folders: readonly string[],
  next: string | undefined,
): boolean {
  const isChild =
    next !== undefined && [...(children ?? [])].some((child) => child.startsWith(foldName(next)));
  if (next !== undefined && !children) return false;
  const old = segmentsOf(from[0] ?? '').at(-1) ?? '';
  const agreement = (path: string) => {
    const segments = segmentsOf(path).reverse();
    const written = [...folders, old].reverse();
    const parting = written.findIndex((name, at) => name !== segments[at]);
    return parting < 0
      ? Infinity
      : parting === segments.length && (parting > 1 || isChild)
        ? parting + LONGEST_PATH
        : parting;
  };
  const [was, is] = [from, to].map((paths) => Math.max(...paths.map(agreement)));
  // What the folder does not hold may be a file that is missing, if all before it agrees.
  if (next !== undefined && !isChild && (folders.length === 0 || (was ?? 0) < LONGEST_PATH))
    return false;
  // With an unknown start, such as a macro's name, two segments must agree.
  return (was ?? 0) > (is ?? 0) && (was ?? 0) + (isChild && next !== '' ? 1 : 0) > 1;
}

/** A prefix of one segment is also a word, so it counts only before a slash or as a setting's value. */
export function searchForPrefixes(changes: readonly PrefixChange[]): Search {
  const searches = changes.flatMap(({ from, to }) => {
    const [old, wanted] = [from.split('\\'), to.split('\\')];
    const whole =
      old.map(escaped).join(SLASH) +
      (old.length === 1 ? String.raw`(?=[\\/])` : String.raw`(?![\p{L}\d_-])`);
    const inPath = {
      pattern: new RegExp(String.raw`(?<!${NAME}|\$\w+:[\\/]*)${whole}`, 'giu'),
      suggestion: to,
    };
    const asValues = old.flatMap((segment, at) => {
      const suggestion = old.length === wanted.length ? (wanted[at] ?? '') : to;
      if (wanted.some((each) => foldName(each) === foldName(segment))) return [];
      const setting = String.raw`(?<=#define[ \t]+\w*(?:PREFIX|COMPONENT)[ \t]+|\b(?:(?:main)?prefix|dir)[ \t]*=[ \t]*"?)`;
      return {
        pattern: new RegExp(
          String.raw`${escaped(segment)}(?<=${setting}.{${segment.length}})(?![\w\\/])`,
          'giu',
        ),
        suggestion,
      };
    });
    return [inPath, ...asValues];
  });
  return (text) =>
    searches.flatMap(({ pattern, suggestion }) =>
      [...text.matchAll(pattern)].map(({ 0: found, index: start }) => ({
        start,
        end: start + found.length,
        suggestion,
      })),
    );
}

function pathBefore(text: string, offset: number): string {
  return PATH_BEFORE.exec(text.slice(Math.max(0, offset - LONGEST_PATH), offset))?.[0] ?? '';
}

/** Folded, and without the `.` and `..` that a relative path may start with. */
function segmentsOf(path: string): string[] {
  return foldName(path)
    .split(/[\\/]/)
    .filter((name) => !/^\.{0,2}$/.test(name));
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}
