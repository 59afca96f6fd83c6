import { resolve } from 'node:path';
import { ProblemError } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import { readTextFile, writeText } from '../../core/files/text-file';
import { editBlocker } from '../../core/packs/pack';
import { resolvePack } from '../../core/packs/resolve/resolve-pack';
import { DECLARATIONS_MARK, declarationsOf } from '../../runtime/declarations';
import { openAround, openLocalProject } from '../local-project';
import { dryRunOption, overwriteOption, projectCommand } from '../options';
import { report } from '../report';

export const typesCommand = projectCommand(
  'types',
  "write a pack's ids as a TypeScript interface",
  'game.pack.json --out src/assets.d.ts',
)
  .argument('<pack>', 'the pack file')
  .requiredOption('--out <file>', 'the declaration file')
  .addOption(dryRunOption())
  .addOption(overwriteOption('a file that this command did not write'))
  .action((pack, options) =>
    report(options, { file: null, ids: [] }, async ({ signal }) => {
      const local = await openLocalProject(pack, options);
      const { project } = local;
      const resolved = await resolvePack(project, await local.find(pack), signal);
      // A pack that cannot be read would lose ids that the game's code uses.
      const [blocker] = resolved.packs.flatMap((each) => editBlocker(each) ?? []);
      if (blocker) throw ProblemError.from(blocker);
      const text = await declarationsOf(project, resolved, signal);

      const file = local.pathFromRoot(options.out);
      const around = await openAround(resolve(options.out));
      const path = around.pathOf(options.out);
      const isThere = (await around.project.fs.stat(path)) !== undefined;
      const old = isThere ? (await readTextFile(around.project.fs, path)).text : undefined;
      if (old?.startsWith(DECLARATIONS_MARK) === false && !options.overwrite) {
        const message = 'This file was not written by `types`. Add --overwrite to replace it.';
        throw new ProblemError('exists', message, { file });
      }
      await local.guard.protect(
        project.fs,
        resolved.packs.map((each) => each.path),
      );
      const changes = old === text ? [] : [writeText(path, text)];
      const problems = await around.apply(changes, { ...options, madeFrom: local });
      const ids = [...resolved.assets.keys()];
      return {
        problems: [...local.problems, ...resolved.problems, ...problems],
        fields: { file, ids },
        lines: [
          `${options.dryRun ? 'Would write' : 'Wrote'} ${count(ids.length, 'id')} to ${file}`,
        ],
      };
    }),
  );
