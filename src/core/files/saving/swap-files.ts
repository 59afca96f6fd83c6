// A store replaces a file by filling a swap file beside it, which a kill leaves behind.

/** Short enough to leave room for a suffix, whatever the characters. */
const stemOf = (name: string) => Array.from(name).slice(0, 54).join('');

export function swapNameOf(name: string, unique: string): string {
  return `${stemOf(name)}.${unique}.pwswap`;
}

/** Knows Chromium's names as well as ours. */
export function isSwapFileOf(name: string, candidate: string): boolean {
  return isSwapFile(candidate) && candidate.startsWith(stemOf(name));
}

export function isSwapFile(name: string): boolean {
  return /\.(cr|pw)swap$/.test(name);
}
