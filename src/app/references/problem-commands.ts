import { ExternalLink, Wrench } from 'lucide-react';
import type { Problem, Row } from '../../core/base/problem';
import { count } from '../../core/base/wording';
import { soleFixes } from '../../core/project/fixes';
import { openFile } from '../session/navigation';
import { showChoices } from '../ui/choices';
import type { Command } from '../ui/command';
import { applyFixes } from './apply-fixes';

const FIXING = { icon: Wrench, shortcuts: ['Mod+.'] };

export async function openProblem(problem: Problem): Promise<void> {
  if (problem.file !== '') await openFile(problem);
}

/** Applies the one fix that needs no judgement, else offers those that there are. */
export function fixCommand(problem: Problem | Row): Command | undefined {
  const [sole] = soleFixes([problem]);
  if (sole)
    return {
      ...FIXING,
      label: `Fix: ${sole.fix.label}`,
      run: () => applyFixes(soleFixes(membersOf(problem))),
    };
  if (!problem.fixes?.length) return undefined;
  return { ...FIXING, label: 'Choose a fix…', run: () => chooseFix(problem) };
}

export function commandsFor(problems: readonly (Problem | Row)[]): Command[] {
  const [first] = problems;
  if (first && problems.length === 1) {
    const open = { label: 'Open', icon: ExternalLink, run: () => openProblem(first) };
    return [fixCommand(first) ?? [], open].flat();
  }
  const fixes = soleFixes([...new Set(problems.flatMap(membersOf))]);
  const label = `Fix ${count(fixes.length, 'problem')}`;
  return [{ ...FIXING, label, isDisabled: fixes.length === 0, run: () => applyFixes(fixes) }];
}

/** For a row of many, each choice stands for the fix in that place of every member. */
function chooseFix(row: Problem | Row): Promise<unknown> {
  const commands = (row.fixes ?? []).map(({ label }, at) => ({
    label,
    icon: Wrench,
    run: () =>
      applyFixes(
        membersOf(row).flatMap(
          (problem) => problem.fixes?.slice(at, at + 1).map((fix) => ({ problem, fix })) ?? [],
        ),
      ),
  }));
  return showChoices('Choose a fix', row.message, commands);
}

function membersOf(problem: Problem | Row): readonly Problem[] {
  return 'members' in problem ? problem.members : [problem];
}
