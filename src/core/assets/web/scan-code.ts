import { append, getOrCreate } from '../../base/collections';
import type { Project } from '../../context/project';
import { encodingProblems, readTextFile } from '../../files/text-file';
import { valueAt } from '../../formats/json/change';
import { locate } from '../../formats/text/lines';
import type { Literal } from '../../formats/web/literal';
import { loadGamePaths } from '../../materials/game-paths/load';
import { findPacks, loadPack } from '../../packs/pack';
import type { Destination, Reference, Scan } from '../asset-type';
import { rewriteTextNames } from '../relative-references';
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

const idsByProject = new WeakMap<Project, Promise<ReadonlySet<string>>>();

/** A URL in code after a move. Undefined if it would climb above the page, or may be an asset's id. */
export async function pathInCode({ root, target }: Reference, { text, before }: Destination) {
  if (!root || text === target) return text;
  const ids = await getOrCreate(idsByProject, before.project, () => idsIn(before.project));
  return ids.has(target) || (text?.includes('../') && !target.includes('../')) ? undefined : text;
}

async function idsIn(project: Project): Promise<ReadonlySet<string>> {
  const ids = new Set<string>();
  for (const path of await findPacks(project)) {
    const pack = await loadPack(project, path).catch(() => undefined);
    for (const { id, value } of pack?.webRoot ? pack.document.assets : []) {
      const names = [valueAt(value, ['alias']) ?? id].flat();
      for (const name of names) if (typeof name === 'string') ids.add(name);
    }
  }
  return ids;
}

/** `escape` makes a path fit between its quotes. One that started with a dot keeps one, as imports must. */
export function rewriteCodeNames(escape: (path: string, old: string) => string) {
  return rewriteTextNames((path, old) =>
    escape(old.startsWith('.') && !/^\.\.?\//.test(path) ? `./${path}` : path, old),
  );
}
