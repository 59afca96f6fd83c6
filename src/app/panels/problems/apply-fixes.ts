import { type Problem, rowsOf } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import type { Work } from '../../../core/base/work';
import { inOnePass, type Project } from '../../../core/context/project';
import { foldName } from '../../../core/files/path';
import { type Choice, type FixPlan, planFixes } from '../../../core/project/fixes';
import { conversionForFix } from '../../../core/textures/behind';
import type { Conversion } from '../../../core/textures/convert/plan';
import { conversionPool } from '../../../platform/browser/texture-pool';
import { showLeftovers } from '../../parts/references/Leftovers';
import { reviewWrites } from '../../parts/references/RewriteDialog';
import { convertImages } from '../../parts/textures/convert';
import { useConversionSettings } from '../../parts/textures/settings';
import { edit, inThisProject } from '../../session/edit';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import { notify, notifyProblem } from '../../ui/notices';

/** More textures than this are written to disk: staged ones stay in memory, at up to 22 MB each. */
const MAX_TEXTURES_STAGED = 8;

/** Stages the fixes of one problem as an undoable change. */
export async function applyFixes(choices: readonly Choice[]): Promise<void> {
  if ((await tooManyToStage(choices)).length > 0) return reviewFixes(choices);
  let left: readonly Problem[] = [];
  const isStaged = await runTask('Fixing', (work) =>
    edit(labelOf(choices), async (project) => {
      const { changes, problems } = await plan(project, choices, work);
      left = problems.filter(({ code }) => code === 'not-rewritten');
      problems.filter(({ code }) => code !== 'not-rewritten').forEach(notifyProblem);
      return changes;
    }),
  );
  if (isStaged && left.length > 0) void showLeftovers('Not everything could be rewritten', left);
}

/** Shows what the fixes change, and stages them if the person agrees. Many textures go to disk. */
export async function reviewFixes(choices: readonly Choice[]): Promise<void> {
  const conversions = await tooManyToStage(choices);
  const staged = choices.filter(({ fix }) => conversions.length === 0 || fix.kind !== 'convert');
  const { assertOpen } = session().lifetime;
  // In the queue, so that the plan sees every edit that was made before it.
  const planned = await runTask('Planning the fixes', (work) =>
    inThisProject(() => plan(session().project, staged, work)),
  );
  if (!planned) return;
  const { changes: writes, applied, problems } = planned;
  const summary = [
    conversions.length > 0 &&
      `${count(conversions.length, 'texture')} will be written to disk as they are made, since they are too many to keep unsaved.`,
    writes.length > 0 && `${count(writes.length, 'file')} will change once you save.`,
  ];
  const agreed = await reviewWrites({
    title: labelOf(choices),
    action: conversions.length > 0 ? 'Fix and write' : 'Fix',
    summary: summary.filter(Boolean).join(' '),
    writes,
    problems,
  });
  if (!agreed) return;
  assertOpen();
  if (writes.length > 0 && (await edit(labelOf(applied), writes)))
    notify(
      `Fixed ${count(countRows(applied), 'problem')} in ${count(writes.length, 'file')}. Save to keep the changes.`,
    );
  if (conversions.length > 0) await convertImages(conversions);
}

/** Places that share a cause count as one problem. */
export function countRows(choices: readonly Choice[]): number {
  return rowsOf(choices.map(({ problem }) => problem)).length;
}

/** The conversions that the fixes ask for, each output once, if they must go straight to disk. */
async function tooManyToStage(choices: readonly Choice[]): Promise<Conversion[]> {
  const project = inOnePass(session().project);
  const settings = useConversionSettings.getState();
  const byOutput = new Map<string, Conversion>();
  for (const { fix } of choices) {
    if (fix.kind === 'convert')
      byOutput.set(foldName(fix.to), await conversionForFix(project, fix, settings));
  }
  const fit = byOutput.size <= MAX_TEXTURES_STAGED || session().source.readOnly;
  return fit ? [] : [...byOutput.values()];
}

function plan(project: Project, choices: readonly Choice[], work: Work): Promise<FixPlan> {
  const options = { ...work, ...useConversionSettings.getState(), pool: conversionPool };
  return planFixes(project, choices, options).finally(() => conversionPool.release());
}

function labelOf(choices: readonly Choice[]): string {
  return `Fix ${count(countRows(choices), 'problem')}`;
}
