import { count } from '../../core/base/wording';
import { type Choice, planFixes } from '../../core/project/fixes';
import { conversionPool } from '../../platform/browser/texture-pool';
import { edit } from '../session/edit';
import { runTask } from '../session/tasks';
import { useConversionSettings } from '../textures/settings';
import { notify, notifyProblem } from '../ui/notices';

/** Stages the fixes as one undoable change. */
export async function applyFixes(choices: readonly Choice[]): Promise<void> {
  const label = `Fix ${count(choices.length, 'problem')}`;
  await runTask('Fixing', (work) =>
    edit(label, async (project) => {
      const { isOpenGl } = useConversionSettings.getState();
      const plan = await planFixes(project, choices, {
        ...work,
        isOpenGl,
        pool: conversionPool,
      }).finally(() => conversionPool.release());
      plan.problems.forEach(notifyProblem);
      if (plan.applied.length > 1)
        notify(`Fixed ${count(plan.applied.length, 'problem')}. Save to keep the changes.`);
      return plan.changes;
    }),
  );
}
