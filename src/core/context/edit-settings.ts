import { ProblemError } from '../base/problem';
import type { Write } from '../files/changes';
import type { EncodingRule } from '../files/encoding-rules';
import { readTextFile, rewriteText, writeText } from '../files/text-file';
import { addMembers, setValue } from '../formats/json/edit';
import { type JsonNode, nodeAt, parseJson, propertiesOf, stringOf } from '../formats/json/parse';
import { printJson, TWO_SPACES } from '../formats/json/print';
import type { KeyPath } from '../formats/json/value';
import { applyEdits } from '../formats/text/edits';
import { locate } from '../formats/text/lines';
import type { Project } from './project';
import { SETTINGS_FILE } from './settings';
import { type Settings, SETTINGS_VERSION } from './settings-schema';

/** A key that is present and undefined is removed. */
export type SettingsChange = Partial<Pick<Settings, 'newPathsFrom' | 'webRoot' | 'webRoots'>>;

const NEW_FILE = `${printJson({ version: SETTINGS_VERSION }, TWO_SPACES)}\n`;

/** Changes those keys and no other byte, except that a file without a version is given one. */
export function editSettings(
  project: Project,
  change: SettingsChange,
  { addsVersion = true } = {},
): Promise<Write[]> {
  return editText(project, (text) => withChange(addsVersion ? withVersion(text) : text, change));
}

/** Puts a rule last, where it wins, in place of one that it `replaces`. */
export function addEncodingRule(
  project: Project,
  { files, encoding }: EncodingRule,
  replaces: (earlier: EncodingRule) => boolean,
): Promise<Write[]> {
  const old = project.settings.encodings.findLastIndex(replaces);
  const value = new Map(files === undefined ? [] : [['files', files]]).set('encoding', encoding);
  return editText(project, (before) => {
    const removal = old < 0 ? [] : setValue(before, rootOf(before), ['encodings', old], undefined);
    const text = withVersion(applyEdits(before, removal));
    return applyEdits(text, addMembers(text, rootOf(text), ['encodings'], [{ value }]));
  });
}

async function editText({ fs, index }: Project, change: (text: string) => string) {
  const path = await index.findFile(SETTINGS_FILE);
  const file = path === undefined ? undefined : await readTextFile(fs, path);
  const text = change(file?.text.trim() ? file.text : NEW_FILE);
  return [file ? rewriteText(file, text) : writeText(SETTINGS_FILE, text)];
}

function withChange(text: string, change: SettingsChange): string {
  const set = (at: KeyPath, value: string | undefined) => {
    const root = rootOf(text);
    if (value === undefined || stringOf(nodeAt(root, at)) !== value)
      text = applyEdits(text, setValue(text, root, at, value));
  };
  for (const [key, value] of Object.entries(change)) {
    if (typeof value !== 'object') set([key], value);
    else {
      const old = propertiesOf(nodeAt(rootOf(text), [key])).map(({ name }) => name);
      for (const name of new Set([...Object.keys(value), ...old])) set([key, name], value[name]);
    }
  }
  return text;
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
