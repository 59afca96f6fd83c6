import { hasErrors } from '../core/base/problem';
import { count } from '../core/base/wording';
import type { RewritePlan } from '../core/project/moves/rewrite';
import type { LocalProject } from './local-project';
import { printProblems } from './report';

/** Saves a plan. People are told what it cannot rewrite before anything is written. */
export async function rewriteFiles(
  local: LocalProject,
  plan: RewritePlan,
  options: { readonly dryRun?: boolean; readonly json?: boolean },
) {
  if (!options.json) printProblems(plan.problems);
  const outcome = await local.apply(plan.changes, options);
  const saved = !hasErrors(outcome);
  const edited = saved ? plan.writes.map(({ path }) => path).sort() : [];
  return {
    saved,
    edited,
    problems: [...local.problems, ...(options.json ? plan.problems : []), ...outcome],
    lines: [
      ...edited,
      `${options.dryRun ? 'Would edit' : 'Edited'} ${count(edited.length, 'file')}.`,
    ],
  };
}
