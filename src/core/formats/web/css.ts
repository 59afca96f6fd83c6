import type { Literal } from './literal';

const STRING = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'`;
/** Comments and other strings are matched too, so that nothing inside them is. */
const TOKEN = new RegExp(
  String.raw`/\*[^]*?(?:\*/|$)|(?:\burl\(\s*|@import\s*|image-set\(\s*|\dx\s*,\s*)(${STRING})|\burl\(\s*([^\s"'()]+)|${STRING}`,
  'dgi',
);

/** What `url()` and `@import` name in a style sheet that starts at `offset` in its file. */
export function literalsInCss(css: string, offset = 0): Literal[] {
  return [...css.matchAll(TOKEN)].flatMap(({ 1: quoted, 2: bare, indices }) => {
    const [start] = indices?.[quoted ? 1 : 2] ?? [];
    if (start === undefined) return [];
    const text = quoted?.slice(1, -1) ?? bare ?? '';
    return { text, start: offset + start + (quoted ? 1 : 0), kind: 'url', key: 'url' };
  });
}
