import type { XmlElement } from '@rgrove/parse-xml';
import { LIMITS } from '../../base/limits';
import { type Diagnostic, messageOf, type Span } from '../../base/problem';

interface Attribute {
  readonly value: string;
  /** Quotes included. */
  readonly span: Span;
}

export interface Element {
  readonly name: string;
  readonly parent?: string;
  /** As the parser has it, with its children and its text. */
  readonly node: XmlElement;
  attribute(name: string): Attribute | undefined;
}

const PROLOG = /^(?:\s|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>]*>)*/;
const HEAD_LENGTH = 4096;
const ESCAPES = { '&': '&amp;', '<': '&lt;', '"': '&quot;', "'": '&apos;' };

/** The name of the root element, told from the start of a text that may not be XML at all. */
export function rootNameOf(text: string): string | undefined {
  let rest = text.slice(0, HEAD_LENGTH);
  rest = rest.slice(rest.match(PROLOG)?.[0].length);
  return /^<([\w:.-]+)[\s/>]/.exec(rest)?.[1];
}

/** Every element in the order of the text, or the first fault. The parser loads on demand. */
export async function parseXml(text: string): Promise<{ elements: Element[]; fault?: Diagnostic }> {
  const { parseXml: parse, XmlElement, XmlError } = await import('@rgrove/parse-xml');
  const elements: Element[] = [];
  const visit = (node: XmlElement, parent?: string) => {
    const attribute = (name: string) => attributeOf(text, node, name);
    elements.push({ name: node.name, parent, node, attribute });
    for (const child of node.children) if (child instanceof XmlElement) visit(child, node.name);
  };
  try {
    const { root } = parse(text, { includeOffsets: true });
    if (root) visit(root);
    return { elements };
  } catch (error) {
    if (error instanceof RangeError) {
      const message = `Elements are nested far more than ${LIMITS.depth} deep, which is the limit.`;
      return { elements: [], fault: { code: 'too-large', severity: 'error', message } };
    }
    const start = error instanceof XmlError ? offsetOf(text, error.pos) : 0;
    const [cause = ''] = messageOf(error).split(/ \(line \d+/);
    const [message, span] = [`This is not valid XML: ${cause}.`, { start, end: start + 1 }];
    return { elements: [], fault: { code: 'syntax', severity: 'error', message, span } };
  }
}

/** The parser counts a surrogate pair as one. */
function offsetOf(text: string, characters: number): number {
  let offset = 0;
  for (let left = characters; left > 0; left--)
    offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}

/** The parser tells where an element starts. Its tag is well formed, so a pattern finds the rest. */
function attributeOf(text: string, node: XmlElement, name: string): Attribute | undefined {
  const value = node.attributes[name];
  if (value === undefined) return undefined;
  const pattern = /\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/y;
  pattern.lastIndex = node.start + 1 + node.name.length;
  for (let match; (match = pattern.exec(text));) {
    const [, key, literal = ''] = match;
    const end = pattern.lastIndex;
    if (key === name) return { value, span: { start: end - literal.length, end } };
  }
  return undefined;
}

/** An attribute's value, in the quotes of the `old` one. */
export function quoteXml(value: string, old: string): string {
  const quote = old.startsWith("'") ? "'" : '"';
  const escape = (character: string) => ESCAPES[character as keyof typeof ESCAPES];
  return quote + value.replace(new RegExp(`[&<${quote}]`, 'g'), escape) + quote;
}
