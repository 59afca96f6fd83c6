// What a file is to a pack, going by its name.
import { SETTINGS_FILE } from '../context/settings';
import { extensionOf, foldName, nameOf } from '../files/path';

const SYSTEM_FILES = new Set([SETTINGS_FILE, 'thumbs.db', 'desktop.ini']);
const CODE = new Set(
  `js mjs cjs jsx ts mts cts tsx vue svelte html htm nim dart cr clj cljs cljc java kt cs c cc cpp h
   hpp rs go py rb lua gd hx swift scene components sqf sh bat cmd ps1`.split(/\s+/),
);
const PAPERWORK =
  /^(readme|licen[cs]e|changelog|makefile|dockerfile|package(-lock)?\.json|[jt]sconfig.*\.json)(\.|$)|\.(md|lock|map|toml|ya?ml|gradle|nimble|s?css|code-workspace|config\.json)$|^\$\w+\$/;

/** Whether a file is worth listing in a pack. */
export function isPackable(path: string): boolean {
  const name = foldName(nameOf(path));
  return !name.startsWith('.') && !name.endsWith('.meta') && !SYSTEM_FILES.has(name);
}

export function isSourceCode(path: string): boolean {
  return CODE.has(extensionOf(path));
}

/** Whether a file looks like an asset, and not like a game's code or its project files. */
export function looksLikeAsset(path: string): boolean {
  return isPackable(path) && !isSourceCode(path) && !PAPERWORK.test(foldName(nameOf(path)));
}
