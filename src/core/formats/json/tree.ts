// jsonc-parser reads a megabyte in a few milliseconds, but its own tree of it takes ten times as
// long, nearly all in the garbage collector. So its findings go into one flat array of numbers,
// and an object is made for a node only when someone asks for it.
import { createScanner, type ParseError, visit } from 'jsonc-parser';
import { LIMITS } from '../../base/limits';

const TYPES = ['object', 'array', 'property', 'string', 'number', 'boolean', 'null'] as const;
type JsonType = (typeof TYPES)[number];

/** One place in the text is always the same object, so nodes can be compared and used as keys. */
export interface JsonNode {
  readonly type: JsonType;
  readonly offset: number;
  readonly length: number;
  readonly parent?: JsonNode;
  /** An object's properties, an array's items, or a property's key and value. */
  readonly children?: JsonNode[];
  readonly value?: string | number | boolean | null;
}

/** A node's numbers. Its descendants follow it, and `next` is the first node after them. */
const FIELDS = { type: 0, start: 1, end: 2, parent: 3, next: 4 } as const;
const FIELD_COUNT = 5;
const NO_PARENT = -1;
/** A shorter list of children is quicker to make again than to keep. */
const KEPT_FROM = 16;

export class TooDeep extends Error {
  constructor(readonly offset: number) {
    super('The JSON is nested too deep.');
  }
}

/** Reads as much as it can. Throws `TooDeep` before the parser, which recurses, runs out of stack. */
export function readTree(text: string): { root?: JsonNode; firstError?: ParseError } {
  const table = new NodeTable(text);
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
  return { root: table.root(), firstError };
}

class NodeTable {
  #numbers: Int32Array;
  #count = 0;
  #open = NO_PARENT;
  #nodes: (JsonNode | undefined)[] = [];

  constructor(readonly text: string) {
    this.#numbers = new Int32Array((1 + (text.length >> 3)) * FIELD_COUNT);
  }

  open(type: JsonType, start: number): void {
    const at = this.#count * FIELD_COUNT;
    if (at === this.#numbers.length) {
      const larger = new Int32Array(at * 2);
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    this.#numbers[at + FIELDS.type] = TYPES.indexOf(type);
    this.#numbers[at + FIELDS.start] = start;
    this.#numbers[at + FIELDS.parent] = this.#open;
    this.#open = this.#count++;
  }

  close(end: number): void {
    this.#numbers[this.#open * FIELD_COUNT + FIELDS.end] = end;
    this.#numbers[this.#open * FIELD_COUNT + FIELDS.next] = this.#count;
    this.#open = this.get(this.#open, FIELDS.parent);
  }

  closeProperty(end: number): void {
    if (this.#open !== NO_PARENT && this.typeOf(this.#open) === 'property') this.close(end);
  }

  root(): JsonNode | undefined {
    this.#nodes = new Array<JsonNode | undefined>(this.#count);
    return this.#count > 0 ? this.node(0) : undefined;
  }

  node(index: number): JsonNode {
    return (this.#nodes[index] ??= new LazyNode(this, index));
  }

  childrenOf(index: number): JsonNode[] {
    const children: JsonNode[] = [];
    const end = this.get(index, FIELDS.next);
    for (let child = index + 1; child < end; child = this.get(child, FIELDS.next))
      children.push(this.node(child));
    return children;
  }

  get(index: number, field: number): number {
    return this.#numbers[index * FIELD_COUNT + field] ?? 0;
  }

  typeOf(index: number): JsonType {
    return TYPES[this.get(index, FIELDS.type)] ?? 'null';
  }
}

class LazyNode implements JsonNode {
  readonly type: JsonType;
  readonly offset: number;
  readonly length: number;
  readonly #table: NodeTable;
  readonly #index: number;
  #children: JsonNode[] | undefined;

  constructor(table: NodeTable, index: number) {
    this.type = table.typeOf(index);
    this.offset = table.get(index, FIELDS.start);
    this.length = table.get(index, FIELDS.end) - this.offset;
    this.#table = table;
    this.#index = index;
  }

  get parent(): JsonNode | undefined {
    const parent = this.#table.get(this.#index, FIELDS.parent);
    return parent === NO_PARENT ? undefined : this.#table.node(parent);
  }

  get children(): JsonNode[] | undefined {
    if (this.#children) return this.#children;
    if (this.type !== 'object' && this.type !== 'array' && this.type !== 'property')
      return undefined;
    const children = this.#table.childrenOf(this.#index);
    if (children.length >= KEPT_FROM) this.#children = children;
    return children;
  }

  get value(): JsonNode['value'] {
    const written = this.#table.text.slice(this.offset, this.offset + this.length);
    if (this.type === 'string') return unquote(written);
    if (this.type === 'number') return Number(written);
    if (this.type === 'boolean') return written === 'true';
    return this.type === 'null' ? null : undefined;
  }
}

function unquote(written: string): string {
  if (written.length > 1 && written.endsWith('"') && !written.includes('\\'))
    return written.slice(1, -1);
  const scanner = createScanner(written);
  scanner.scan();
  return scanner.getTokenValue();
}
