import type { Span } from '../../base/problem';
import { itemsOf, type JsonNode, nodeAt, spanOf, stringOf } from '../json/parse';

export interface GltfName {
  /** With its percent escapes undone. */
  readonly target: string;
  readonly span: Span;
  readonly label: 'buffer' | 'image';
}

export function isDataUri(uri: string): boolean {
  return /^data:/i.test(uri);
}

/** The buffers and images that are not embedded. */
export function gltfNames(root: JsonNode | undefined): GltfName[] {
  return (['buffer', 'image'] as const).flatMap((label) =>
    itemsOf(nodeAt(root, [`${label}s`])).flatMap((item) => {
      const node = nodeAt(item, ['uri']);
      const uri = stringOf(node);
      if (!node || !uri || isDataUri(uri)) return [];
      return { target: pathIn(uri), span: spanOf(node), label };
    }),
  );
}

/** Some exporters escape nothing, so a `%` that starts no escape stands for itself. */
export function pathIn(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** A JSON string for a path. glTF lets letters beyond ASCII stand as they are. */
export function quoteUri(path: string): string {
  const escaped = path.replace(/[^\w./~!()'*\u0080-\uffff-]/g, encodeURIComponent);
  return JSON.stringify(escaped);
}
