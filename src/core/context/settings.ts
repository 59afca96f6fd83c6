import type * as z from 'zod/mini';
import { type Diagnostic, type Problem, toProblem } from '../base/problem';
import type { FileIndex } from '../files/file-index';
import type { ReadableFileSystem } from '../files/file-system';
import { foldersAbove } from '../files/path';
import { pathMatcher } from '../files/search';
import { encodingProblems, readTextFile } from '../files/text-file';
import { type JsonNode, nodeAt, parseJson, spanOf, valueOf } from '../formats/json/parse';
import { printJson } from '../formats/json/print';
import { locate } from '../formats/text/lines';
import { SETTINGS_FILE } from './project';
import { type Settings, settingsSchema } from './settings-schema';

export { SETTINGS_FILE };

const DEFAULTS = settingsSchema.parse({});

/** A settings file that cannot be used gives the defaults, and says why. */
export async function readSettings(
  fs: ReadableFileSystem,
  index: FileIndex,
  isTypeName: (name: string) => boolean,
): Promise<{ settings: Settings; problems: Problem[] }> {
  try {
    const path = await index.findFile(SETTINGS_FILE);
    if (path === undefined) return { settings: DEFAULTS, problems: [] };
    const file = await readTextFile(fs, path);
    const { settings, diagnostics } = parseSettings(file.text, isTypeName);
    return {
      settings,
      problems: [...encodingProblems(file), ...locate(path, file.text, diagnostics)],
    };
  } catch (error) {
    return { settings: DEFAULTS, problems: [toProblem(error, SETTINGS_FILE)] };
  }
}

function parseSettings(
  text: string,
  isTypeName: (name: string) => boolean,
): { settings: Settings; diagnostics: Diagnostic[] } {
  // An empty file is a handy way to mark the project root.
  if (text.trim() === '') return { settings: DEFAULTS, diagnostics: [] };
  const { root, diagnostics } = parseJson(text);
  if (!root || diagnostics.length > 0) return { settings: DEFAULTS, diagnostics };
  const result = settingsSchema.safeParse(JSON.parse(printJson(valueOf(root, text))));
  if (result.success)
    return { settings: result.data, diagnostics: unknownTypes(result.data, root, isTypeName) };
  return {
    settings: DEFAULTS,
    diagnostics: result.error.issues.map((issue) => describe(issue, root)),
  };
}

function unknownTypes(
  { assetTypes }: Settings,
  root: JsonNode,
  isTypeName: (name: string) => boolean,
) {
  return assetTypes.flatMap(({ extension, showAs }, at): Diagnostic[] => {
    if (isTypeName(showAs)) return [];
    const message = `"${showAs}" is not the name or the extension of a built-in type, so the type "${extension}" is not used. Try "json", "text", "image", "audio" or "font".`;
    const span = spanOf(nodeAt(root, ['assetTypes', at, 'showAs']) ?? root);
    return [{ code: 'bad-setting', severity: 'error', message, span }];
  });
}

function describe(issue: z.core.$ZodIssue, root: JsonNode): Diagnostic {
  const path = issue.path.filter((key) => typeof key !== 'symbol');
  const expected =
    issue.code === 'invalid_value'
      ? `must be ${issue.values.map((value) => printJson(value)).join(' or ')}`
      : issue.code === 'invalid_type'
        ? `must be of type ${issue.expected}`
        : issue.message;
  return {
    code: 'bad-setting',
    severity: 'error',
    message: `${path.length > 0 ? `"${path.join('.')}"` : 'The file'} ${expected}. Default settings are used until it is corrected.`,
    span: spanOf(nodeAt(root, path) ?? root),
  };
}

/** Tells the problems that the `ignore` setting leaves out. A folder stands for all below it. */
export function ignoredBy({
  ignore,
}: Settings): (problem: Pick<Problem, 'file' | 'code'>) => boolean {
  const rules = ignore.map((entry) => {
    const { files, codes } = typeof entry === 'string' ? { files: entry, codes: undefined } : entry;
    const glob = files.replace(/^\.?[\\/]|[\\/]$/g, '') || '**';
    // After a leading slash, the glob is tried on whole paths even if it has no other.
    const root = /^\.?[\\/]/.test(files) ? '/' : '';
    const matches = pathMatcher(root + glob, 'glob');
    return { codes, matches: (path: string) => matches(root + path) };
  });
  return ({ file, code }) =>
    rules.some(
      ({ codes, matches }) =>
        (codes?.includes(code) ?? true) && [file, ...foldersAbove(file)].some(matches),
    );
}
