import { getOrCreate } from '../../base/collections';
import { ProblemError } from '../../base/problem';
import type { Project } from '../../context/project';
import type { ChangeSet } from '../../files/changes';
import type { Name } from '../document';
import { resolveEach } from '../outline';
import { findPacks, type Pack } from '../pack';
import type { Declaration, ResolvedAsset, ResolvedPack } from '../resolve/resolved';
import { assetStep, editPack, rewriteNamesStep } from './edit-pack';
import { assertFreeIds } from './ids';

/** An entry at its place in a tree of nested packs. */
type Placed = Declaration & Pick<ResolvedAsset, 'namespace'>;

/** What changes in one pack. */
interface PackEdit {
  readonly pack: Pack;
  /** From old ids to new ones. */
  readonly ids: Map<string, string>;
  /** The names in its dependencies, by offset, since each resolution parses the file anew. */
  readonly names: Map<number, [Name, string]>;
}

/**
 * Renames a pack's own assets so that every pack resolves as before, but for the new names. What
 * overrides them, what they override and the dependencies that name them all follow.
 */
export async function renameAssets(
  project: Project,
  pack: Pack,
  ids: ReadonlyMap<string, string>,
): Promise<ChangeSet> {
  const trees = await resolveEach(project, [
    ...new Set([pack.path, ...(await findPacks(project))]),
  ]);
  const renaming = new Renaming(pack, ids);
  // An override that follows may be overridden in turn, in a pack that was looked at earlier.
  while (trees.some((tree) => renaming.carryOverrides(tree)));
  for (const { pack: edited, ids: own } of renaming.edits)
    assertFreeIds(edited, own.values(), own.keys());
  for (const tree of trees) {
    renaming.assertDistinct(tree);
    renaming.carryDependencies(tree);
  }
  return renaming.edits.map(({ pack: edited, ids: own, names }) =>
    editPack(
      edited,
      rewriteNamesStep(new Map(names.values())),
      ...(own.size > 0 ? [assetStep({ kind: 'rename', ids: own })] : []),
    ),
  );
}

class Renaming {
  readonly #edits = new Map<string, PackEdit>();
  /** By place: what each name in a dependency must say, on which all packs that use it must agree. */
  readonly #dependencyTexts = new Map<string, string>();

  constructor(pack: Pack, ids: ReadonlyMap<string, string>) {
    for (const [old, id] of ids) this.#editOf(pack).ids.set(old, id);
  }

  get edits(): PackEdit[] {
    return [...this.#edits.values()];
  }

  /** Gives the entries that override each other one new id. Returns whether that renamed any. */
  carryOverrides(tree: ResolvedPack): boolean {
    let hasRenamed = false;
    const moved = [...tree.namespaces.values()].filter((each) => this.#fullId(each) !== each.id);
    for (const asset of entriesOf(tree)) {
      // An outer pack may add to a nested one, by an id that starts with its namespace.
      const around = moved.findLast(({ id }) => asset.id.startsWith(`${id}.`));
      if (asset.hides.length === 0 && !around) continue;
      const rivals = rivalsOf(asset);
      const wanted =
        rivals.map((each) => this.#fullId(each)).find((id) => id !== asset.id) ??
        (around && this.#fullId(around) + asset.id.slice(around.id.length));
      if (wanted === undefined) continue;
      for (const rival of rivals.filter((each) => this.#fullId(each) !== wanted)) {
        const [prefix, { ids }] = [this.#prefix(rival.namespace), this.#editOf(rival.pack)];
        if (ids.has(rival.entry.id) || !wanted.startsWith(prefix))
          throw cannotFollow(rival, asset.id, wanted);
        ids.set(rival.entry.id, wanted.slice(prefix.length));
        hasRenamed = true;
      }
    }
    return hasRenamed;
  }

  /** Refuses a new id that would override another asset, or be overridden by one. */
  assertDistinct(tree: ResolvedPack): void {
    const owners = new Map<string, ResolvedAsset>();
    for (const asset of entriesOf(tree)) {
      const id = this.#fullId(asset);
      const owner = getOrCreate(owners, id, () => asset);
      if (owner.id === asset.id) continue;
      const other = owner.id === id ? owner : asset;
      const message = `${tree.root.path} already has an asset "${id}", from ${other.pack.path}.`;
      throw new ProblemError('duplicate-id', message, { file: tree.root.path });
    }
  }

  /** A dialect renames the dependencies that are written inside its entries by itself. */
  carryDependencies({ dependencies, namespaces }: ResolvedPack): void {
    for (const { pack, owner, needs } of dependencies.filter(({ inline }) => !inline)) {
      for (const { name, asset } of [owner, ...needs]) {
        if (!asset) continue;
        // A name leaves out the namespaces around its pack, whose ids may change too.
        const prefix = this.#prefix(namespaces.get(asset.id.slice(0, -name.text.length - 1)));
        const id = this.#fullId(asset);
        const text = id.startsWith(prefix) ? id.slice(prefix.length) : id;
        const place = `${name.span.start} ${pack.path}`;
        if (getOrCreate(this.#dependencyTexts, place, () => text) !== text) {
          const message = `"${name.text}" in the dependencies of ${pack.path} means different assets in the packs that use it, so it cannot follow. Remove that dependency first.`;
          throw new ProblemError('unsupported', message, { file: pack.path });
        }
        if (text !== name.text) this.#editOf(pack).names.set(name.span.start, [name, text]);
      }
    }
  }

  #fullId({ pack, entry, namespace }: Placed): string {
    return this.#prefix(namespace) + (this.#edits.get(pack.path)?.ids.get(entry.id) ?? entry.id);
  }

  #prefix(namespace: ResolvedAsset | undefined): string {
    if (!namespace) return '';
    return namespace.pack.dialect.rules.flatIds
      ? this.#prefix(namespace.namespace)
      : `${this.#fullId(namespace)}.`;
  }

  #editOf(pack: Pack): PackEdit {
    return getOrCreate(this.#edits, pack.path, () => ({ pack, ids: new Map(), names: new Map() }));
  }
}

/** Where ids are flat, as in Phaser, two equal ones are a clash, which a rename is there to end. */
function entriesOf({ assets, namespaces }: ResolvedPack): ResolvedAsset[] {
  return [...namespaces.values(), ...assets.values()].filter(
    ({ pack }) => !pack.dialect.rules.flatIds,
  );
}

/** The winner and all that it hides. One from another namespace is followed by those that it hid there. */
function rivalsOf(winner: ResolvedAsset): Placed[] {
  let { namespace } = winner;
  return [winner, ...winner.hides].map((each: Declaration & Partial<ResolvedAsset>) => {
    if (each.id !== undefined) namespace = each.namespace;
    return { pack: each.pack, entry: each.entry, namespace };
  });
}

function cannotFollow({ pack, entry }: Placed, old: string, wanted: string): ProblemError {
  const message = `"${old}" is also "${entry.id}" in ${pack.path}, which cannot become "${wanted}". Rename it there, or remove the override first.`;
  return new ProblemError('unsupported', message, { file: pack.path });
}
