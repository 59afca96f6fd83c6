import { ReferenceGraph } from '../../core/project/graph/graph';
import { planReprefix } from '../../core/project/moves/reprefix';
import { withPrefixes } from '../game-paths';
import { openForEditing } from '../local-project';
import { dryRunOption, overwriteOption, projectCommand } from '../options';
import { report } from '../report';
import { rewriteFiles } from '../rewrite-files';

export const reprefixCommand = projectCommand(
  'reprefix',
  'change a game path prefix, in prefix files and in every reference',
  'old_mod x/my_mod',
)
  .argument('<old>', 'the start of the game paths to change')
  .argument('<new>', 'what they are to start with')
  .addOption(dryRunOption())
  .addOption(overwriteOption().hideHelp())
  .action((old, wanted, options) =>
    report(options, { edited: [] }, async (work) => {
      const local = await openForEditing('.', options);
      const graph = await ReferenceGraph.of(await withPrefixes(local, options), work);
      const plan = await planReprefix(graph, old, wanted, work);
      const { edited, problems, lines } = await rewriteFiles(local, plan, options);
      return { fields: { edited }, problems, lines };
    }),
  );
