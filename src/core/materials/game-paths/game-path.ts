// A game path is how Arma 3 and DayZ name a file: `my_mod\data\crate_nohq.paa`, in any letter case.
import { foldName } from '../../files/path';

/** Joins with backslashes, whichever slashes the parts have, and leaves none at either end. */
export function joinGamePath(...parts: string[]): string {
  return parts
    .join('\\')
    .replace(/[\\/]{2,}|\//g, '\\')
    .replace(/^\\|\\$/g, '');
}

/** The same for two game paths that name the same file. */
export function foldGamePath(gamePath: string): string {
  return foldName(joinGamePath(gamePath.trim()));
}

/** Starts with a drive or a server. One leading backslash is a habit, even before a drive. */
export function isAbsoluteGamePath(path: string): boolean {
  return /^\s*(\\?[a-z]:|\\\\)/i.test(path);
}

/** A prefix as people type or paste it: `P:\my_mod\` means `my_mod`. */
export function tidyPrefix(typed: string): string {
  return joinGamePath(typed.trim().replace(/^[a-z]:/i, ''));
}

/** Under one of the folders that the games' own data uses. */
export function isGameData(gamePath: string): boolean {
  return /^[\\/]?(a3|dz|ca)[\\/]/i.test(gamePath);
}

/** The prefix that a folder's name suggests. One of the games' own would hide the game's files. */
export function prefixFromName(name: string): string {
  return isGameData(`${name}\\`) ? `${name}_mod` : name;
}

/** Under another of the engine's own folders. A mod could have these too. */
export function isEngineData(gamePath: string): boolean {
  return /^[\\/]?(bin|core|graphics|gui|scripts|sound|system|userconfig)[\\/]/i.test(gamePath);
}

/** The start of a game path that tells its mod. Many mods share the top folders `x` and `z`. */
export function modOf(gamePath: string): string {
  const segments = joinGamePath(gamePath).split('\\');
  return segments.slice(0, /^[xz]$/i.test(segments[0] ?? '') ? 2 : 1).join('\\');
}

/** The top, or a folder in it that many addons lie below, so that no one project has all of it. */
export function isSharedFolder(gamePath: string): boolean {
  return /^(|x|z|a3|dz|ca)$/i.test(gamePath);
}

/** True for the same path too. */
export function startsWithGamePath(gamePath: string, start: string): boolean {
  return `${foldGamePath(gamePath)}\\`.startsWith(`${foldGamePath(start)}\\`);
}

/** The engine adds these to the names of models, pictures, sounds and animations. */
export const IMPLIED_EXTENSIONS = ['p3d', 'paa', 'wss', 'ogg', 'wav', 'rtm'];
