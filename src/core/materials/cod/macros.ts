import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';
import { formatSize } from '../../base/wording';
import type { Place, Token } from './tokens';

/** What handling a token is charged beyond its text, so that expanding to nothing is not free. */
const TOKEN_COST = 16;

/** Stops templates whose macros or includes multiply. */
export class Budget {
  #left = LIMITS.templateOutputBytes;

  spend(characters: number, culprit: string, place: Place): void {
    this.#left -= characters + TOKEN_COST;
    if (this.#left >= 0) return;
    const message = `Expanding ${culprit} takes the template past the limit of ${formatSize(LIMITS.templateOutputBytes)}.`;
    throw new ProblemError('too-large', message, place);
  }
}

/** Replaces each macro's name with its body, and so on within that. */
export function expandMacros(
  tokens: readonly Token[],
  macros: ReadonlyMap<string, readonly Token[]>,
  budget: Budget,
): Token[] {
  const expanded: Token[] = [];
  const open: string[] = [];
  const add = (token: Token, place: Place) => {
    if (open.length > 0) budget.spend(token.text.length, `the macro ${open[0]}`, place);
    const body = token.kind === 'name' ? macros.get(token.text) : undefined;
    if (!body) return void expanded.push({ ...token, place });
    assertCanOpen(token.text, open, place);
    open.push(token.text);
    for (const inner of body) add(inner, place);
    open.pop();
  };
  for (const token of tokens) add(token, token.place);
  return expanded;
}

function assertCanOpen(name: string, open: readonly string[], place: Place): void {
  if (open.includes(name)) {
    const loop = [...open.slice(open.indexOf(name)), name].join(' → ');
    const message = `The macro ${name} expands to itself: ${loop}.`;
    throw new ProblemError('macro-loop', message, { ...place, target: name });
  }
  if (open.length >= LIMITS.depth) {
    const message = `The macro ${open[0]} nests more than ${LIMITS.depth} macros deep.`;
    throw new ProblemError('too-large', message, place);
  }
}
