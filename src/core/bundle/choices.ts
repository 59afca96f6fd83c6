// The choices for each bundle, as the project's settings keep them.
import { editSettings } from '../context/edit-settings';
import type { Project } from '../context/project';
import type { BundleChoices } from '../context/settings-schema';
import type { Write } from '../files/changes';
import { foldName, resolvePath } from '../files/path';
import { rewriteText, toTextFile } from '../files/text-file';
import { setValue } from '../formats/json/edit';
import { parseJson } from '../formats/json/parse';
import type { Value } from '../formats/json/value';
import { applyEdits } from '../formats/text/edits';

/** What an output folder knows a bundle's files by. */
export const COMMAND = 'bundle';
export const DEFAULT_PAGE_SIZE = 2048;

/** The choices for a pack or a folder, and its path as the settings spell it. */
export function storedChoices(
  { settings }: Project,
  path: string,
): { key: string; choices: BundleChoices } | undefined {
  const [key, choices] =
    Object.entries(settings.bundles ?? {}).find(
      ([each]) => foldName(resolvePath('', each) ?? each) === foldName(path),
    ) ?? [];
  return key !== undefined && choices ? { key, choices } : undefined;
}

/** Puts the choices into the settings, and changes nothing else there. */
export async function storeChoices(
  project: Project,
  path: string,
  choices: BundleChoices,
): Promise<Write[]> {
  const stored = storedChoices(project, path);
  const keys = Object.keys({ ...stored?.choices, ...choices }) as (keyof BundleChoices)[];
  const changed = keys.filter(
    (key) => JSON.stringify(choices[key]) !== JSON.stringify(stored?.choices[key]),
  );
  const [versioned] = changed.length > 0 ? await editSettings(project, {}) : [];
  if (!versioned) return [];
  const file = toTextFile(versioned.path, versioned.bytes);
  const text = changed.reduce((old, key) => {
    const { root } = parseJson(old);
    const at = ['bundles', stored?.key ?? (path || '.'), key];
    const choice = choices[key];
    const value = Array.isArray(choice)
      ? choice.map(asValue)
      : choice === undefined
        ? choice
        : asValue(choice);
    return root ? applyEdits(old, setValue(old, root, at, value)) : old;
  }, file.text);
  return [{ ...rewriteText(file, text), madeFrom: versioned.madeFrom }];
}

function asValue(plain: string | number | boolean): Value {
  return typeof plain === 'number' ? { raw: String(plain) } : plain;
}
