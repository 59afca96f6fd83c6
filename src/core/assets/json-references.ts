import { ProblemError } from '../base/problem';
import type { Project } from '../context/project';
import type { TextFile } from '../files/text-file';
import { type JsonNode, parseJson } from '../formats/json/parse';
import { locate } from '../formats/text/lines';
import type { Scan } from './asset-type';
import { relativeReferences, type WrittenName } from './relative-references';

/** The scan of a JSON file whose names run from the folder `base`. One that does not parse throws. */
export async function scanJson(
  project: Project,
  { path, text }: Pick<TextFile, 'path' | 'text'>,
  base: string,
  namesIn: (root: JsonNode | undefined) => readonly WrittenName[],
): Promise<Scan> {
  const { root, diagnostics: faults } = parseJson(text);
  const [fault] = locate(path, text, faults);
  if (fault) throw ProblemError.from(fault);
  const { references, diagnostics } = await relativeReferences(project, base, namesIn(root));
  return { references, problems: locate(path, text, diagnostics) };
}
