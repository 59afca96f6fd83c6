import { append } from '../../base/collections';
import type { Project } from '../../context/project';
import { encodingProblems, readTextFile } from '../../files/text-file';
import { locate } from '../../formats/text/lines';
import type { Literal } from '../../formats/web/literal';
import { loadGamePaths } from '../../materials/game-paths/load';
import type { AssetType, Reference, Scan } from '../asset-type';
import { respellText } from '../relative-references';
import { CodeUrls } from './code-urls';

/** The scan of a script, a page or a style sheet, with the literal that each reference comes from. */
export async function scanLiterals(
  project: Project,
  path: string,
  literalsIn: (text: string) => Literal[],
): Promise<Scan & { readonly literals: ReadonlyMap<Reference, Literal> }> {
  const file = await readTextFile(project.fs, path);
  const urls = new CodeUrls(project, path, (await loadGamePaths(project)).inProject);
  const literals = new Map<Reference, Literal>();
  for (const literal of literalsIn(file.text))
    for (const reference of await urls.referencesOf(literal)) literals.set(reference, literal);
  const problems = literals.size > 0 ? encodingProblems(file) : [];
  append(problems, locate(path, file.text, urls.diagnostics));
  return { references: [...literals.keys()], problems, literals };
}

/** A name that runs from the page cannot climb above it, so a file that leaves is listed. */
export const spellInCode: AssetType['spell'] = ({ root, target }, { text }) =>
  Promise.resolve(root && text?.includes('../') && !target.includes('../') ? undefined : text);

/** `escape` makes a path fit between its quotes. One that started with a dot keeps one, as imports must. */
export function respellInCode(escape: (path: string, old: string) => string) {
  return respellText((path, old) =>
    escape(old.startsWith('.') && !/^\.\.?\//.test(path) ? `./${path}` : path, old),
  );
}
