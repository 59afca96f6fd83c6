import type { TextEdit } from '../text/edits';
import type { Part } from './mapped-text';

/** The least that must change in one part. Its span is one of the file's text. */
export interface PartEdit extends TextEdit {
  readonly file: string;
  readonly part: Part;
}

/**
 * The edits that make a name's parts spell `wanted`: in one part if that is enough, else in one
 * for each segment that differs. Undefined if a part that no file spells would have to change.
 */
export function partEdits(parts: readonly Part[], wanted: string): PartEdit[] | undefined {
  const whole = inOnePart(parts, wanted);
  if (whole) return [whole];
  const segmentsOf = (text: string) => text.split(/(?<=[\\/])/);
  const [old, segments] = [segmentsOf(parts.map(({ text }) => text).join('')), segmentsOf(wanted)];
  if (old.length !== segments.length) return undefined;
  const edits = segments.flatMap((segment, at) =>
    segment === old[at] ? [] : [inOnePart(parts, old.with(at, segment).join(''))],
  );
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}

/** An argument is preferred to a definition, which other names may share. */
function inOnePart(parts: readonly Part[], wanted: string): PartEdit | undefined {
  const textOf = (some: readonly Part[]) => some.map(({ text }) => text).join('');
  const edits = parts.flatMap((part, at) => {
    const [head, tail] = [textOf(parts.slice(0, at)), textOf(parts.slice(at + 1))];
    const fits =
      wanted.length >= head.length + tail.length &&
      wanted.startsWith(head) &&
      wanted.endsWith(tail);
    if (!fits || part.file === undefined) return [];
    return narrowed(part, part.file, wanted.slice(head.length, wanted.length - tail.length));
  });
  return edits.findLast(({ part }) => part.role !== 'definition') ?? edits.at(-1);
}

function narrowed(part: Part, file: string, wanted: string): PartEdit {
  const { text: old, start } = part;
  const shortest = Math.min(old.length, wanted.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === wanted[head]) head++;
  while (tail < shortest - head && old.at(-1 - tail) === wanted.at(-1 - tail)) tail++;
  const text = wanted.slice(head, wanted.length - tail);
  return { file, part, start: start + head, end: start + old.length - tail, text };
}
