import type { Bytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import { ProblemError, type Span } from '../../base/problem';
import { spliceBytes } from '../splice-bytes';
import { asciiNodes, isAsciiFbx } from './ascii';
import { binaryNodes, isBinaryFbx, spliceBinary } from './binary';
import type { FbxNode } from './node';

export interface FbxImage {
  readonly target: string;
  /** Of the first place that says it. */
  readonly span: Span;
}

export function isFbx(bytes: Bytes): boolean {
  return isBinaryFbx(bytes) || isAsciiFbx(bytes);
}

/** The images that a model names and does not embed, once each. */
export function fbxImages(bytes: Bytes): FbxImage[] {
  const named = new Map<string, FbxImage>();
  const embedded = new Set<string>();
  for (const nodes of groupBy(nodesOf(bytes), ({ owner }) => owner).values()) {
    const first = (key: string) => nodes.find(({ name }) => name.toLowerCase() === key)?.strings[0];
    const name = [first('relativefilename'), first('filename')].find((string) => string?.text);
    if (!name) continue;
    const content = first('content')?.span;
    if (content && content.end > content.start) embedded.add(name.text);
    if (!named.has(name.text)) named.set(name.text, { target: name.text, span: name.span });
  }
  return [...named.values()].filter(({ target }) => !embedded.has(target));
}

/** Where importers look for an image, from the folder of the model whose name has this `stem`. */
export function placesOfImage(stem: string, target: string): string[] {
  const name = target.replace(/^.*[\\/]/s, '');
  return [target, name, `${stem}.fbm/${name}`, `textures/${name}`];
}

/** Gives images new names, wherever the model repeats the old ones. */
export function renameFbxImages(bytes: Bytes, names: ReadonlyMap<string, string>): Bytes {
  const splices = nodesOf(bytes)
    .filter(({ name }) => /^(relativefilename|filename|p)$/i.test(name))
    .flatMap(({ strings }) => strings)
    .flatMap(({ text, span }) => {
      const name = names.get(text);
      return name === undefined ? [] : { ...span, bytes: new TextEncoder().encode(name) };
    });
  if (isBinaryFbx(bytes)) return spliceBinary(bytes, splices);
  if ([...names.values()].some((name) => /["\r\n]/.test(name)))
    throw new ProblemError('unsupported', 'A text FBX cannot hold a quote in a file name.');
  return spliceBytes(bytes, splices);
}

function nodesOf(bytes: Bytes): FbxNode[] {
  return isBinaryFbx(bytes) ? binaryNodes(bytes) : asciiNodes(bytes);
}
