import { ProblemError } from '../base/problem';
import type { Project } from '../context/project';
import { folderOf } from '../files/path';
import { encodingProblems, readTextFile, type TextFile } from '../files/text-file';
import {
  itemsOf,
  type JsonNode,
  nodeAt,
  type ParsedJson,
  parseJson,
  propertiesOf,
  spanOf,
} from '../formats/json/parse';
import { locate } from '../formats/text/lines';
import { type Element, parseXml, rootNameOf } from '../formats/web/xml';
import type { Scan } from './asset-type';
import { relativeReferences, type WrittenName } from './relative-references';

const HEAD_BYTES = 4096;

/** A `canLoad` for a type that is known by its text. A file that cannot be read is not of it. */
export function textMatches(test: (text: string) => boolean) {
  return async ({ fs }: Project, path: string): Promise<boolean> => {
    const file = await readTextFile(fs, path).catch(() => undefined);
    return file !== undefined && test(file.text);
  };
}

/** The strings at a path of keys, in which `*` is every item of a list or value of an object. */
export function namesAt(
  node: JsonNode | undefined,
  [key, ...rest]: readonly string[],
  label: string,
): WrittenName[] {
  if (key === undefined)
    return node?.type === 'string'
      ? [{ target: String(node.value), span: spanOf(node), label }]
      : [];
  const inner = key === '*' ? membersOf(node) : [nodeAt(node, [key])];
  return inner.flatMap((each) => namesAt(each, rest, label));
}

export function membersOf(node: JsonNode | undefined): JsonNode[] {
  return node?.type === 'object' ? propertiesOf(node).map(({ value }) => value) : itemsOf(node);
}

/** A `canLoad` for XML with one of these root elements. */
export function rootIsOneOf(...names: string[]) {
  return async ({ fs }: Project, path: string): Promise<boolean> => {
    const head = await fs.readRange(path, 0, HEAD_BYTES).catch(() => undefined);
    // Markup is ASCII, with a zero beside each character in UTF-16.
    const text = String.fromCharCode(
      ...[...(head ?? [])].filter((byte) => byte > 0 && byte < 0x80),
    );
    return names.includes(rootNameOf(text) ?? '');
  };
}

export function nameIn(element: Element, attribute: string, label: string): WrittenName[] {
  const found = element.attribute(attribute);
  return found ? [{ target: found.value, span: found.span, label }] : [];
}

/** The first group of each match of a pattern with the flags `d` and `g`. */
export function namesMatching(text: string, pattern: RegExp, label: string): WrittenName[] {
  return Array.from(text.matchAll(pattern), ({ 1: target = '', indices }) => {
    const [start = 0, end = 0] = indices?.[1] ?? [];
    return { target, span: { start, end }, label };
  });
}

/** The scan of a text file whose names run from the folder `base`, by default its own. */
export async function scanNames(
  project: Project,
  file: TextFile,
  names: readonly WrittenName[],
  base = folderOf(file.path),
): Promise<Scan> {
  const { references, diagnostics } = await relativeReferences(project, base, names);
  const faults = locate(file.path, file.text, diagnostics);
  return { references, problems: [...encodingProblems(file), ...faults] };
}

/** The file's tree, read as JSON unless another parser is given. Throws if it does not parse. */
export function treeOf(
  { path, text }: TextFile,
  parse: (text: string) => Partial<ParsedJson> = parseJson,
): JsonNode | undefined {
  const { root, diagnostics = [] } = parse(text);
  const [fault] = locate(path, text, diagnostics);
  if (fault) throw ProblemError.from(fault);
  return root;
}

/** The elements of an XML file. Throws if it does not parse. */
export async function elementsOf({ path, text }: TextFile): Promise<Element[]> {
  const { elements, fault } = await parseXml(text);
  const [problem] = locate(path, text, fault ? [fault] : []);
  if (problem) throw ProblemError.from(problem);
  return elements;
}

/** A `scan` for a text file whose names run from its own folder. */
export function scanWith(namesIn: (file: TextFile) => WrittenName[] | Promise<WrittenName[]>) {
  return async (project: Project, path: string): Promise<Scan> => {
    const file = await readTextFile(project.fs, path);
    return scanNames(project, file, await namesIn(file));
  };
}
