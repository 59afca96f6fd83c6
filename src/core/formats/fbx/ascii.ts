import type { Bytes } from '../../base/bytes';
import { ProblemError } from '../../base/problem';
import { decodeName } from '../text/names';
import { type FbxNode, isTextureNode } from './node';

const TOKEN = /"[^"\r\n]*"|;[^\r\n]*|\b([A-Za-z]\w*):|[{}]/g;
/** Longer strings are embedded pictures, which need not be decoded. */
const LONGEST_NAME = 4096;
const HEADER_BYTES = 4096;

export function isAsciiFbx(bytes: Bytes): boolean {
  return decodeName(bytes.subarray(0, HEADER_BYTES)).includes('FBXHeaderExtension:');
}

export function asciiNodes(bytes: Bytes): FbxNode[] {
  // One letter for each byte, so that offsets in the text are offsets in the file.
  const text = new TextDecoder('latin1').decode(bytes);
  if (!isAsciiFbx(bytes)) throw new ProblemError('syntax', 'The file is not an FBX model.');
  const nodes: FbxNode[] = [];
  const open: { name: string; owner?: number }[] = [];
  let current: (typeof open)[number] = { name: '' };
  for (const { 0: token, 1: name, index } of text.matchAll(TOKEN)) {
    if (name !== undefined) {
      const parent = open.at(-1);
      const owner = isTextureNode(name, parent?.name) ? index : parent?.owner;
      current = { name, owner };
      if (owner !== undefined) nodes.push({ name, owner, strings: [] });
    } else if (token === '{') open.push(current);
    else if (token === '}') open.pop();
    else if (token.startsWith('"') && current.owner !== undefined) {
      const span = { start: index + 1, end: index + token.length - 1 };
      const content =
        token.length > LONGEST_NAME ? new Uint8Array() : bytes.subarray(span.start, span.end);
      nodes.at(-1)?.strings.push({ span, text: decodeName(content) });
    }
  }
  if (open.length > 0) throw new ProblemError('syntax', 'The model is cut short.');
  return nodes;
}
