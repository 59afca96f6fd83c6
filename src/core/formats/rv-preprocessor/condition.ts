import { LIMITS } from '../../base/limits';
import type { Diagnostic } from '../../base/problem';
import { parseNumber } from '../rv-config/tree';
import { tooLarge } from './expander';
import type { Site } from './mapped-text';
import type { Statement } from './source';

export interface ConditionResult {
  readonly holds: boolean;
  readonly diagnostic?: Diagnostic;
}

/** Names whose values depend on the player's game. */
export const KNOWN_TO_THE_GAME = /\b__(?:has_include|EXEC\b|A3_|GAME_|DATE_|TIME|RAND_|VA_)\w*/;

const CONDITION =
  /^(?<left>"[^"]*"|[\w.-]+)(?:\s*(?<sign>[=!]=|[<>]=?)\s*(?<right>"[^"]*"|[\w.-]+))?$/;

export function isCondition({ directive }: Statement): boolean {
  return directive === 'if' || directive === 'ifdef' || directive === 'ifndef';
}

/** The conditions that are open in one file. */
export class Branches {
  readonly #open: { site: Site; isReached: boolean; holds: boolean; hasElse: boolean }[] = [];

  constructor(private readonly refuse: (site: Site, message: string) => void) {}

  get isActive(): boolean {
    return this.#open.at(-1)?.holds ?? true;
  }

  open(site: Site, holds: boolean): void {
    if (this.#open.length === LIMITS.depth)
      throw tooLarge(site, `Conditions nest deeper than ${LIMITS.depth} levels.`);
    this.#open.push({ site, isReached: this.isActive, holds, hasElse: false });
  }

  /** Takes an `#else`, an `#elif` or an `#endif`. */
  switchBranch(site: Site, directive: string): void {
    const branch = directive === 'endif' ? this.#open.pop() : this.#open.at(-1);
    if (!branch) this.refuse(site, `This #${directive} has no #if before it.`);
    else if (directive === 'endif' || !branch.isReached) return;
    else if (directive === 'elif') this.refuse(site, "The game's preprocessor has no #elif.");
    else if (branch.hasElse) this.refuse(site, 'This condition already has an #else.');
    else [branch.holds, branch.hasElse] = [!branch.holds, true];
  }

  end(): void {
    for (const { site } of this.#open) this.refuse(site, 'This condition has no #endif.');
  }
}

/** A note, if a condition asks what depends on the player's game. */
export function gameOnlyNote(text: string): Diagnostic | undefined {
  const [name] = KNOWN_TO_THE_GAME.exec(text) ?? [];
  if (name === undefined) return undefined;
  const message = `Only the game knows ${name}, so the answer is taken to be no.`;
  return { code: 'computed', severity: 'info', message };
}

/** Judges the expanded text of an `#if`: one value, or two and a comparison. */
export function evaluateCondition(expanded: string): ConditionResult {
  const text = expanded.trim();
  const diagnostic = gameOnlyNote(text);
  if (diagnostic) return { holds: false, diagnostic };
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
