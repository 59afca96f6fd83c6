import { transferHandlers } from 'comlink';
import { messageOf, ProblemError } from '../../core/base/problem';

type Thrown = Pick<ProblemError, 'name' | 'message'> &
  Partial<Pick<ProblemError, 'code' | 'details'>>;

/** Comlink keeps only an error's message. Called on both sides, this keeps a problem's code too. */
export function carryProblems(): void {
  const usual = transferHandlers.get('throw');
  if (!usual) return;
  transferHandlers.set('throw', {
    canHandle: (value): value is unknown => usual.canHandle(value),
    serialize(wrapped) {
      const { value } = wrapped as { value: unknown };
      const problem =
        value instanceof ProblemError ? { code: value.code, details: value.details } : {};
      const name = value instanceof Error ? value.name : 'Error';
      return [{ ...problem, name, message: messageOf(value) } satisfies Thrown, []];
    },
    deserialize(thrown) {
      const { name, message, code, details } = thrown as Thrown;
      throw code
        ? new ProblemError(code, message, details)
        : Object.assign(new Error(message), { name });
    },
  });
}
