import { isAbsolute } from 'node:path';
import { ProblemError, toProblem } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import type { Work } from '../../core/base/work';
import { folderOf, joinPath, nameOf, resolvePath } from '../../core/files/path';
import { ReferenceGraph } from '../../core/project/graph/graph';
import { planMove } from '../../core/project/moves/move';
import type { Move } from '../../core/project/moves/relocation';
import { prefixOption, withPrefixes } from '../game-paths';
import { findFromRoot, type LocalProject, openForEditing } from '../local-project';
import { dryRunOption, overwriteOption, projectCommand } from '../options';
import { report } from '../report';
import { rewriteFiles } from '../rewrite-files';
import { expandFromRoot } from '../wildcards';

const NOTHING = { edited: [], moved: [] };

const command = projectCommand(
  'mv',
  'move a file or folder, and rewrite every reference to it',
  'data/crate_co.paa data/crates/',
)
  .argument('<from>', 'a file or folder, from the root')
  .argument('<to>', 'its new path, or the folder to move it into')
  .addOption(prefixOption('the root'))
  .addOption(overwriteOption())
  .addOption(dryRunOption());

type Options = ReturnType<typeof command.opts>;

export const mvCommand = command.action((from, to, options) =>
  report(options, NOTHING, (work) => move(from, to, options, work).catch(unlessInTheWay)),
);

async function move(from: string, to: string, options: Options, work: Work) {
  const local = await openForEditing('.', options);
  const sources = await expandFromRoot(local.project.index, from);
  // Several files can only go into a folder.
  const destination = sources.length > 1 ? `${to}/` : to;
  const asked = await Promise.all(sources.map((source) => moveMeant(local, source, destination)));
  const [first = { from, to }] = asked;
  const common = (path: string) => (asked.length > 1 ? folderOf(path) : path);
  const graph = await ReferenceGraph.of(
    { ...(await withPrefixes(local, options)), focus: common(first.from) },
    work,
  );
  const plan = await planMove(graph, asked, { ...work, overwrite: options.overwrite });
  const { saved, edited, problems, lines } = await rewriteFiles(local, plan, options);
  const moved = saved ? plan.moved.map(({ from, to }) => ({ from, to })) : [];
  const summary = `${options.dryRun ? 'Would move' : 'Moved'} ${count(moved.length, 'file')} to ${common(first.to) || '.'}.`;
  return { fields: { edited, moved }, problems, lines: [...lines, summary] };
}

async function moveMeant(local: LocalProject, source: string, destination: string): Promise<Move> {
  const { path: from } = await findFromRoot(local, source);
  // Both paths are read alike: from the root, unless the first was found from the current folder.
  const isFromShell =
    !isAbsolute(source) && resolvePath('', source)?.toLowerCase() !== from.toLowerCase();
  const to = (isFromShell ? undefined : resolvePath('', destination)) ?? local.pathOf(destination);
  const found = await local.project.index.find(to);
  const isInto = /[\\/]$/.test(destination) && !/[\\/]$/.test(source);
  const isFolder = found ? found.kind === 'folder' && found.path !== from : isInto;
  return { from, to: isFolder ? joinPath(to, nameOf(from)) : to };
}

function unlessInTheWay(error: unknown) {
  if (!(error instanceof ProblemError) || error.code !== 'exists') throw error;
  const problem = { ...toProblem(error, ''), severity: error.details.severity ?? 'warning' };
  return { fields: NOTHING, problems: [problem], lines: ['Nothing was moved.'] };
}
