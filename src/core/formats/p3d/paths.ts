import type { Bytes } from '../../base/bytes';
import { getOrCreate } from '../../base/collections';
import type { Span } from '../../base/problem';
import { spliceBytes } from '../splice-bytes';
import { decodeName } from '../text/names';
import { faceNames, nameDecoder, p3dFormatOf, PROXY_MARK, readLayout } from './layout';

type PathKind = 'texture' | 'material' | 'proxy' | 'surface';

/** One spelling of one name in a model. */
export interface ModelPath {
  readonly kind: PathKind;
  /** As written. A texture may be procedural. A proxy comes without `proxy:` and its number. */
  readonly target: string;
  /** In bytes. An editable model repeats its names for every face. */
  readonly spans: readonly Span[];
}

export interface ModelPaths {
  /** Only an editable (MLOD) model can be rewritten. */
  readonly editable: boolean;
  readonly paths: readonly ModelPath[];
}

type Found = (kind: PathKind, target: string, span: Span) => void;

/** What a model names, without decoding its geometry. */
export function scanModelPaths(bytes: Uint8Array): ModelPaths {
  const paths: ModelPath[] = [];
  const byKind = new Map<PathKind, Map<string, Span[]>>();
  const found: Found = (kind, target, span) => {
    if (target === '') return;
    const byTarget = getOrCreate(byKind, kind, () => new Map<string, Span[]>());
    getOrCreate(byTarget, target, () => {
      const spans: Span[] = [];
      paths.push({ kind, target, spans });
      return spans;
    }).push(span);
  };
  const editable = p3dFormatOf(bytes) === 'mlod';
  (editable ? scanEditable : scanBinarised)(bytes, found);
  return { editable, paths };
}

/** Replaces names in an editable model, which holds no offsets that would have to follow. */
export function rewriteModelPaths(
  bytes: Uint8Array,
  rename: (path: ModelPath) => string | undefined,
): Bytes {
  const { editable, paths } = scanModelPaths(bytes);
  if (!editable) throw new Error('A binarised model cannot be rewritten.');
  const edits = paths
    .flatMap((path) => {
      const name = rename(path);
      if (name === undefined || name === path.target) return [];
      const encoded = new TextEncoder().encode(name);
      return path.spans.map((span) => ({ ...span, bytes: encoded }));
    })
    .sort((a, b) => a.start - b.start);

  return spliceBytes(bytes, edits);
}

function scanEditable(bytes: Uint8Array, found: Found): void {
  const [textureName, materialName] = [nameDecoder(bytes), nameDecoder(bytes)];
  for (const lod of readLayout(bytes)) {
    for (const face of lod.faces) {
      const [texture, material] = faceNames(bytes, face);
      found('texture', textureName(texture), texture);
      found('material', materialName(material), material);
    }
    for (const { name, nameSpan } of lod.tags) findProxy(name, nameSpan, found);
  }
}

function findProxy(selection: string, { start, end }: Span, found: Found): boolean {
  if (!selection.toLowerCase().startsWith(PROXY_MARK)) return false;
  const number = /\.\d+$/.exec(selection)?.[0] ?? '';
  const target = selection.slice(PROXY_MARK.length, selection.length - number.length);
  found('proxy', target, { start: start + PROXY_MARK.length, end: end - number.length });
  return true;
}

const KINDS: Partial<Record<string, PathKind>> = {
  paa: 'texture',
  pac: 'texture',
  tga: 'texture',
  png: 'texture',
  rvmat: 'material',
  bisurf: 'surface',
  p3d: 'proxy',
};
const SHORTEST_PATH = 'a\\b.paa'.length;
const IN_PATH = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w\\/.:\-+&() ]/.test(String.fromCharCode(byte))),
);

/** The layout changes with each version of the game, so this goes by what looks like a path. */
function scanBinarised(bytes: Uint8Array, found: Found): void {
  for (let start = 0, end = 0; end < bytes.length; end++) {
    const byte = bytes[end] ?? 0;
    if (IN_PATH[byte]) continue;
    if (byte === 0 && end - start >= SHORTEST_PATH) {
      const text = decodeName(bytes.subarray(start, end));
      const kind = KINDS[/\.(\w+)$/.exec(text)?.[1]?.toLowerCase() ?? ''];
      const isProxy = findProxy(text, { start, end }, found);
      if (!isProxy && typeof kind === 'string') found(kind, text, { start, end });
    }
    start = end + 1;
  }
}
