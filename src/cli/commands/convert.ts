import { join, resolve } from 'node:path';
import { Option } from '@commander-js/extra-typings';
import { type Problem, ProblemError, toProblem } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import type { Work } from '../../core/base/work';
import { notFound } from '../../core/files/file-system';
import { extensionOf, folderOf, nameOf, relativePath } from '../../core/files/path';
import { type Conversion, conversionOf, withoutRivals } from '../../core/textures/convert/plan';
import { isPaa, isSourceImage } from '../../core/textures/image-files';
import { liesInside, realPathOf } from '../../platform/node/real-paths';
import { convertFiles, describeConverted, normalsOption, resizeOption } from '../convert-files';
import { type LocalProject, openLocalProject } from '../local-project';
import { dryRunOption, overwriteOption, projectCommand } from '../options';
import { report } from '../report';
import { expandOnDisk } from '../wildcards';

const command = projectCommand(
  'convert',
  'convert PNG, TGA and JPEG images to PAA, or back',
  'my_mod/data --resize',
)
  .argument('<input...>', 'images, and folders to search for them')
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
  const found: Conversion[][] = [];
  const problems: Problem[] = [];
  for (const input of (await Promise.all(inputs.map(expandOnDisk))).flat()) {
    try {
      const local = await projectHolding(input, projects, options);
      found.push(await conversionsIn(input, local, projects[0] ?? local, options, problems));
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
  { to, out, normals }: Options,
  problems: Problem[],
): Promise<Conversion[]> {
  const fromRoot = (path: string) => main.pathFromRoot(join(local.disk.root, path));
  const found = await local.project.index.find(local.pathOf(input));
  if (!found) throw notFound(input);

  let files = [found.path];
  if (found.kind === 'folder') {
    const walk = await local.project.index.walkFoldersOnce(found.path);
    // macOS leaves a `._name` beside each file on a foreign disk.
    const real = walk.files.filter((path) => !nameOf(path).startsWith('._'));
    files = real.filter(to === 'png' ? isPaa : isSourceImage);
    problems.push(
      ...walk.problems.map((problem) => ({ ...problem, file: fromRoot(problem.file) })),
    );
    if (files.length === 0) problems.push(noImages(fromRoot(found.path), to));
  } else if (extensionOf(found.path) === to) {
    const message = `This is a ${to.toUpperCase()} already. Use --to ${to === 'paa' ? 'png' : 'paa'} to convert it.`;
    throw new ProblemError('same-format', message);
  }

  const base = fromRoot(found.kind === 'folder' ? found.path : folderOf(found.path));
  return files.map((path) => {
    const conversion = conversionOf(fromRoot(path), { to, isOpenGl: () => normals === 'opengl' });
    if (out === undefined) return conversion;
    return { ...conversion, to: main.pathFromRoot(join(out, relativePath(base, conversion.to))) };
  });
}

function noImages(file: string, to: Options['to']): Problem {
  const message = `The folder holds no ${to === 'png' ? 'PAA' : 'PNG, TGA or JPEG'} files.`;
  return { code: 'no-images', severity: 'warning', file, message };
}
