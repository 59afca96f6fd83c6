import { type Problem, rowsOf } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { inOnePass } from '../../../core/context/project';
import { foldName } from '../../../core/files/path';
import { type Choice, planFixes } from '../../../core/project/fixes';
import { conversionForFix } from '../../../core/textures/behind';
import type { Conversion } from '../../../core/textures/convert/plan';
import { conversionPool } from '../../../platform/browser/texture-pool';
import { showLeftovers } from '../../parts/references/Leftovers';
import { convertImages } from '../../parts/textures/convert';
import { useConversionSettings } from '../../parts/textures/settings';
import { edit } from '../../session/edit';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { notify, notifyProblem } from '../../ui/notices';
import { confirm } from '../../ui/prompts';

/** More textures than this are written to disk: staged ones stay in memory, at up to 22 MB each. */
const MAX_TEXTURES_STAGED = 8;

/** Stages the fixes as one undoable change. Many textures go to disk instead, one by one. */
export async function applyFixes(choices: readonly Choice[]): Promise<void> {
  const conversions = await conversionsIn(choices);
  if (conversions.length <= MAX_TEXTURES_STAGED || session().source.readOnly)
    return stageFixes(choices);

  const others = choices.filter(({ fix }) => fix.kind !== 'convert');
  const agreed = await confirm({
    title: `Write ${count(conversions.length, 'texture')} to disk?`,
    message: `These fixes convert too many images to keep as unsaved changes, so each PAA is written as soon as it is made. ${others.length > 0 ? 'The other fixes stay unsaved.' : ''}`,
    action: 'Fix and write',
  });
  if (!agreed) return;
  if (others.length > 0) await stageFixes(others);
  await convertImages(conversions);
}

/** Places that share a cause count as one problem. */
export function countRows(choices: readonly Choice[]): number {
  return rowsOf(choices.map(({ problem }) => problem)).length;
}

/** The conversions that the fixes ask for, each output once. */
async function conversionsIn(choices: readonly Choice[]): Promise<Conversion[]> {
  const project = inOnePass(session().project);
  const settings = useConversionSettings.getState();
  const byOutput = new Map<string, Conversion>();
  for (const { fix } of choices) {
    if (fix.kind === 'convert')
      byOutput.set(foldName(fix.to), await conversionForFix(project, fix, settings));
  }
  return [...byOutput.values()];
}

async function stageFixes(choices: readonly Choice[]): Promise<void> {
  const label = `Fix ${count(countRows(choices), 'problem')}`;
  let left: readonly Problem[] = [];
  const isStaged = await runTask('Fixing', (work) =>
    edit(label, async (project) => {
      const plan = await planFixes(project, choices, {
        ...work,
        ...useConversionSettings.getState(),
        pool: conversionPool,
      }).finally(() => conversionPool.release());
      left = plan.problems.filter(({ code }) => code === 'not-rewritten');
      plan.problems.filter(({ code }) => code !== 'not-rewritten').forEach(notifyProblem);
      if (plan.applied.length > 1)
        notify(
          `Fixed ${count(countRows(plan.applied), 'problem')} in ${count(plan.changes.length, 'file')}. Save to keep the changes.`,
        );
      return plan.changes;
    }),
  );
  if (isStaged && left.length > 0) void showLeftovers('Not everything could be rewritten', left);
}
