import type { Diagnostic, Severity } from '../../base/problem';
import type { Project } from '../../context/project';
import { foldersAbove, isInside, relativePath, resolvePath } from '../../files/path';
import { encodingProblems, type TextFile } from '../../files/text-file';
import { type JsonNode, propertiesOf, spanOf } from '../../formats/json/parse';
import { locate } from '../../formats/text/lines';
import type { AssetType, Reference, Scan } from '../asset-type';
import { rewriteJsonStrings, type WrittenName } from '../relative-references';
import { listingsOf } from './catalogue';
import { isUuid, NIL_UUID } from './sidecar';

export interface Mention extends WrittenName {
  /** How bad it is if it names nothing. Without this it may be any string, and is then let be. */
  readonly ifMissing?: Severity;
}

/** The UUIDs and the paths with a leading slash, anywhere below `node`. */
export function mentionsIn(
  node: JsonNode | undefined,
  ifMissing: (keys: readonly string[]) => Severity | undefined,
  keys: readonly string[] = [],
): Mention[] {
  if (node?.type === 'array')
    return (node.children ?? []).flatMap((item) => mentionsIn(item, ifMissing, keys));
  if (node?.type !== 'string')
    return propertiesOf(node).flatMap(({ name, value }) =>
      mentionsIn(value, ifMissing, [...keys, name]),
    );
  const target = String(node.value);
  const isMention = isUuid(target) ? target !== NIL_UUID : /^\/[^/].*\.\w+$/.test(target);
  return isMention
    ? [{ target, span: spanOf(node), label: keys.at(-1) ?? '', ifMissing: ifMissing(keys) }]
    : [];
}

export async function scanMentions(
  project: Project,
  file: TextFile,
  mentions: readonly Mention[],
  faults: readonly Diagnostic[],
): Promise<Scan> {
  const { path, text } = file;
  const references: Reference[] = [];
  const diagnostics = [...faults];
  for (const { ifMissing: severity, ...name } of mentions) {
    const { target, span } = name;
    const found = await (isUuid(target)
      ? findUuid(project, target)
      : findMounted(project, path, target));
    const weight = severity === 'error' ? 'loaded' : (found ?? severity) ? 'named' : 'outside';
    references.push({ ...name, ...found, weight });
    const message = isUuid(target)
      ? `No sidecar in the project has the UUID ${target}.`
      : `"${target}" does not exist.`;
    if (!found && severity)
      diagnostics.push({ code: 'missing-file', severity, message, span, target });
  }
  return { references, problems: [...encodingProblems(file), ...locate(path, text, diagnostics)] };
}

/** An asset may consist of its sidecar alone. */
async function findUuid(project: Project, uuid: string) {
  const [listing] = await listingsOf(project, uuid);
  if (!listing) return undefined;
  const { owner, path } = listing.sidecar;
  return { path: (await project.index.findFile(owner)) ?? path };
}

/** The game mounts some folder above the file, as `/` or under a name such as `/assets`. */
async function findMounted({ index }: Project, from: string, target: string) {
  for (const rest of [target.slice(1), target.replace(/^\/[^/]+\//, '')]) {
    for (const base of foldersAbove(from).reverse()) {
      const wanted = resolvePath(base, rest);
      const path = wanted === undefined ? undefined : await index.findFile(wanted);
      if (path !== undefined) return { path, base };
    }
  }
  return undefined;
}

/** How a file that names others in this way follows a move. A UUID needs no change. */
export const followsMoves = {
  pathAfterMove({ target, base: old, path: was }, { path, base = '' }) {
    if (old === undefined || was === undefined) return Promise.resolve(undefined);
    const mount = target.slice(0, target.length - relativePath(old, was).length);
    return Promise.resolve(mount + relativePath(isInside(old, path) ? old : base, path));
  },
  rewriteNames: rewriteJsonStrings,
} satisfies Partial<AssetType>;
