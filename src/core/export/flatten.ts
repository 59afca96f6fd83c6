import { without } from '../formats/json/change';
import { valueOf } from '../formats/json/parse';
import { printJson, TWO_SPACES } from '../formats/json/print';
import type { ValueMap } from '../formats/json/value';
import { packfile } from '../packs/dialects/packfile';
import { SECTIONS } from '../packs/dialects/packfile/parse';
import type { PathSpeller } from '../packs/operations/spell-path';
import type {
  ResolvedAsset,
  ResolvedDependency,
  ResolvedPack,
  Target,
} from '../packs/resolve/resolved';
import { type CarriedAsset, spellLink } from './carry-assets';

/** One Packfile that resolves like the whole tree of packs. */
export async function printFlatPackfile(
  resolved: ResolvedPack,
  assets: readonly CarriedAsset[],
  applicable: Iterable<ResolvedDependency>,
  spell: PathSpeller,
): Promise<string> {
  const dependencies = new Map<string, string[]>();
  const need = (owner: string, names: readonly string[]) =>
    dependencies.set(owner, [...new Set([...(dependencies.get(owner) ?? []), ...names])]);
  const namesOf = async (target: Target) => {
    if (!target.asset) return [await spellLink(target.link, spell)];
    if (!resolved.namespaces.has(target.asset.id)) return [target.asset.id];
    return assets.filter(({ source }) => isWithin(source, target.asset)).map(({ id }) => id);
  };
  // A Packfile's asset has one file, so it needs the others.
  for (const { id, paths } of assets) if (paths.length > 1) need(id, paths.slice(1));
  for (const { owner, needs } of applicable) {
    const names = (await Promise.all(needs.map(namesOf))).flat();
    for (const name of await namesOf(owner)) need(name, names);
  }

  // Files other than the pack may still name a redirected file.
  const redirect: ValueMap = new Map();
  for (const { named, path } of resolved.links.values()) {
    const target = named === undefined ? undefined : resolved.redirect(named);
    if (named && path && target && target !== named)
      redirect.set(await spell(named), await spell(target));
  }

  const flat = otherKeysOf(resolved).set(
    'assets',
    new Map(assets.map(({ id, value }) => [id, value])),
  );
  if (dependencies.size > 0) flat.set('dependencies', dependencies);
  if (redirect.size > 0) flat.set('redirect', redirect);
  return `${printJson(flat, TWO_SPACES)}\n`;
}

function isWithin({ namespace }: ResolvedAsset, outer: ResolvedAsset): boolean {
  return namespace !== undefined && (namespace === outer || isWithin(namespace, outer));
}

function otherKeysOf({ root: { source, dialect } }: ResolvedPack): ValueMap {
  const whole = dialect === packfile && source.json.root;
  return without(whole ? valueOf(whole, source.text) : undefined, SECTIONS);
}
