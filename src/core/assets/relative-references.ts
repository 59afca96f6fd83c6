import type { Diagnostic, Fix, Span } from '../base/problem';
import type { Project } from '../context/project';
import type { Write } from '../files/changes';
import { relativePath, resolvePath } from '../files/path';
import { readTextFile, rewriteText } from '../files/text-file';
import { applyEdits } from '../formats/text/edits';
import { fileNameIn, isRemote } from '../packs/resolve/find-path';
import type { NewName, Reference } from './asset-type';

export interface WrittenName {
  readonly target: string;
  readonly span: Span;
  readonly label: string;
}

export interface LookUp {
  readonly references: Reference[];
  /** `locate` gives them their file and line. */
  readonly diagnostics: Diagnostic[];
}

const MOST_CHOICES = 6;

/** Looks up names that run from the folder `base`, and says what is wrong with them. */
export async function relativeReferences(
  project: Project,
  base: string,
  names: readonly WrittenName[],
): Promise<LookUp> {
  const found: LookUp = { references: [], diagnostics: [] };
  for (const name of names) {
    const { target, span } = name;
    if (target === '' || /^data:/i.test(target)) continue;
    if (isRemote(target)) {
      found.references.push({ ...name, weight: 'outside' });
      continue;
    }
    const wanted = resolvePath(base, target);
    const path = wanted === undefined ? undefined : await project.index.findFile(wanted);
    found.references.push({ ...name, weight: 'loaded', base, path });
    if (path !== undefined && path.normalize() === wanted?.normalize()) continue;
    const meant = path === undefined ? await project.index.named(fileNameIn(target)) : [path];
    found.diagnostics.push({
      ...faultOf(target, wanted, path),
      span,
      target,
      ...offer(meant, (file) => relativePath(base, file)),
    });
  }
  return found;
}

function faultOf(target: string, wanted: string | undefined, path: string | undefined): Diagnostic {
  if (path !== undefined) {
    const message = `"${target}" is spelt "${path}" on disk. It will not load where letter case counts.`;
    return { code: 'case-mismatch', severity: 'warning', message };
  }
  return wanted === undefined
    ? { code: 'outside-root', severity: 'error', message: `"${target}" leads out of the project.` }
    : { code: 'missing-file', severity: 'error', message: `"${target}" does not exist.` };
}

/** The suggestion and the fixes of a name that may have meant one of these files. */
export function offer(
  files: readonly string[],
  spell: (file: string) => string,
): Pick<Diagnostic, 'suggestion' | 'fixes'> {
  const fixes = files
    .slice(0, MOST_CHOICES)
    .map((file): Fix => ({ kind: 'respell', label: `Use ${file}`, text: spell(file) }));
  return { suggestion: files.length === 1 ? files[0] : undefined, fixes };
}

/** A `respell` for a text file, given how a name is written in place of the `old` text at its span. */
export function respellText(quote: (name: string, old: string, wholeText: string) => string) {
  return async (project: Project, path: string, names: readonly NewName[]): Promise<Write> => {
    const file = await readTextFile(project.fs, path);
    const edits = names.map(({ span, text }) => ({
      ...span,
      text: quote(text, file.text.slice(span.start, span.end), file.text),
    }));
    return rewriteText(file, applyEdits(file.text, edits));
  };
}

export const respellJsonStrings = respellText((name) => JSON.stringify(name));
