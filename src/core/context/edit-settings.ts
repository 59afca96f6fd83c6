import { ProblemError } from '../base/problem';
import type { Write } from '../files/changes';
import { readTextFile, rewriteText, writeText } from '../files/text-file';
import { addMembers, setValue } from '../formats/json/edit';
import {
  type JsonNode,
  nodeAt,
  parseJson,
  propertiesOf,
  stringOf,
  valueOf,
} from '../formats/json/parse';
import { printJson, TWO_SPACES } from '../formats/json/print';
import type { KeyPath } from '../formats/json/value';
import { applyEdits } from '../formats/text/edits';
import { locate } from '../formats/text/lines';
import type { Project } from './project';
import { SETTINGS_FILE } from './settings';
import { type Settings, SETTINGS_VERSION } from './settings-schema';

/** A key that is present and undefined is removed. `encodings` may change or grow, but not shrink. */
export type SettingsChange = Partial<
  Pick<Settings, 'newPathsFrom' | 'webRoot' | 'webRoots' | 'encodings' | 'template' | 'sets'>
> & {
  /** Rules to add to `ignore`. */
  readonly ignoreAlso?: readonly { files: string; codes: string[] }[];
};

const NEW_FILE = `${printJson({ version: SETTINGS_VERSION }, TWO_SPACES)}\n`;

/** Changes those keys and no other byte, except that a file without a version is given one. */
export async function editSettings(
  { fs, index, settings }: Project,
  change: SettingsChange,
  { addsVersion = true } = {},
): Promise<Write[]> {
  const path = await index.findFile(SETTINGS_FILE);
  const file = path === undefined ? undefined : await readTextFile(fs, path);
  let text = file?.text.trim() ? file.text : NEW_FILE;
  if (addsVersion) text = withVersion(text);
  const set = (at: KeyPath, value: string | undefined) => {
    const root = rootOf(text);
    if (value === undefined || stringOf(nodeAt(root, at)) !== value)
      text = applyEdits(text, setValue(text, root, at, value));
  };
  const { encodings = [], ignoreAlso = [], sets, ...others } = change;
  if ('sets' in change) text = withDifferences(text, ['sets'], settings.sets, sets);
  const rules = ignoreAlso.map((rule) => ({ value: new Map(Object.entries(rule)) }));
  if (rules.length > 0) text = applyEdits(text, addMembers(text, rootOf(text), ['ignore'], rules));
  for (const [at, { files, encoding }] of encodings.entries()) {
    set(['encodings', at, 'files'], files);
    set(['encodings', at, 'encoding'], encoding);
  }
  for (const [key, value] of Object.entries(others)) {
    if (typeof value !== 'object') set([key], value);
    else {
      const old = propertiesOf(nodeAt(rootOf(text), [key])).map(({ name }) => name);
      for (const name of new Set([...Object.keys(value), ...old])) set([key, name], value[name]);
    }
  }
  return [file ? rewriteText(file, text) : writeText(SETTINGS_FILE, text)];
}

/** Edits only where `next` differs from `old`, so that comments and unknown keys around it stay. */
function withDifferences(text: string, at: KeyPath, old: unknown, next: unknown): string {
  const json = printJson(next);
  if (json === printJson(old) && (old === undefined) === (next === undefined)) return text;
  if (isRecord(old) && isRecord(next)) {
    for (const key of Object.keys({ ...old, ...next }))
      text = withDifferences(text, [...at, key], old[key], next[key]);
    return text;
  }
  const { root } = parseJson(json);
  const value = next === undefined || !root ? undefined : valueOf(root, json);
  return applyEdits(text, setValue(text, rootOf(text), at, value));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function withVersion(text: string): string {
  const root = rootOf(text);
  const version = nodeAt(root, ['version']);
  if (version?.value === SETTINGS_VERSION) return text;
  if (version) throw refusal('The settings are of a version that this Packwright does not know.');
  const member = { key: 'version', value: { raw: String(SETTINGS_VERSION) } };
  return applyEdits(text, addMembers(text, root, [], [member], 0));
}

function rootOf(text: string): JsonNode {
  const { root, diagnostics } = parseJson(text);
  const [fault] = locate(SETTINGS_FILE, text, diagnostics);
  if (fault)
    throw ProblemError.from({ ...fault, message: `${fault.message} Correct the text first.` });
  if (root?.type !== 'object') throw refusal('The settings must be an object, in { }.');
  return root;
}

function refusal(message: string): ProblemError {
  return new ProblemError('bad-setting', message, { file: SETTINGS_FILE });
}
