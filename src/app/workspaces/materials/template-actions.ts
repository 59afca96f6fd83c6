import {
  extensionOf,
  foldName,
  nameOf,
  resolvePath,
  withoutExtension,
} from '../../../core/files/path';
import { writeText } from '../../../core/files/text-file';
import { assertTextSize, decodeText } from '../../../core/formats/text/encoding';
import type { TextureSet } from '../../../core/materials/generate/texture-sets';
import { readConfigFile } from '../../../core/materials/rvmat/file';
import { templateFromMaterial } from '../../../core/materials/templates/from-material';
import type { LoadedTemplate } from '../../../core/materials/templates/load';
import { TEMPLATE_EXTENSION } from '../../../core/materials/templates/template';
import { chooseFiles } from '../../../platform/browser/choose-files';
import { OUTSIDE_TEMPLATE, setOptions } from '../../parts/materials/choices';
import { chooseTemplate } from '../../parts/materials/set-templates';
import { edit } from '../../session/edit';
import { openIn } from '../../session/navigation';
import { session } from '../../session/store';
import { ask } from '../../ui/prompts';

/** Generates from a file on the person's disk, without adding it to the project. */
export async function chooseOutsideTemplate(): Promise<void> {
  const [file] = await chooseFiles({});
  if (!file) return;
  assertTextSize(file.size);
  const { text } = decodeText(new Uint8Array(await file.arrayBuffer()));
  setOptions({ template: OUTSIDE_TEMPLATE, outside: { name: file.name, text } });
}

/** The sets then use the copy. */
export async function copyTemplate({ name, text }: LoadedTemplate, sets: readonly TextureSet[]) {
  const title = 'Copy the template into the project';
  const path = await createTemplate(title, withoutExtension(name), text);
  if (path !== undefined) await chooseTemplate(sets, path);
}

export async function makeTemplateFrom(path: string): Promise<void> {
  const { text } = await readConfigFile(session().project.fs, path);
  const title = `Make a template from ${nameOf(path)}`;
  await createTemplate(title, withoutExtension(nameOf(path)), templateFromMaterial(path, text));
}

/** Asks where it goes, then stages the file and opens it. */
async function createTemplate(title: string, stem: string, text: string) {
  const taken = new Set((await session().project.index.walk()).files.map(foldName));
  const check = (answer: string) => {
    const path = pathOf(answer);
    if (path === undefined) return 'Give a path inside the project.';
    return taken.has(foldName(path)) ? 'That file exists already.' : undefined;
  };
  const initial = `templates/${stem}.${TEMPLATE_EXTENSION}`;
  const [typed = ''] = await ask({
    title,
    action: 'Create',
    questions: [{ label: 'File', initial, check }],
  });
  const path = pathOf(typed);
  if (path === undefined || !(await edit(`Create ${nameOf(path)}`, [writeText(path, text)])))
    return undefined;
  openIn('materials', path);
  return path;
}

function pathOf(answer: string): string | undefined {
  const path = resolvePath('', answer.trim());
  if (!path) return undefined;
  return extensionOf(path) === TEMPLATE_EXTENSION ? path : `${path}.${TEMPLATE_EXTENSION}`;
}
