// jsonc-parser's own tree takes ten times as long to make as the text takes to read, nearly all in
// the garbage collector. So its findings go into one flat array, which a worker can also hand over.
import { type ParseError, visit } from 'jsonc-parser';
import { LIMITS } from '../../base/limits';

export const NODE_TYPES = [
  'object',
  'array',
  'property',
  'string',
  'number',
  'boolean',
  'null',
] as const;
export type JsonType = (typeof NODE_TYPES)[number];

/** A node's numbers. Its descendants follow it, and `next` is the first node after them. */
export const FIELDS = { type: 0, start: 1, end: 2, parent: 3, next: 4 } as const;
export const FIELD_COUNT = 5;
export const NO_PARENT = -1;

export interface JsonScan {
  /** The fields of each node that could be read, in the order of the text. */
  readonly numbers: Int32Array;
  readonly firstError?: ParseError;
  /** Where the nesting passes its limit. There are no nodes then. */
  readonly tooDeepAt?: number;
}

/** Stops the parser, which recurses, before it runs out of stack. */
class TooDeep extends Error {
  constructor(readonly offset: number) {
    super('The JSON is nested too deep.');
  }
}

export function scanJson(text: string): JsonScan {
  try {
    return scan(text);
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    return { numbers: new Int32Array(), tooDeepAt: error.offset };
  }
}

function scan(text: string): JsonScan {
  const table = new TableWriter(1 + (text.length >> 3));
  let firstError: ParseError | undefined;
  let depth = 0;
  const opening = (type: JsonType) => (offset: number) => {
    if (++depth > LIMITS.depth) throw new TooDeep(offset);
    table.open(type, offset);
  };
  const closing = (offset: number, length: number) => {
    depth--;
    // After a syntax error, a property may end without a value.
    table.closeProperty(offset + length);
    table.close(offset + length);
    table.closeProperty(offset + length);
  };
  const leaf = (value: unknown, offset: number, length: number) => {
    table.open(value === null ? 'null' : (typeof value as JsonType), offset);
    table.close(offset + length);
  };
  visit(
    text,
    {
      onObjectBegin: opening('object'),
      onArrayBegin: opening('array'),
      onObjectEnd: closing,
      onArrayEnd: closing,
      onObjectProperty(name, offset, length) {
        table.closeProperty(offset);
        table.open('property', offset);
        leaf(name, offset, length);
      },
      onLiteralValue(value, offset, length) {
        leaf(value, offset, length);
        table.closeProperty(offset + length);
      },
      onSeparator: (character, offset) => character === ',' && table.closeProperty(offset),
      onError: (error, offset, length) => (firstError ??= { error, offset, length }),
    },
    { allowTrailingComma: true },
  );
  return { numbers: table.written(), firstError };
}

class TableWriter {
  #numbers: Int32Array;
  #count = 0;
  #open = NO_PARENT;

  constructor(expectedNodes: number) {
    this.#numbers = new Int32Array(expectedNodes * FIELD_COUNT);
  }

  open(type: JsonType, start: number): void {
    const at = this.#count * FIELD_COUNT;
    if (at === this.#numbers.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    this.#numbers[at + FIELDS.type] = NODE_TYPES.indexOf(type);
    this.#numbers[at + FIELDS.start] = start;
    this.#numbers[at + FIELDS.parent] = this.#open;
    this.#open = this.#count++;
  }

  close(end: number): void {
    const at = this.#open * FIELD_COUNT;
    this.#numbers[at + FIELDS.end] = end;
    this.#numbers[at + FIELDS.next] = this.#count;
    this.#open = this.#numbers[at + FIELDS.parent] ?? NO_PARENT;
  }

  closeProperty(end: number): void {
    if (this.#open === NO_PARENT) return;
    const type = this.#numbers[this.#open * FIELD_COUNT + FIELDS.type];
    if (type === NODE_TYPES.indexOf('property')) this.close(end);
  }

  written(): Int32Array {
    return this.#numbers.subarray(0, this.#count * FIELD_COUNT);
  }
}
