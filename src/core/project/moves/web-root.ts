import type { Project } from '../../context/project';
import { SETTINGS_FILE } from '../../context/settings';
import { resolvePath } from '../../files/path';
import { readTextFile, rewriteText } from '../../files/text-file';
import { replaceString } from '../../formats/json/edit';
import { nodeAt, parseJson } from '../../formats/json/parse';
import { applyEdits } from '../../formats/text/edits';
import type { Relocation } from './relocation';
import { respellPath } from './respell-path';
import type { Edit } from './rewrite';

/** Makes the `webRoot` setting follow its folder. Undefined if that stays where it is. */
export async function followWebRoot(
  { fs, index, settings: { webRoot: old } }: Project,
  { pathOf }: Relocation,
): Promise<{ webRoot: string; write: Edit } | undefined> {
  if (old === undefined) return undefined;
  const folder = (await index.find(resolvePath('', old) ?? ''))?.path ?? '';
  const path = await index.findFile(SETTINGS_FILE);
  if (path === undefined || pathOf(folder) === folder) return undefined;
  const file = await readTextFile(fs, path);
  const node = nodeAt(parseJson(file.text).root, ['webRoot']);
  if (!node) return undefined;
  const webRoot = respellPath(old, folder, pathOf(folder), false);
  const write = rewriteText(file, applyEdits(file.text, [replaceString(node, webRoot)]));
  return { webRoot, write: { ...write, names: [[old, webRoot]] } };
}
