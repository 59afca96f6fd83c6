import type { Span } from '../../base/problem';
import { withoutExtension } from '../../files/path';
import {
  itemsOf,
  type JsonNode,
  nodeAt,
  parseJson,
  spanOf,
  stringOf,
} from '../../formats/json/parse';
import type { KeyPath } from '../../formats/json/value';

export const ENGINES = ['Cubos', 'Grindstone'] as const;
export type Engine = (typeof ENGINES)[number];

/** A file, or a part of one, as its engine knows it. */
export interface Identity {
  /** In lower case. */
  readonly uuid: string;
  readonly span: Span;
  /** Of the object that describes it. */
  readonly at: KeyPath;
  readonly name?: string;
  readonly type?: string;
  /** Empty if it may have one but has none. */
  readonly address?: string;
}

export interface Sidecar {
  readonly path: string;
  /** The file that it describes, which need not exist. */
  readonly owner: string;
  readonly engine: Engine;
  readonly identities: readonly Identity[];
}

export const SIDECAR_EXTENSION = 'meta';
export const NIL_UUID = '00000000-0000-0000-0000-000000000000';

export function isUuid(text: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

/** Undefined for the `.meta` files of other engines. */
export function parseSidecar(path: string, text: string): Sidecar | undefined {
  const root = /^\s*\{/.test(text) ? parseJson(text).root : undefined;
  const owner = withoutExtension(path);
  const cubos = identityAt(root, [], 'id');
  if (cubos.length > 0) return { path, owner, engine: 'Cubos', identities: cubos };
  if (!nodeAt(root, ['defaultUuid']) && !nodeAt(root, ['subassets'])) return undefined;

  const parts = itemsOf(nodeAt(root, ['subassets'])).flatMap((part, index) => {
    const field = (key: string) => stringOf(nodeAt(part, [key]));
    const facts = {
      name: field('displayName'),
      type: field('type'),
      address: field('address') ?? '',
    };
    return identityAt(root, ['subassets', index], 'uuid').map((identity) => ({
      ...identity,
      ...facts,
    }));
  });
  const unlisted = identityAt(root, [], 'defaultUuid').filter(
    ({ uuid }) => uuid !== NIL_UUID && !parts.some((part) => part.uuid === uuid),
  );
  return { path, owner, engine: 'Grindstone', identities: [...unlisted, ...parts] };
}

function identityAt(root: JsonNode | undefined, at: KeyPath, key: string): Identity[] {
  const node = nodeAt(root, [...at, key]);
  const uuid = stringOf(node)?.toLowerCase() ?? '';
  return node && isUuid(uuid) ? [{ uuid, span: spanOf(node), at }] : [];
}
