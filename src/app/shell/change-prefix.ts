import { groupBy } from '../../core/base/collections';
import { startsWithGamePath, tidyPrefix } from '../../core/materials/game-paths/game-path';
import { showLeftovers } from '../parts/references/Leftovers';
import { stageAfterReview } from '../parts/references/RewriteDialog';
import { askGraph } from '../session/graph';
import { setGamePath } from '../session/prefixes';
import { session } from '../session/store';
import { runTask } from '../session/tasks';
import { notifyProblem } from '../ui/notices';
import { ask } from '../ui/prompts';

export async function changePrefix(): Promise<void> {
  const report = await runTask('Finding prefixes', () => askGraph((graph) => graph.report()));
  if (!report) return;
  const inUse = report.roots.filter(({ kind }) => kind === 'prefix');
  const declared = inUse.filter(({ standing }) => standing !== 'assumed');
  const suggestions = (declared.length > 0 ? declared : inUse).flatMap(({ value }) => value || []);
  const [from, to] = await ask({
    title: 'Change prefix',
    action: 'Show changes',
    hint: 'Prefix files, and every game path that starts with the old prefix, get the new one.',
    questions: [
      { label: 'Old prefix', initial: sharedStart(suggestions), suggestions, isOpenEnded: true },
      { label: 'New prefix', placeholder: 'x\\my_mod' },
    ],
  });
  if (from === undefined || to === undefined) return;
  const plan = await runTask('Finding references', ({ signal }) =>
    askGraph((graph) => graph.planReprefix(from, to), signal),
  );
  if (plan?.writes.length === 0) {
    if (plan.problems.some(({ code }) => code === 'not-rewritten'))
      await showLeftovers('Nothing could be rewritten', plan.problems);
    else plan.problems.forEach(notifyProblem);
    return;
  }
  if (!plan || !(await stageAfterReview(`Change prefix to ${tidyPrefix(to)}`, 'Change', plan)))
    return;
  for (const { folder, value } of session().project.prefixes ?? []) {
    if (!startsWithGamePath(value, from)) continue;
    setGamePath(folder, tidyPrefix(to) + value.slice(tidyPrefix(from).length));
  }
}

/**
 * `x\my_mod\addons` for the addons of one mod. Only prefixes with the commonest first folder count.
 */
function sharedStart(prefixes: readonly string[]): string | undefined {
  const split = prefixes.map((prefix) => prefix.split('\\'));
  const mods = [...groupBy(split, ([start]) => start).values()];
  const [first = [], ...others] = mods.sort((a, b) => b.length - a.length)[0] ?? [];
  const parting = first.findIndex((name, at) => others.some((other) => other[at] !== name));
  return first.slice(0, parting > 0 ? parting : undefined).join('\\');
}
