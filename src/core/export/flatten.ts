import { getOrCreate } from '../base/collections';
import type { Project } from '../context/project';
import { printJson, TWO_SPACES } from '../formats/json/print';
import { isMap, type Value, type ValueMap } from '../formats/json/value';
import { valueOf } from '../formats/json/parse';
import { pathSpeller } from '../packs/operations/spell-path';
import type { Link, ResolvedDependency, ResolvedPack, Target } from '../packs/resolve/resolved';

/** One Packfile that resolves like the whole tree of packs, to stand in the root pack's place. */
export async function flattenPack(
  project: Project,
  resolved: ResolvedPack,
  applicable: Iterable<ResolvedDependency>,
): Promise<string> {
  const spell = pathSpeller(project, resolved);
  const pathOf = async ({ path, name }: Link) => (path === undefined ? name.text : spell(path));
  const nameOf = async (target: Target) => (target.asset ? target.asset.id : pathOf(target.link));

  const assets: ValueMap = new Map();
  for (const { id, pack, entry, links } of resolved.assets.values()) {
    assets.set(id, pack.dialect.withFiles(entry.value, await Promise.all(links.map(pathOf))));
  }

  const dependencies = new Map<string, string[]>();
  const namesOf = async (target: Target) =>
    target.asset && resolved.namespaces.has(target.asset.id)
      ? [...assets.keys()].filter((id) => id.startsWith(`${target.asset.id}.`))
      : [await nameOf(target)];
  for (const { owner, needs } of applicable) {
    const names = (await Promise.all(needs.map(namesOf))).flat();
    for (const name of await namesOf(owner)) {
      dependencies.set(name, [
        ...new Set([...getOrCreate(dependencies, name, () => []), ...names]),
      ]);
    }
  }

  // Files other than the pack may still name a redirected file.
  const redirect: ValueMap = new Map();
  for (const { named, path } of resolved.links.values()) {
    const target = named === undefined ? undefined : resolved.redirect(named);
    if (named && path && target && target !== named)
      redirect.set(await spell(named), await spell(target));
  }

  const flat = otherKeysOf(resolved).set('assets', assets);
  if (dependencies.size > 0) flat.set('dependencies', dependencies);
  if (redirect.size > 0) flat.set('redirect', redirect);
  return `${printJson(flat, TWO_SPACES)}\n`;
}

function otherKeysOf({ root: { source } }: ResolvedPack): ValueMap {
  const whole: Value = source.json.root ? valueOf(source.json.root, source.text) : null;
  const kept = isMap(whole) ? whole : new Map<string, Value>();
  for (const key of ['includes', 'assets', 'dependencies', 'redirect']) kept.delete(key);
  return kept;
}
