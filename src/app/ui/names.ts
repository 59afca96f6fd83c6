/** After a slash or a space, before `_`, `-` and `.`, and at a hump of camel case. */
const WORD_START = /(?<=[\\/ ])|(?<![\\/ _.-])(?=[_.-])|(?<=\p{Ll})(?=\p{Lu})/gu;
/** In characters. */
const LENGTHS = { start: 5, end: 7, longestWords: 16, longestFileName: 24 };

/** The pieces of a name between which a line may break. */
export function wordsOf(name: string): string[] {
  return name.split(WORD_START);
}

/**
 * Splits off the end of a name, which is what tells it from its neighbours: the file name of a
 * path, else its last words, else its last letters. A short name has no end.
 */
export function splitName(name: string): { start: string; end: string; isMidWord: boolean } {
  const fits = (end: string, longest: number) =>
    end.length >= LENGTHS.end && end.length <= Math.min(longest, name.length - LENGTHS.start);
  let words = '';
  for (const word of wordsOf(name).reverse()) if (words.length < LENGTHS.end) words = word + words;
  const fileName = /[\\/][^\\/]+$/.exec(name)?.[0] ?? '';
  const letters = Array.from(name).slice(-LENGTHS.end).join('');
  const whole = fits(fileName, LENGTHS.longestFileName)
    ? fileName
    : fits(words, LENGTHS.longestWords) && words;
  const end = whole || (fits(letters, Infinity) ? letters : '');
  return { start: name.slice(0, name.length - end.length), end, isMidWord: !whole };
}
