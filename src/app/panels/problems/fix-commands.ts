import { ExternalLink, EyeOff, Wrench } from 'lucide-react';
import type { Problem, Row } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { SETTINGS_FILE } from '../../../core/context/settings';
import { nameOf } from '../../../core/files/path';
import { soleFixes } from '../../../core/project/fixes';
import { canIgnore, ignoreProblems } from '../../../core/project/ignore-problems';
import { edit } from '../../session/edit';
import { openFile } from '../../session/navigation';
import { showChoices } from '../../ui/choices';
import type { Command } from '../../ui/command';
import { notify } from '../../ui/notices';
import { applyFixes, countRows, reviewFixes } from './apply-fixes';

const FIXING = { icon: Wrench, shortcuts: ['Mod+.'] };

export async function openProblem(problem: Problem): Promise<void> {
  if (problem.file !== '') await openFile(problem);
}

/** Applies the fixes that need no judgement, else offers those that there are. */
export function fixCommand(row: Problem | Row): Command | undefined {
  const fixes = soleFixes(membersOf(row));
  const [label, other] = new Set(fixes.map(({ fix }) => fix.label));
  if (label === undefined) return chooseFixCommand(row, 'Choose a fix…');
  return {
    ...FIXING,
    label: other === undefined ? `Fix: ${label}` : `Fix ${count(fixes.length, 'place')}`,
    run: () => applyFixes(fixes),
  };
}

/** Offers the alternatives to the fix that `fixCommand` applies. */
export function otherFixesCommand(row: Problem | Row): Command | undefined {
  if (soleFixes([row]).length === 0 || row.fixes?.length === 1) return undefined;
  const command = chooseFixCommand(row, 'Choose another fix…');
  return command && { ...command, shortcuts: undefined };
}

/** One fix for a group or a selection: all that needs no judgement, after a look at the diff. */
export function fixManyCommand(rows: readonly Row[]): Command | undefined {
  const fixes = soleFixes([...new Set(rows.flatMap(membersOf))]);
  if (fixes.length === 0) return undefined;
  const label = `Fix ${count(countRows(fixes), 'problem')}…`;
  return { ...FIXING, label, run: () => reviewFixes(fixes) };
}

/** Adds a rule to the settings for each file of these problems. */
export function ignoreCommand(rows: readonly Row[]): Command | undefined {
  const problems = rows.flatMap(membersOf).filter(canIgnore);
  const [first] = problems;
  if (!first) return undefined;
  const files = new Set(problems.map(({ file }) => file)).size;
  const what = problems.every(({ code }) => code === first.code) ? first.code : 'these';
  const label = `Ignore ${what} in ${files === 1 ? nameOf(first.file) : count(files, 'file')}`;
  async function run() {
    if (await edit(label, (project) => ignoreProblems(project, problems)))
      notify(`Added ${count(files, 'rule')} to "ignore" in ${SETTINGS_FILE}. Save to keep that.`);
  }
  return { label, icon: EyeOff, shortcuts: ['Mod+I'], run };
}

export function commandsFor(rows: readonly Row[]): Command[] {
  const only = rows.length === 1 ? rows[0] : undefined;
  const commands = only
    ? [
        fixCommand(only),
        otherFixesCommand(only),
        { label: 'Open', icon: ExternalLink, run: () => openProblem(only) },
      ]
    : [fixManyCommand(rows)];
  return [...commands, ignoreCommand(rows)].filter((command) => command !== undefined);
}

/** Asks which fix to apply. A row of several problems offers only those that all have. */
function chooseFixCommand(row: Problem | Row, title: string): Command | undefined {
  const members = membersOf(row);
  const commands = (row.fixes ?? []).flatMap(({ label }) => {
    const choices = members.flatMap((problem) => {
      const fix = problem.fixes?.find((each) => each.label === label);
      return fix ? { problem, fix } : [];
    });
    if (choices.length < members.length) return [];
    return { label, icon: Wrench, run: () => applyFixes(choices) };
  });
  if (commands.length === 0) return undefined;
  const message = members.length > 1 || hasRootFix(row) ? row.cause : undefined;
  return {
    ...FIXING,
    label: title,
    run: () => showChoices('Choose a fix', message ?? row.message, commands),
  };
}

/** Whether a fix changes or declares a root, and so reaches every place with the same cause. */
export function hasRootFix({ fixes = [] }: Problem): boolean {
  return fixes.some(({ kind }) => kind === 'reprefix' || kind === 'declare');
}

function membersOf(problem: Problem | Row): readonly Problem[] {
  return 'members' in problem ? problem.members : [problem];
}
