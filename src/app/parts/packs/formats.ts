import type { Dialect } from '../../../core/packs/dialect';
import { DIALECTS } from '../../../core/packs/dialects';
import { packfile } from '../../../core/packs/dialects/packfile';
import type { Question } from '../../ui/prompts';

/** For a `Select`. A format goes by its label in the app. */
export const FORMAT_OPTIONS = DIALECTS.map(({ label }) => ({ id: label, label }));

export const formatQuestion: Question = {
  label: 'Format',
  initial: packfile.label,
  choices: DIALECTS.map(({ label }) => label),
};

export function dialectLabelled(label: string | undefined): Dialect | undefined {
  return DIALECTS.find((dialect) => dialect.label === label);
}
