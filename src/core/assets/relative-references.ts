import { type Diagnostic, type Fix, ProblemError, type Span } from '../base/problem';
import type { Project } from '../context/project';
import { foldersThatFit } from '../context/web-folders';
import type { Write } from '../files/changes';
import { isAbsolute, relativePath, resolvePath } from '../files/path';
import { readTextFile, rewriteText } from '../files/text-file';
import { applyEdits } from '../formats/text/edits';
import { isDataUri, isFromSiteRoot, isRemote, pathOfUrl, urlOfPath } from '../formats/url';
import { quoteXml } from '../formats/web/xml';
import {
  caseMismatch,
  fileNameIn,
  missingFile,
  outsideOpenedFolder,
  outsideProject,
} from '../packs/resolve/find-path';
import type { NewName, Reference } from './asset-type';

/** A path as a file has it, before it is looked up. */
export interface WrittenName {
  readonly target: string;
  readonly span: Span;
  readonly label: string;
  /** `loaded`, unless the game may do without the file. */
  readonly weight?: 'loaded' | 'named' | 'passed-over';
  /** It is a URL that starts with a slash. */
  readonly isFromSiteRoot?: boolean;
}

export interface LookUp {
  readonly references: Reference[];
  /** `locate` gives them their file and line. */
  readonly diagnostics: Diagnostic[];
}

const MAX_CHOICES = 6;

/** A name that is written as a URL. */
export function asUrl(name: WrittenName): WrittenName {
  return { ...name, target: pathOfUrl(name.target), isFromSiteRoot: isFromSiteRoot(name.target) };
}

/** Looks up names that run from the folder `base`, and says what is wrong with them. */
export async function relativeReferences(
  project: Project,
  base: string,
  names: readonly WrittenName[],
): Promise<LookUp> {
  const found: LookUp = { references: [], diagnostics: [] };
  for (const name of names) {
    const { target, span, label, weight = 'loaded' } = name;
    if (target === '' || isDataUri(target)) continue;
    if (isRemote(target)) {
      found.references.push({ target, span, label, weight: 'outside' });
      continue;
    }
    const from = name.isFromSiteRoot ? ((await foldersThatFit(project, target))[0] ?? '') : base;
    const wanted = resolvePath(from, target);
    const path = wanted === undefined ? undefined : await project.index.findFile(wanted);
    const isAround = wanted === undefined && !isAbsolute(target) && weight !== 'passed-over';
    const root = name.isFromSiteRoot ? 'web' : undefined;
    found.references.push({
      target,
      span,
      label,
      weight: isAround ? 'outside' : weight,
      root,
      base: from,
      path,
    });
    if (
      weight === 'passed-over' ||
      (path !== undefined && path.normalize() === wanted?.normalize())
    )
      continue;
    const meant = path === undefined ? await project.index.named(fileNameIn(target)) : [path];
    const notFound = isAround
      ? outsideOpenedFolder
      : wanted === undefined
        ? outsideProject
        : missingFile;
    const fault = path === undefined ? notFound(target) : caseMismatch(target, path);
    const fixes = suggest(meant, (file) => relativePath(from, file));
    const diagnostic = { ...fault, span, target, ...fixes };
    const isSure = path !== undefined || (weight === 'loaded' && !isAround && !root);
    const severity = weight === 'loaded' ? fault.severity : 'warning';
    found.diagnostics.push(isSure ? diagnostic : withManualFixes({ ...diagnostic, severity }));
  }
  return found;
}

/** Marks a problem's fixes as manual, so that `--fix` skips them: the name may work as it is. */
export function withManualFixes<T extends Diagnostic>(problem: T): T {
  return { ...problem, fixes: problem.fixes?.map((fix) => ({ ...fix, manual: true })) };
}

/** The suggestion and the fixes of a name that may have meant one of these files. */
export function suggest(
  files: readonly string[],
  format: (file: string) => string,
): Pick<Diagnostic, 'suggestion' | 'fixes'> {
  const fixes = files
    .slice(0, MAX_CHOICES)
    .map((file): Fix => ({ kind: 'rewrite', label: `Use ${file}`, text: format(file) }));
  return { suggestion: files.length === 1 ? files[0] : undefined, fixes };
}

/** A `rewriteNames` for a text file, given how a name is written in place of the `old` text at its span. */
export function rewriteTextNames(quote: (name: string, old: string, wholeText: string) => string) {
  return async (project: Project, path: string, names: readonly NewName[]): Promise<Write> => {
    const file = await readTextFile(project.fs, path);
    const edits = names.map(({ span, text }) => ({
      ...span,
      text: quote(text, file.text.slice(span.start, span.end), file.text),
    }));
    return rewriteText(file, applyEdits(file.text, edits));
  };
}

export const rewriteJsonStrings = rewriteTextNames((name) => JSON.stringify(name));

export const rewriteXmlAttributes = rewriteTextNames(quoteXml);

export const rewriteJsonUrls = rewriteTextNames((path, old) =>
  JSON.stringify(urlOfPath(path, String(JSON.parse(old)))),
);

/** A `rewriteNames` for names that stand bare in a line, which any of the `ends` would cut short. */
export function rewriteBareNames(ends = /^\s|[\r\n]|\s$/) {
  return rewriteTextNames((name) => {
    if (!ends.test(name)) return name;
    throw new ProblemError('unsupported', `The format has no way to write the name "${name}".`);
  });
}

/** Marks a reference as running from the web root, which stays put when the file that holds it moves. */
export function fromWebRoot(reference: Reference): Reference {
  return { ...reference, root: 'web' };
}
