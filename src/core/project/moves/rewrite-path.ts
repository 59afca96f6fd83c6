import { foldName } from '../../files/path';

/** Ways in which people write a name whose letter case does not count. */
const CASINGS: readonly ((text: string) => string)[] = [
  (text) => text,
  (text) => text.toLowerCase(),
  (text) => text.toUpperCase(),
  (text) => text.charAt(0).toUpperCase() + text.slice(1),
];

/**
 * `written` names the path `from`. Returns it naming `to`, with as much as possible left as it
 * was: slashes, letter case, whatever comes first, and an extension that is left out or differs.
 */
export function rewritePath(
  written: string,
  from: string,
  to: string,
  ignoresCase: boolean,
): string {
  const [, lead = '', body = '', trail = ''] = /^(\s*)(.*?)([\\/\s]*)$/s.exec(written) ?? [];
  const [stem, oldStem, newStem, ending] = withoutEndings(body, from, to);
  const pieces = stem.split(/([\\/]+)/);
  const [old, wanted] = [segmentsOf(oldStem), segmentsOf(newStem)];
  const start = pieces.length - (2 * old.length - 1);
  const spelt = (at: number) => pieces[start + 2 * at] ?? '';
  const slash = pieces[start + 1] ?? pieces.at(-2) ?? (ignoresCase ? '\\' : '/');
  if (start < 0 || old.some((name, at) => foldName(name) !== foldName(spelt(at)))) {
    return segmentsOf(to).join(slash);
  }

  const same = (a = '', b = '') => (ignoresCase ? foldName(a) === foldName(b) : a === b);
  const shortest = Math.min(old.length, wanted.length);
  let [head, tail] = [0, 0];
  while (tail < shortest && same(old.at(-1 - tail), wanted.at(-1 - tail))) tail++;
  while (head < shortest - tail && same(old[head], wanted[head])) head++;

  const replaced = old.slice(head, old.length - tail);
  const fits = (casing: (text: string) => string) =>
    replaced.every((name, at) => casing(name) === spelt(head + at));
  const casing = (ignoresCase ? CASINGS.find(fits) : undefined) ?? String;
  const middle = wanted.slice(head, wanted.length - tail).map((name) => casing(name));
  const kept = tail === 0 ? [] : [pieces.slice(1 - 2 * tail).join('')];
  const before = pieces.slice(0, start + 2 * head).join('');
  const rest = [...middle, ...kept].join(slash);
  const joined = head === old.length && rest !== '' ? before + slash + rest : before + rest;
  return lead + joined.replace(/[\\/]+$/, '') + ending + trail;
}

function segmentsOf(path: string): string[] {
  return path.split(/[\\/]/).filter((name) => name !== '');
}

/** The three paths without their extensions, and the one to write. */
function withoutEndings(
  written: string,
  from: string,
  to: string,
): [string, string, string, string] {
  const endingOf = (path: string) => /(?<=[^\\/.])\.[^\\/.]+$/.exec(path)?.[0] ?? '';
  const cut = (path: string, ending: string) => path.slice(0, path.length - ending.length);
  const [oldEnding, newEnding] = [endingOf(from), endingOf(to)];
  const oldStem = cut(from, oldEnding);
  const isLeftOut =
    foldName(segmentsOf(written).at(-1) ?? '') === foldName(segmentsOf(oldStem).at(-1) ?? '');
  const own = isLeftOut ? '' : endingOf(written);
  return [
    cut(written, own),
    oldStem,
    cut(to, newEnding),
    oldEnding === newEnding ? own : newEnding,
  ];
}
