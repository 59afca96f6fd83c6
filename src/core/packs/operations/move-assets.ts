import { ProblemError } from '../../base/problem';
import type { Project } from '../../context/project';
import type { ChangeSet, Write } from '../../files/changes';
import type { NewAsset } from '../dialect';
import type { Link, ResolvedAsset, ResolvedPack, Target } from '../resolve/resolved';
import { addAssets } from './add-assets';
import { assetStep, editPack, linkStep, type PackStep } from './edit-pack';
import { formatLink, type PathFormatter, pathFormatter } from './format-path';
import { assertFreeIds } from './ids';

/** Copies inherited assets into the pack, where they win and can be changed. */
export async function overrideAssets(
  project: Project,
  resolved: ResolvedPack,
  assets: readonly ResolvedAsset[],
): Promise<Write> {
  return addAssets(
    resolved.root,
    await copiesFor(assets, resolved, pathFormatter(project, resolved)),
  );
}

/** Moves a pack's own assets to another pack, with the dependencies that it lists for them. */
export async function moveAssets(
  project: Project,
  from: ResolvedPack,
  to: ResolvedPack,
  ids: readonly string[],
): Promise<ChangeSet> {
  assertFreeIds(to.root, ids);
  const format = pathFormatter(project, to);
  const assets = new Set(ids.flatMap((id) => from.assets.get(id) ?? from.namespaces.get(id) ?? []));
  const dependencies = from.dependencies.filter(
    ({ pack, owner, inline }) =>
      !inline && pack === from.root && owner.asset && assets.has(owner.asset),
  );

  const arrivals: PackStep[] = [
    assetStep({ kind: 'add', assets: await copiesFor([...assets], to, format) }),
  ];
  const needs = new Map<string, string[]>();
  for (const { owner, needs: targets } of dependencies)
    needs.set(owner.name.text, await Promise.all(targets.map((need) => targetIn(need, format))));
  if (needs.size > 0) arrivals.push(linkStep({ kind: 'need', needs }));
  const names = dependencies.map(({ owner }) => owner.name);
  const unlink = names.length > 0 ? [linkStep({ kind: 'unlink', names })] : [];
  return [
    editPack(from.root, ...unlink, assetStep({ kind: 'remove', ids })),
    editPack(to.root, ...arrivals),
  ];
}

async function copiesFor(
  assets: readonly ResolvedAsset[],
  { root }: ResolvedPack,
  format: PathFormatter,
): Promise<NewAsset[]> {
  const copies: NewAsset[] = [];
  for (const { id, pack, entry, links } of assets) {
    if (pack.dialect !== root.dialect) {
      const message = `"${id}" is a ${pack.dialect.label} asset, and cannot go into a ${root.dialect.label} pack.`;
      throw new ProblemError('unsupported', message, { file: root.path });
    }
    const paths = await Promise.all(links.map((link) => pathOfLink(link, format)));
    copies.push({ id, value: root.dialect.withFiles(entry, paths) });
  }
  return copies;
}

async function targetIn({ name, link }: Target, format: PathFormatter): Promise<string> {
  return link?.base === undefined ? name.text : pathOfLink(link, format);
}

/** Keeps the file that the link names, and not the one that a redirect leads to. */
function pathOfLink(link: Link, format: PathFormatter): Promise<string> {
  return formatLink({ ...link, path: link.named }, format);
}
