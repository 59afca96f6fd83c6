import { ProblemError } from '../../base/problem';
import type { Place } from './tokens';

interface Conditional {
  readonly place: Place;
  /** `waiting` for a branch to hold, `taking` one, or `done` with all that remain. */
  state: 'waiting' | 'taking' | 'done';
  /** The whole of it lies in a skipped branch. */
  readonly isSkipped: boolean;
  hasElse: boolean;
}

/** The `#if`s that are open in one file. A condition is evaluated only when it decides something. */
export class Conditionals {
  readonly #open: Conditional[] = [];

  get isTaking(): boolean {
    return (this.#open.at(-1)?.state ?? 'taking') === 'taking';
  }

  /** Whether the innermost `#if` itself is read, whichever of its branches is taken. */
  get isReached(): boolean {
    return !this.#open.at(-1)?.isSkipped;
  }

  begin(place: Place, holds: () => boolean): void {
    const isSkipped = !this.isTaking;
    const state = isSkipped ? 'done' : holds() ? 'taking' : 'waiting';
    this.#open.push({ place, state, isSkipped, hasElse: false });
  }

  branch(directive: 'elif' | 'else', place: Place, holds: () => boolean): void {
    const current = this.#innermost(directive, place);
    if (current.hasElse) throw new ProblemError('syntax', `#${directive} follows #else.`, place);
    current.hasElse = directive === 'else';
    if (current.state !== 'waiting') current.state = 'done';
    else if (holds()) current.state = 'taking';
  }

  end(place: Place): void {
    this.#innermost('endif', place);
    this.#open.pop();
  }

  assertClosed(): void {
    const [unclosed] = this.#open;
    if (unclosed) throw new ProblemError('syntax', 'This #if has no #endif.', unclosed.place);
  }

  #innermost(directive: string, place: Place): Conditional {
    const current = this.#open.at(-1);
    if (!current) throw new ProblemError('syntax', `#${directive} has no #if before it.`, place);
    return current;
  }
}
