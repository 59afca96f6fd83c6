import { Option } from '@commander-js/extra-typings';
import { engineProblems } from '../../core/assets/web/engine-rules';
import { ProblemError } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import { resolvePack } from '../../core/packs/resolve/resolve-pack';
import { folderPackPath, packFolder } from '../../core/project/pack-folder';
import { openForEditing, openLocalProject } from '../local-project';
import {
  dialectNamed,
  dialectOption,
  dryRunOption,
  overwriteOption,
  projectCommand,
} from '../options';
import { report } from '../report';
import { rootAround } from '../root';

export const packCommand = projectCommand(
  'pack',
  "make a pack that lists a folder's files, or bring an existing one up to date",
  'sounds --out sounds.pack.json',
)
  .argument('<dir>', 'the folder to list')
  .option('--out <file>', 'the pack file (default: DIR/NAME.pack.json)')
  .addOption(dialectOption('the format of the pack'))
  .addOption(
    new Option(
      '--ids <from>',
      "make ids from a file's path or from its name, and end one that clashes in _png",
    ).choices(['path', 'name'] as const),
  )
  .option('--id-prefix <text>', 'what each new id starts with, such as "ui."')
  .option('--whole', 'give no entries to the files that a model, a sheet or a map loads')
  .addOption(
    new Option(
      '--packs <how>',
      'nest or include the packs in the folder (default: leave them out)',
    ).choices(['nest', 'include'] as const),
  )
  .addOption(dryRunOption())
  .addOption(overwriteOption().hideHelp())
  .action((dir, options) =>
    report(options, { file: null, added: [] }, async () => {
      const usual = await openLocalProject(dir, options);
      await usual.findFolder(dir);
      // A pack outside the root names the files from where it lies, so both must be in view.
      const root = options.out === undefined ? undefined : rootAround(usual.disk.root, options.out);
      const local = await openForEditing(dir, { ...options, root: root ?? options.root });
      const { project } = local;
      const folder = await local.findFolder(dir);
      const dialect = dialectNamed(options.as);
      const out =
        options.out === undefined
          ? await folderPackPath(project, folder, dialect)
          : local.pathOf(options.out);
      if ((await project.index.find(out))?.kind === 'folder') {
        const file = usual.pathFromRoot(options.out ?? dir);
        throw new ProblemError('io', 'This is a folder. Give --out the name of a file.', { file });
      }

      const { ids, idPrefix, whole, packs } = options;
      const made = await packFolder(project, folder, out, dialect, { ids, idPrefix, whole, packs });
      const { path, added, changes, problems } = made;

      const clashes = await local.apply(changes, options);
      const resolved = await resolvePack(project, path);
      const fromUsualRoot = (file: string) => usual.pathFromRoot(`${local.disk.root}/${file}`);
      const included = made.included.map(fromUsualRoot);
      return {
        problems: [
          ...local.problems,
          ...problems,
          ...clashes,
          ...resolved.problems,
          ...(await engineProblems(project, resolved)),
        ].map((problem) => ({ ...problem, file: fromUsualRoot(problem.file) })),
        fields: { file: fromUsualRoot(path), added, ...(packs === 'include' && { included }) },
        lines: [
          `${options.dryRun ? 'Would add' : 'Added'} ${count(added.length, 'asset')} to ${fromUsualRoot(path)}`,
          ...included.map((pack) => `${options.dryRun ? 'Would include' : 'Included'} ${pack}`),
        ],
      };
    }),
  );
