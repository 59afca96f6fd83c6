import { dirname, join } from 'node:path';
import { InvalidArgumentError } from '@commander-js/extra-typings';
import { hasErrors, ProblemError } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import type { Work } from '../../core/base/work';
import { openGdt } from '../../core/materials/cod/gdt-file';
import { measureImage } from '../../core/materials/cod/images';
import { renderTemplate } from '../../core/materials/cod/render';
import { liesInside, realPathOf } from '../../platform/node/real-paths';
import { type LocalProject, openLocalProject, readArgument } from '../local-project';
import { projectCommand } from '../options';
import { report } from '../report';

const NAMES_SHOWN = 12;
const NOTHING = {
  text: '',
  techniqueSet: null,
  refImage: null,
  textures: {},
  constants: {},
  statements: [],
};

const command = projectCommand(
  'render',
  'run a Call of Duty 4 material template for one material',
  'material.template --gdt props.gdt --asset mtl_crate --field blendFunc=Add',
)
  .argument('<template>', 'the .template file')
  .option('--gdt <file>', 'the GDT that holds the material')
  .option('--asset <name>', "the material's name, where the GDT has several")
  .option('--field <key=value>', "set a field, over the GDT's value (repeatable)", addField);

type Options = ReturnType<typeof command.opts>;

export const renderCommand = command.action((template, options) => {
  if (options.asset !== undefined && options.gdt === undefined) {
    command.error('error: --asset needs --gdt');
  }
  return report(options, NOTHING, (work) => render(template, options, work));
});

function addField(setting: string, earlier: [string, string][] = []): [string, string][] {
  const at = setting.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as KEY=VALUE.');
  return [...earlier, [setting.slice(0, at).trim(), setting.slice(at + 1)]];
}

async function render(template: string, options: Options, { signal }: Work) {
  const local = await openLocalProject(template, options);
  const material = await materialOf(local, options);
  const isInside = liesInside(local.disk.root, realPathOf(dirname(template)));
  const home = isInside
    ? local
    : await openLocalProject(template, { root: dirname(template), encoding: options.encoding });
  const path = await home.find(template);
  const rendering = await renderTemplate(home.project, path, {
    fields: [...material.fields, ...(options.field ?? [])],
    measure: (image) => measureImage(home.project, path, image),
    signal,
  });
  const { text, techniqueSet, refImage, textures, constants, statements } = rendering;
  const problems = rendering.problems.map((problem) => ({
    ...problem,
    file: local.pathFromRoot(join(home.disk.root, problem.file)),
  }));
  return {
    fields: { text, techniqueSet, refImage, textures, constants, statements },
    problems: [...local.problems, ...material.problems, ...problems],
    lines: text === '' ? [] : [text.trimEnd()],
  };
}

async function materialOf(local: LocalProject, { gdt: argument, asset }: Options) {
  if (argument === undefined) return { fields: [], problems: [] };
  const file = await readArgument(local, argument);
  const gdt = openGdt(file);
  const { names } = gdt;
  const material = gdt.find(asset ?? (names.length === 1 ? names.join() : ''));
  if (material) return { ...material, problems: [...gdt.problems, ...material.problems] };

  const fault = gdt.problems.find((problem) => hasErrors([problem]));
  if (fault) throw ProblemError.from(fault);
  const lack =
    asset === undefined ? 'Choose a material with --asset.' : `There is no material "${asset}".`;
  const shown = [...names.slice(0, NAMES_SHOWN), ...(names.length > NAMES_SHOWN ? ['…'] : [])];
  const listing = names.length > 0 ? `: ${shown.join(', ')}` : '';
  const message = `${lack} The file has ${count(names.length, 'material')}${listing}.`;
  throw new ProblemError('missing-asset', message, { file: file.path, target: asset });
}
