import type { Project } from '../context/project';
import { readTextFile } from '../files/text-file';
import { itemsOf, type JsonNode, nodeAt, spanOf } from '../formats/json/parse';
import type { WrittenName } from './relative-references';

/** A `canLoad` for a type that is known by its text. A file that cannot be read is not of it. */
export function textMatches(test: (text: string) => boolean) {
  return async ({ fs }: Project, path: string): Promise<boolean> => {
    const file = await readTextFile(fs, path).catch(() => undefined);
    return file !== undefined && test(file.text);
  };
}

/** The strings at a path of keys, in which `*` is every item of a list. */
export function namesAt(
  node: JsonNode | undefined,
  [key, ...rest]: readonly string[],
  label: string,
): WrittenName[] {
  if (key === undefined)
    return node?.type === 'string'
      ? [{ target: String(node.value), span: spanOf(node), label }]
      : [];
  const inner = key === '*' ? itemsOf(node) : [nodeAt(node, [key])];
  return inner.flatMap((each) => namesAt(each, rest, label));
}
