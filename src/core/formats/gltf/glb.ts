// A GLB is a 12-byte header, a chunk of JSON and then, usually, a chunk of binary data.
import { type Bytes, concatBytes, startsWithBytes } from '../../base/bytes';
import { ProblemError } from '../../base/problem';
import { ByteReader } from '../byte-reader';
import { applyEdits, type TextEdit } from '../text/edits';
import { decodeText, encodeText } from '../text/encoding';

/** Where the JSON starts. */
export const GLB_HEADER_BYTES = 20;

const utf8 = new TextEncoder();

export function isGlb(bytes: Uint8Array): boolean {
  return startsWithBytes(bytes, utf8.encode('glTF'));
}

/** Where the JSON ends, given at least the header. */
export function glbJsonEnd(header: Uint8Array, fileSize: number): number {
  const reader = new ByteReader(header, 'The model');
  if (reader.text(4) !== 'glTF') throw new ProblemError('syntax', 'The file is not a GLB model.');
  const version = reader.u32();
  if (version !== 2) throw unreadVersion(String(version));
  const declaredSize = reader.u32();
  const end = GLB_HEADER_BYTES + reader.u32();
  if (reader.text(4) !== 'JSON') throw reader.damaged('its first chunk is not JSON');
  if (Math.max(end, declaredSize) <= fileSize) return end;
  throw new ProblemError('syntax', 'The model is cut short.');
}

export function unreadVersion(version: string): ProblemError {
  return new ProblemError('unsupported', `The model is glTF ${version}; only glTF 2 is read.`);
}

/** The JSON's text, and the buffer that follows it. */
export function splitGlb(bytes: Bytes): { text: string; body: Bytes } {
  const end = glbJsonEnd(bytes, bytes.length);
  const text = new TextDecoder().decode(bytes.subarray(GLB_HEADER_BYTES, end));
  return { text, body: bytes.subarray(end + 8) };
}

/** The same model with its JSON edited. Some exporters write names in their own code page. */
export function editGlbJson(bytes: Bytes, edits: readonly TextEdit[]): Bytes {
  const end = glbJsonEnd(bytes, bytes.length);
  const { text, encoding } = decodeText(bytes.subarray(GLB_HEADER_BYTES, end));
  const json = encodeText(applyEdits(text, edits).trimEnd(), encoding);
  const padding = utf8.encode(' '.repeat(-json.length & 3));
  const rest = bytes.subarray(end);
  const glb = concatBytes([bytes.subarray(0, GLB_HEADER_BYTES), json, padding, rest]);
  const view = new DataView(glb.buffer);
  view.setUint32(8, glb.length, true);
  view.setUint32(12, json.length + padding.length, true);
  return glb;
}
