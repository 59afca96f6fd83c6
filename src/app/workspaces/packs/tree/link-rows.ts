import type { Problem } from '../../../../core/base/problem';
import type { Name } from '../../../../core/packs/document';
import { editBlocker, type Pack } from '../../../../core/packs/pack';
import type { ResolvedPack, Target } from '../../../../core/packs/resolve/resolved';
import { type LinkRow, type ProblemFinder, worstOf } from './row';

export interface LinkRows {
  readonly includes: readonly LinkRow[];
  readonly dependencies: readonly LinkRow[];
  readonly redirects: readonly LinkRow[];
}

/** A link row's id, made from its text so that it stays the same when other rows change. */
export const linkRowId = (list: string, text: string, repeat = 0) =>
  `${list}:${JSON.stringify(text)}:${repeat}`;
export const needsListOf = (owner: string) => linkRowId('dependencies', owner);

/** The open pack's own includes, dependencies and redirects. */
export function linkRows(resolved: ResolvedPack, problemsAt: ProblemFinder = () => []): LinkRows {
  const { root, links } = resolved;
  const taken = new Set<string>();
  const row = (
    kind: LinkRow['kind'],
    list: string,
    written: Name,
    related: readonly (Problem | undefined)[] = [],
  ): LinkRow => {
    let repeat = 0;
    while (taken.has(linkRowId(list, written.text, repeat))) repeat++;
    const id = linkRowId(list, written.text, repeat);
    taken.add(id);
    const problem = worstOf([...problemsAt(root.path, written.span), ...related]);
    return { kind, id, list, name: written.text, written, file: links.get(written)?.path, problem };
  };
  const declared = new Set(root.document.dependencies.map(({ owner }) => owner));

  return {
    includes: root.document.includes.map((name) =>
      row('include', 'includes', name, problemsBehind(resolved, name, problemsAt)),
    ),
    dependencies: resolved.dependencies
      .filter(({ owner }) => declared.has(owner.name))
      .map(({ owner, needs }) => {
        const need = ({ name, asset }: Target) => ({
          ...row('need', needsListOf(owner.name.text), name),
          asset,
        });
        const children = needs.map(need);
        return {
          ...row(
            'owner',
            'dependencies',
            owner.name,
            children.map(({ problem }) => problem),
          ),
          asset: owner.asset,
          children,
        };
      }),
    redirects: root.document.redirects.map(({ from, to }) => ({
      ...row('redirect', 'redirects', from, problemsAt(root.path, to.span)),
      to,
      file: links.get(to)?.path,
    })),
  };
}

/** The rows with these ids, in a pack that may have been edited since they were drawn. */
export function findLinkRows(resolved: ResolvedPack, ids: readonly string[]): LinkRow[] {
  const { includes, dependencies, redirects } = linkRows(resolved);
  const needs = dependencies.flatMap(({ children = [] }) => children as readonly LinkRow[]);
  const wanted = new Set(ids);
  return [...includes, ...dependencies, ...needs, ...redirects].filter(({ id }) => wanted.has(id));
}

/** What keeps an include from loading, though it lies in another file: a cycle closes there, say. */
function problemsBehind(
  { root, packs, links }: ResolvedPack,
  include: Name,
  problemsAt: ProblemFinder,
) {
  const reached = new Set<Pack>();
  const follow = (name: Name) => {
    const pack = packs.find(({ path }) => path === links.get(name)?.path);
    if (pack && pack !== root) reached.add(pack);
  };
  follow(include);
  for (const pack of reached) pack.document.includes.forEach(follow);
  return [...reached].flatMap((pack) => [
    editBlocker(pack),
    ...pack.document.includes.flatMap(({ span }) => problemsAt(pack.path, span)),
  ]);
}
