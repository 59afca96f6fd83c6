// Bytes are read in each code page, and the reading that looks most like one language wins.
import { codeOf, type CodePage, decodeCodePage } from './code-pages';

/** Each language's letters beyond ASCII, the commonest first, and what it costs to assume it. */
const LANGUAGES = [
  ['äüöß', 0], // German
  ['éèàêçôîùûâœëï', 0], // French
  ['óáíéñúü', 0], // Spanish
  ['ãçáéíóõêúâàô', 0], // Portuguese
  ['èàòùéì', 0], // Italian
  ['äöåé', 0], // Swedish and Finnish
  ['øåæé', 0], // Danish and Norwegian
  ['ëéïèóö', 1], // Dutch
  ['ðáíóþæúöýé', 3], // Icelandic
  ['íáěéřýžčšůúňťďó', 0.5], // Czech
  ['łęążóśćńź', 0.5], // Polish
  ['áéöőóíüúű', 1], // Hungarian
  ['áíýčéžšúťľóňôäďĺŕ', 1], // Slovak
  ['čšžćđ', 1], // Croatian and Slovene
  ['ăţşîâ', 1], // Romanian
  ['оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё', 0], // Russian and Bulgarian
  ['оанивіертскудлмпязьбгчйхжцюшєїщфґ', 1], // Ukrainian
  ['аоиенрстјвдукмплзгбчшцћњжљхђфџќѓѕ', 3], // Serbian and Macedonian
  ['аныірсткелвдуяомпзўцьбчгшэйхжюёф', 3], // Belarusian
] as const;

/** Roughly in bits, so the least likely costs the most. */
const COSTS = {
  commonestLetter: 2,
  rarestLetter: 5,
  foreignLetter: 10,
  commonSign: 4,
  rareSign: 12,
  misplaced: 5,
  kana: 5,
  commonKanji: 8.5,
  rareKanji: 16,
  narrowKana: 6,
};
const COMMON_SIGNS = '’“”‘„–—…«»°©®™€£§№×±²³·•¿¡ºªµ´\xa0';
const SIGNS_IN_WORDS = '’´–—…·\xa0';
const OPENING_SIGNS = '£§¿¡±µ';
const LAST_COMMON_KANJI = 0x9872;
const SAMPLE_BYTES = 4096;
const LONGEST_WORD = 64;
/** Letters start here, and so do the second bytes of CP932. */
const FIRST_IN_WORD = 0x40;

const LETTER_COSTS = LANGUAGES.map(([letters, assumed]) => {
  const step = (COSTS.rarestLetter - COSTS.commonestLetter) / Math.max(letters.length, 12);
  const costOf = (letter: string) =>
    letters.includes(letter)
      ? COSTS.commonestLetter + step * letters.indexOf(letter)
      : COSTS.foreignLetter;
  return { assumed, costOf };
});

/** The candidates, the likeliest first. Only the words that are not ASCII are looked at. */
export function rankCodePages(
  texts: Iterable<Uint8Array>,
  candidates: readonly CodePage[],
): CodePage[] {
  const sample = sampleOf(texts);
  return candidates
    .map((page) => ({ page, cost: costOf(decodeCodePage(sample, page)?.text) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ page }) => page);
}

/** The first distinct words with a byte beyond ASCII, between spaces. */
export function sampleOf(texts: Iterable<Uint8Array>): Uint8Array {
  const sample: number[] = [];
  const seen = new Set<string>();
  for (const bytes of texts) {
    const isInWord = (at: number) => (bytes[at] ?? 0) >= FIRST_IN_WORD;
    for (let at = 0; at < bytes.length && sample.length < SAMPLE_BYTES; at++) {
      if ((bytes[at] ?? 0) < 0x80) continue;
      let start = at;
      while (isInWord(start - 1) && at - start < LONGEST_WORD) start--;
      while (isInWord(at) && at - start < SAMPLE_BYTES) at++;
      // A word that is cut could end in half a character.
      if (isInWord(at))
        return Uint8Array.from([...sample, ...wholePart(bytes.subarray(start, at))]);
      const word = bytes.subarray(start, at);
      const key = String.fromCharCode(...word);
      if (!seen.has(key)) sample.push(...word, 0x20);
      seen.add(key);
    }
  }
  return Uint8Array.from(sample);
}

function wholePart(word: Uint8Array): Uint8Array {
  return decodeCodePage(word, 'cp932') ? word : word.subarray(0, -1);
}

function costOf(text: string | undefined): number {
  if (text === undefined) return Number.MAX_VALUE;
  const letters = new Map<string, number>();
  let cost = 0;
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/g)) {
    const [before, after] = [text.charAt(index - 1), text.charAt(index + 1)];
    if (character >= '\u3000') cost += japaneseCost(character, before + after);
    else if (COMMON_SIGNS.includes(character) || !isLetter(character))
      cost += signCost(character, before, after);
    else {
      const letter = character.toLowerCase();
      letters.set(letter, (letters.get(letter) ?? 0) + 1);
      cost += placeCost(character, before, after);
    }
  }
  const byLanguage = LETTER_COSTS.map(({ assumed, costOf }) =>
    [...letters].reduce<number>((sum, [letter, times]) => sum + times * costOf(letter), assumed),
  );
  return cost + Math.min(...byLanguage);
}

function signCost(sign: string, before: string, after: string): number {
  const splitsWord = isLetter(before) && isLetter(after) && !SIGNS_IN_WORDS.includes(sign);
  const endsWord = isLetter(before) && OPENING_SIGNS.includes(sign);
  const cost = COMMON_SIGNS.includes(sign) ? COSTS.commonSign : COSTS.rareSign;
  return cost + (splitsWord || endsWord ? COSTS.misplaced : 0);
}

/** Cyrillic keeps apart from Latin, accented letters stand among plain ones, and capitals come first. */
function placeCost(letter: string, before: string, after: string): number {
  const isCapital = letter !== letter.toLowerCase();
  const isAlone = !isLetter(before + after);
  const besidePlain = /[a-z]/i.test(before + after);
  const isMisplaced = /\p{Script=Cyrillic}/u.test(letter)
    ? besidePlain || isAlone
    : !besidePlain && (!isAlone || isCapital);
  const followsSmall = isCapital && /\p{Ll}/u.test(before);
  return Number(isCapital) + COSTS.misplaced * (Number(isMisplaced) + Number(followsSmall));
}

function japaneseCost(character: string, neighbours: string): number {
  const code = codeOf(character, 'cp932') ?? Infinity;
  const place = /[a-z]/.test(neighbours) ? COSTS.misplaced : 0;
  if (code <= 0xff) return place + COSTS.narrowKana;
  if (/[\u3000-\u30ff]/.test(character)) return place + COSTS.kana;
  return place + (code <= LAST_COMMON_KANJI ? COSTS.commonKanji : COSTS.rareKanji);
}

function isLetter(text: string): boolean {
  return /\p{L}/u.test(text);
}
