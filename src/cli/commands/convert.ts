import { join, resolve } from 'node:path';
import { Option } from '@commander-js/extra-typings';
import { type Problem, ProblemError, toProblem } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import type { Work } from '../../core/base/work';
import type { Project } from '../../core/context/project';
import { archiveFormatOf, unpackedPathOf } from '../../core/files/archives/registry';
import { notFound } from '../../core/files/file-system';
import { extensionOf, folderOf, joinPath, relativePath } from '../../core/files/path';
import {
  type Conversion,
  conversionOf,
  type ConversionPlan,
  withoutRivals,
} from '../../core/textures/convert/plan';
import { withSourcesAt } from '../../core/textures/convert/recipe';
import {
  isMacTwin,
  isPaa,
  isSourceImage,
  refusalOf,
  SOURCE_FORMATS,
} from '../../core/textures/image-files';
import { findExports } from '../../core/textures/pbr/exports';
import { pbrMapOf } from '../../core/textures/pbr/map-names';
import { convertOneByOne } from '../../core/textures/pbr/one-by-one';
import { withChoices } from '../../core/textures/pbr/recipes';
import { liesInside, realPathOf } from '../../platform/node/real-paths';
import { convertFiles, describeConverted, normalsOption, resizeOption } from '../convert-files';
import { type LocalProject, openLocalProject } from '../local-project';
import { dryRunOption, overwriteOption, projectCommand } from '../options';
import { report } from '../report';
import { expandOnDisk } from '../wildcards';

const command = projectCommand('convert', 'convert images to PAA, or back', 'my_mod/data --resize')
  .argument('<input...>', 'images, and folders or zips to search for them')
  .addOption(
    new Option('--to <format>', 'what to make')
      .choices(['paa', 'png'] as const)
      .default('paa' as const),
  )
  .option('--out <dir>', 'write here, not beside the images')
  .addOption(normalsOption())
  .addOption(resizeOption())
  .addOption(overwriteOption())
  .addOption(dryRunOption());

type Options = ReturnType<typeof command.opts>;

export const convertCommand = command.action((inputs, options) =>
  report(options, { converted: [] }, (work) => convert(inputs, options, work)),
);

async function convert(inputs: string[], options: Options, work: Work) {
  const projects: LocalProject[] = [];
  const found: (readonly Conversion[])[] = [];
  const problems: Problem[] = [];
  for (const input of (await Promise.all(inputs.map(expandOnDisk))).flat()) {
    try {
      const local = await projectHolding(input, projects, options);
      const plan = await conversionsIn(input, local, projects[0] ?? local, options);
      found.push(plan.conversions);
      problems.push(...plan.problems);
    } catch (error) {
      problems.push({
        ...toProblem(error, input),
        file: projects[0]?.pathFromRoot(input) ?? input,
      });
    }
  }
  const [main, ...others] = projects;
  if (!main) return { fields: { converted: [] }, problems, lines: [] };

  const plan = withoutRivals(found.flat());
  const result = await convertFiles([main, ...others], plan.conversions, options, work);
  const { converted, lines } = describeConverted(result.converted);
  const verb = options.dryRun ? 'Would convert' : 'Converted';
  return {
    fields: { converted },
    problems: [...main.problems, ...problems, ...plan.problems, ...result.problems],
    lines: [...lines, `${verb} ${count(converted.length, 'image')}.`],
  };
}

/** The first input decides the root. Unless `--root` forbids it, others may lie elsewhere. */
async function projectHolding(input: string, opened: LocalProject[], options: Options) {
  const holds = ({ disk }: LocalProject) =>
    options.root !== undefined || liesInside(disk.root, realPathOf(resolve(input)));
  const local = opened.find(holds) ?? (await openLocalProject(input, options));
  if (!opened.includes(local)) opened.push(local);
  return local;
}

async function conversionsIn(
  input: string,
  local: LocalProject,
  main: LocalProject,
  options: Options,
): Promise<ConversionPlan> {
  const { to, out, normals } = options;
  const { project } = local;
  const fromRoot = (path: string) => main.pathFromRoot(join(local.disk.root, path));
  const found = await project.index.find(local.pathOf(input));
  if (!found) throw notFound(input);
  const isArchive = found.kind === 'file' && archiveFormatOf(found.path) !== undefined;
  const isOneFile = found.kind === 'file' && !isArchive;
  if (isOneFile && extensionOf(found.path) === to) {
    const message = `This is a ${to.toUpperCase()} already. Use --to ${to === 'paa' ? 'png' : 'paa'} to convert it.`;
    throw new ProblemError('same-format', message);
  }

  const folder = isOneFile ? folderOf(found.path) : found.path;
  const { images, files, problems } = await (isOneFile
    ? imageAmongOthers(project, found.path)
    : imagesUnder(project, folder, to));
  const given = { to, normals, isOpenGl: () => normals === 'opengl' };
  const exports = to === 'paa' ? (await findExports(project, files, { folder })).sets : [];
  const plan =
    to === 'paa'
      ? convertOneByOne(
          images,
          exports,
          normals ? given : withChoices(given, project.settings.sets),
        )
      : { conversions: images.map((path) => conversionOf(path, given)), problems: [] };

  const base = out ?? join(local.disk.root, isArchive ? unpackedPathOf(folder) : folder);
  return {
    conversions: plan.conversions.map(({ from, to, recipe }) => ({
      from: fromRoot(from),
      to: main.pathFromRoot(join(base, relativePath(folder, to))),
      recipe: withSourcesAt(recipe, fromRoot),
    })),
    problems: [...problems, ...plan.problems].map((one) => ({ ...one, file: fromRoot(one.file) })),
  };
}

/** The files beside an image tell whether it is a map of an export. */
async function imageAmongOthers({ index }: Project, image: string) {
  const folder = folderOf(image);
  const entries = pbrMapOf(image) ? await index.list(folder) : [];
  const files = entries.flatMap(({ name, kind }) =>
    kind === 'file' ? joinPath(folder, name) : [],
  );
  return { images: [image], files, problems: [] };
}

async function imagesUnder({ index }: Project, folder: string, to: Options['to']) {
  const walk = await index.walkFoldersOnce(folder);
  const files = walk.files.filter((path) => !isMacTwin(path));
  const images = files.filter(to === 'png' ? isPaa : isSourceImage);
  const problems: Problem[] = [...walk.problems];
  for (const file of to === 'paa' ? files : []) {
    const message = refusalOf(file);
    if (message) problems.push({ code: 'unread-format', severity: 'warning', file, message });
  }
  if (images.length === 0) {
    const message = `The folder holds no ${to === 'png' ? 'PAA' : SOURCE_FORMATS} files.`;
    problems.push({ code: 'no-images', severity: 'warning', file: folder, message });
  }
  return { images, files, problems };
}
