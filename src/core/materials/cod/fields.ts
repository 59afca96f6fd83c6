import { getOrCreate } from '../../base/collections';
import type { Source } from './sources';
import { FIELD } from './tokens';

/** A field that a template names, with what its uses tell about it. */
export interface FieldUse {
  /** As it is first spelt. */
  readonly name: string;
  /** False where only skipped branches name it. */
  readonly isRead: boolean;
  /** It stands alone as a condition, so it is 0 or 1. */
  isSwitch: boolean;
  isImage: boolean;
  /** The texts that it is compared with. */
  readonly choices: Set<string>;
}

export function fieldsOf(sources: readonly Source[], read: ReadonlySet<string>): FieldUse[] {
  const uses = new Map<string, FieldUse>();
  for (const line of sources.flatMap(({ lines }) => lines)) {
    for (const { 0: written, 2: plain, 3: image, index } of line.matchAll(FIELD)) {
      const name = plain ?? image ?? '';
      const use = getOrCreate(uses, name.toLowerCase(), () => ({
        name,
        isRead: read.has(name.toLowerCase()),
        isSwitch: false,
        isImage: false,
        choices: new Set<string>(),
      }));
      const before = line.slice(Math.max(0, index - 16), index).trimEnd();
      const after = line.slice(index + written.length);
      const choice = /^"\s*[=!]=\s*"([^"@]+)"/.exec(after)?.[1];
      if (choice !== undefined) use.choices.add(choice);
      use.isImage ||= image !== undefined;
      use.isSwitch ||= /(if|!|&&|\|\|)[\s(]*$/.test(before) && /^[\s)]*($|&&|\|\|)/.test(after);
    }
  }
  return [...uses.values()];
}
