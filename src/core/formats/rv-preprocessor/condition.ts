import type { Diagnostic } from '../../base/problem';
import { parseNumber } from '../rv-config/tree';

export interface Verdict {
  readonly holds: boolean;
  readonly diagnostic?: Diagnostic;
}

/** Names whose values depend on the player's game. */
export const KNOWN_TO_THE_GAME = /\b__(?:has_include|EXEC\b|A3_|GAME_|DATE_|TIME|RAND_|VA_)\w*/;

const CONDITION =
  /^(?<left>"[^"]*"|[\w.-]+)(?:\s*(?<sign>[=!]=|[<>]=?)\s*(?<right>"[^"]*"|[\w.-]+))?$/;

/** Judges the expanded text of an `#if`: one value, or two and a comparison. */
export function judge(expanded: string): Verdict {
  const text = expanded.trim();
  const [unknown] = KNOWN_TO_THE_GAME.exec(text) ?? [];
  if (unknown !== undefined) {
    const message = `Only the game knows ${unknown}, so the answer is taken to be no.`;
    return { holds: false, diagnostic: { code: 'computed', severity: 'info', message } };
  }
  const { left, sign = '!=', right = '0' } = CONDITION.exec(text)?.groups ?? {};
  if (left === undefined) {
    const message = '#if takes one value, or two with == != < > <= or >= between them.';
    return { holds: false, diagnostic: { code: 'bad-condition', severity: 'error', message } };
  }
  const target = [left, right].find(
    (side) => !side.startsWith('"') && parseNumber(side) === undefined,
  );
  if (target !== undefined) {
    const message = `${target} is not defined. Use #ifdef to ask whether it is.`;
    return {
      holds: false,
      diagnostic: { code: 'undefined-macro', severity: 'error', message, target },
    };
  }
  const [a, b] = [parseNumber(left) ?? left, parseNumber(right) ?? right];
  const outcomes = {
    '==': a === b,
    '!=': a !== b,
    '<': a < b,
    '>': a > b,
    '<=': a <= b,
    '>=': a >= b,
  };
  return { holds: outcomes[sign as keyof typeof outcomes] };
}
