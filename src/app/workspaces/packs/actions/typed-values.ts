import { parseJson, valueOf } from '../../../../core/formats/json/parse';
import type { Value } from '../../../../core/formats/json/value';
import type { Question } from '../../../ui/prompts';

export const valueQuestion = {
  label: 'Value',
  placeholder: '16, true, some text, { "any": "JSON" }',
  check: valueFault,
} satisfies Question;

/** JSON if it parses, else the text itself. */
export function valueFrom(text: string): Value {
  return jsonIn(text) ?? (text.trim() === 'null' ? null : text);
}

/** Refuses what starts as JSON and is none, since it would silently become text. */
export function valueFault(text: string): string | undefined {
  if (!/^\s*[[{"]/.test(text) || jsonIn(text) !== undefined) return undefined;
  const cause = parseJson(text).diagnostics[0]?.message ?? 'This is not JSON.';
  return `${cause} To store it as text, put it in double quotes.`;
}

function jsonIn(text: string): Value | undefined {
  const { root, diagnostics } = parseJson(text);
  const isWhole = root?.length === text.trim().length;
  return root && isWhole && diagnostics.length === 0 ? valueOf(root, text) : undefined;
}
