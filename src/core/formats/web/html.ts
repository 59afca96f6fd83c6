import { Parser } from 'htmlparser2';
import { append } from '../../base/collections';
import { literalsInCss } from './css';
import type { Literal } from './literal';
import { literalsInScript } from './script';

const URL_ATTRIBUTES = new Set(['src', 'href', 'poster', 'data', 'background', 'xlink:href']);
/** What a build replaces with the address of the site's root, such as `%PUBLIC_URL%`. */
const SITE_ROOT = /^%([A-Z]+(_[A-Z]+)+|sveltekit\.assets)%/;

/** The URLs in a page's attributes, and the literals of its own scripts and styles. */
export function literalsInHtml(html: string): Literal[] {
  const literals: Literal[] = [];
  let tag = '';
  let contentStart = 0;
  const parser: Parser = new Parser(
    {
      onopentagname: (name) => (tag = name),
      onopentag: () => (contentStart = parser.endIndex + 1),
      onattribute(key, text, quote) {
        if (text === '') return;
        const start = html.lastIndexOf(text, parser.endIndex - text.length - (quote ? 1 : 0));
        append(literals, inAttribute(tag, key, text, start));
      },
      onclosetag(name) {
        const read = name === 'script' ? literalsInScript : name === 'style' && literalsInCss;
        if (read) append(literals, read(html.slice(contentStart, parser.startIndex), contentStart));
      },
    },
    // Offsets are those of the text as it is written.
    { decodeEntities: false },
  );
  parser.end(html);
  return literals;
}

function inAttribute(tag: string, key: string, text: string, start: number): Literal[] {
  if (key === 'style') return literalsInCss(text, start);
  if (/^(on|:|@|v-bind:)/.test(key)) return literalsInScript(text, start);
  if (key === 'srcset' && !text.startsWith('data:')) {
    const urls = [...text.matchAll(/(?<=^\s*|,\s*)[^\s,]+/g)];
    return urls.map(({ 0: url, index }) => ({ text: url, start: start + index, kind: 'url', key }));
  }
  const root = SITE_ROOT.exec(text)?.[0].length;
  if (root) return [{ text: text.slice(root), start: start + root, kind: 'string', key }];
  if (URL_ATTRIBUTES.has(key) && tag !== 'base') return [{ text, start, kind: 'url', key }];
  return /^(data-|content$|value$)/.test(key) ? [{ text, start, kind: 'string', key }] : [];
}
