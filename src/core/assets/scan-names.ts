import { ProblemError } from '../base/problem';
import type { Project } from '../context/project';
import { folderOf } from '../files/path';
import { encodingProblems, readTextFile, type TextFile } from '../files/text-file';
import { type JsonNode, type ParsedJson, parseJson } from '../formats/json/parse';
import { locate } from '../formats/text/lines';
import { type Element, parseXml } from '../formats/web/xml';
import type { Scan } from './asset-type';
import { relativeReferences, type WrittenName } from './relative-references';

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
