import { ExternalLink, Wrench } from 'lucide-react';
import type { Problem } from '../../core/base/problem';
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
export function fixCommand(problem: Problem): Command | undefined {
  const [sole] = soleFixes([problem]);
  if (sole) return { ...FIXING, label: `Fix: ${sole.fix.label}`, run: () => applyFixes([sole]) };
  if (!problem.fixes?.length) return undefined;
  return { ...FIXING, label: 'Choose a fix…', run: () => chooseFix(problem) };
}

export function commandsFor(problems: readonly Problem[]): Command[] {
  const [first] = problems;
  if (first && problems.length === 1) {
    const open = { label: 'Open', icon: ExternalLink, run: () => openProblem(first) };
    return [fixCommand(first) ?? [], open].flat();
  }
  const fixes = soleFixes(problems);
  const label = `Fix ${count(fixes.length, 'problem')}`;
  return [{ ...FIXING, label, isDisabled: fixes.length === 0, run: () => applyFixes(fixes) }];
}

function chooseFix(problem: Problem): Promise<unknown> {
  const commands = (problem.fixes ?? []).map((fix) => ({
    label: fix.label,
    icon: Wrench,
    run: () => applyFixes([{ problem, fix }]),
  }));
  return showChoices('Choose a fix', problem.message, commands);
}
