import { readExpanded } from '../../core/project/expanded';
import { prefixOption, withPrefixes } from '../game-paths';
import { openLocalProject } from '../local-project';
import { projectCommand } from '../options';
import { report } from '../report';

export const configCommand = projectCommand(
  'config',
  'print a config as the game reads it: macros expanded, or a binarised one as text',
  'addons/main/config.cpp',
)
  .argument('<file>', 'a config, a material or an SQF script')
  .addOption(prefixOption('the root'))
  .action((file, options) =>
    report(options, { text: '', entries: [] }, async () => {
      const local = await openLocalProject(file, options);
      const project = await withPrefixes(local, options);
      const { text, entries, problems } = await readExpanded(
        project,
        await local.find(file),
        options.json === true,
      );
      return {
        fields: { text, entries },
        problems: [...local.problems, ...problems],
        lines: text === '' ? [] : [text.trimEnd()],
      };
    }),
  );
