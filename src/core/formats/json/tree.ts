// A scan seen as a tree. An object is made for a node only when someone asks for it.
import { createScanner } from 'jsonc-parser';
import { FIELD_COUNT, FIELDS, type JsonScan, type JsonType, NO_PARENT, NODE_TYPES } from './scan';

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

/** A shorter list of children is quicker to make again than to keep. */
const KEPT_FROM = 16;

export function treeOf(text: string, { numbers }: JsonScan): JsonNode | undefined {
  return numbers.length > 0 ? new NodeTable(text, numbers).node(0) : undefined;
}

class NodeTable {
  readonly #nodes: (JsonNode | undefined)[];

  constructor(
    readonly text: string,
    private readonly numbers: Int32Array,
  ) {
    this.#nodes = new Array<JsonNode | undefined>(numbers.length / FIELD_COUNT);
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
    return this.numbers[index * FIELD_COUNT + field] ?? 0;
  }

  typeOf(index: number): JsonType {
    return NODE_TYPES[this.get(index, FIELDS.type)] ?? 'null';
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
