import * as z from 'zod/mini';
import { type Diagnostic, type Problem, toProblem } from '../base/problem';
import type { FileIndex } from '../files/file-index';
import type { ReadableFileSystem } from '../files/file-system';
import { encodingProblems, readTextFile } from '../files/text-file';
import { type JsonNode, nodeAt, parseJson, spanOf, valueOf } from '../formats/json/parse';
import { printJson } from '../formats/json/print';
import { locate } from '../formats/text/lines';

export const SETTINGS_FILE = 'packwright.json';
export const SETTINGS_VERSION = 1;

const settingsSchema = z.object({
  version: z._default(z.literal(SETTINGS_VERSION), SETTINGS_VERSION),
  /** Where new paths in packs run from. The Nim loader reads from the root only. */
  newPathsFrom: z._default(z.enum(['pack', 'root']), 'pack'),
});

export type Settings = z.infer<typeof settingsSchema>;

const DEFAULTS = settingsSchema.parse({});

/** A settings file that cannot be used gives the defaults, and says why. */
export async function readSettings(
  fs: ReadableFileSystem,
  index: FileIndex,
): Promise<{ settings: Settings; problems: Problem[] }> {
  try {
    const path = await index.findFile(SETTINGS_FILE);
    if (path === undefined) return { settings: DEFAULTS, problems: [] };
    const file = await readTextFile(fs, path);
    const { settings, diagnostics } = parseSettings(file.text);
    return {
      settings,
      problems: [...encodingProblems(file), ...locate(path, file.text, diagnostics)],
    };
  } catch (error) {
    return { settings: DEFAULTS, problems: [toProblem(error, SETTINGS_FILE)] };
  }
}

function parseSettings(text: string): { settings: Settings; diagnostics: Diagnostic[] } {
  // An empty file is a handy way to mark the project root.
  if (text.trim() === '') return { settings: DEFAULTS, diagnostics: [] };
  const { root, diagnostics } = parseJson(text);
  if (!root || diagnostics.length > 0) return { settings: DEFAULTS, diagnostics };
  const result = settingsSchema.safeParse(JSON.parse(printJson(valueOf(root, text))));
  if (result.success) return { settings: result.data, diagnostics: [] };
  return {
    settings: DEFAULTS,
    diagnostics: result.error.issues.map((issue) => describe(issue, root)),
  };
}

function describe(issue: z.core.$ZodIssue, root: JsonNode): Diagnostic {
  const path = issue.path.filter((key) => typeof key !== 'symbol');
  const expected =
    issue.code === 'invalid_value'
      ? `must be ${issue.values.map((value) => printJson(value)).join(' or ')}`
      : issue.code === 'invalid_type'
        ? `must be of type ${issue.expected}`
        : 'is not valid';
  return {
    code: 'bad-setting',
    severity: 'error',
    message: `${path.length > 0 ? `"${path.join('.')}"` : 'The file'} ${expected}. Default settings are used until it is corrected.`,
    span: spanOf(nodeAt(root, path) ?? root),
  };
}
