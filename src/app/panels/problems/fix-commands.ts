import { ExternalLink, Wrench } from 'lucide-react';
import type { Problem, Row } from '../../../core/base/problem';
import { count } from '../../../core/base/wording';
import { soleFixes } from '../../../core/project/fixes';
import { openFile } from '../../session/navigation';
import { showChoices } from '../../ui/choices';
import type { Command } from '../../ui/command';
import { applyFixes, countRows } from './apply-fixes';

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

export function commandsFor(problems: readonly (Problem | Row)[]): Command[] {
  const [first] = problems;
  if (first && problems.length === 1) {
    const open = { label: 'Open', icon: ExternalLink, run: () => openProblem(first) };
    return [fixCommand(first) ?? [], otherFixesCommand(first) ?? [], open].flat();
  }
  const fixes = soleFixes([...new Set(problems.flatMap(membersOf))]);
  const label = `Fix ${count(countRows(fixes), 'problem')}`;
  return [{ ...FIXING, label, isDisabled: fixes.length === 0, run: () => applyFixes(fixes) }];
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
