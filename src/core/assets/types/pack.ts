import { groupBy } from '../../base/collections';
import type { Problem, Span } from '../../base/problem';
import type { Project } from '../../context/project';
import { DIALECTS } from '../../packs/dialects';
import { editPack, respellStep } from '../../packs/operations/edit-pack';
import { pathSpeller } from '../../packs/operations/spell-path';
import { isPack, loadPack, type Pack } from '../../packs/pack';
import { fileNameIn, findPath, isRemote } from '../../packs/resolve/find-path';
import { resolvePack } from '../../packs/resolve/resolve-pack';
import type { Link, ResolvedPack } from '../../packs/resolve/resolved';
import type { AssetType, Reading, Reference } from '../asset-type';
import { spellInPack } from '../pack-spelling';
import { offer } from '../relative-references';

/** These take several packs, and may show in an included one only when it is loaded from here. */
const AMONG_PACKS = ['include-cycle', 'repeated-include', 'redirect-cycle'];
const MISNAMED = ['missing-file', 'unknown-owner', 'ambiguous-name', 'outside-root'];

export const packType: AssetType = {
  name: 'pack',
  extensions: DIALECTS.flatMap((dialect) => dialect.extensions),
  text: true,
  standalone: true,
  canLoad: isPack,
  async scan(project, path) {
    const resolved = await resolvePack(project, path);
    const links = [...ownLinks(resolved).values()].flat();
    const problems = resolved.problems.filter((problem) => problem.file === path);
    return {
      references: [...links.map(toReference), ...(await dormantReferences(project, resolved.root))],
      problems: [...(await withFixes(project, resolved, problems)), ...foundOnlyFromHere(resolved)],
      readings: settledHere(resolved),
    };
  },
  spell: async (reference, destination) =>
    reference.files ? destination.text : spellInPack(reference, destination),
  async respell(project, path, names) {
    const named = names.map(({ span, target, text }) => [{ text: target, span }, text] as const);
    return editPack(await loadPack(project, path), respellStep(new Map(named)));
  },
};

/** The faults in other packs that their own scans may not come upon. */
function foundOnlyFromHere({ root, packs, problems }: ResolvedPack): Problem[] {
  const dormant = new Set<Span | undefined>(
    packs.flatMap(({ document }) => document.dormant ?? []).map(({ span }) => span),
  );
  return problems.filter(
    ({ file, code, span }) =>
      file !== root.path && (AMONG_PACKS.includes(code) || dormant.has(span)),
  );
}

async function dormantReferences(project: Project, pack: Pack): Promise<Reference[]> {
  const references: Reference[] = [];
  for (const { text: target, span } of pack.document.dormant ?? []) {
    const { path, base } = (await findPath(project, pack, target).catch(() => undefined)) ?? {};
    if (path !== undefined)
      references.push({ target, span, label: 'skipped entry', weight: 'passed-over', path, base });
  }
  return references;
}

/** By where each starts. */
function ownLinks({ root, links }: ResolvedPack): Map<number, Link[]> {
  const own = [...links.values()].filter((link) => link.pack === root);
  return groupBy(own, ({ name }) => name.span.start);
}

function linkAt(links: ReadonlyMap<number, Link[]>, span: Span, target: string | undefined) {
  const sharers = links.get(span.start);
  return sharers?.find(({ name }) => name.text === target) ?? sharers?.[0];
}

function toReference({ name, role, path, named, base, contents }: Link): Reference {
  // A file that is redirected need not exist.
  const isOutside = isRemote(name.text) || (role === 'redirected' && path === undefined);
  return {
    target: name.text,
    span: name.span,
    label: contents ? 'file in folder' : role,
    weight: isOutside ? 'outside' : 'loaded',
    path,
    files: contents,
    named: named === path ? undefined : named,
    base,
  };
}

async function withFixes(project: Project, resolved: ResolvedPack, problems: readonly Problem[]) {
  const links = ownLinks(resolved);
  const spellPath = pathSpeller(project, resolved);
  const fixed: Problem[] = [];
  for (const problem of problems) {
    const link = problem.span && linkAt(links, problem.span, problem.target);
    const files = link ? await filesMeantBy(project, link, problem.code) : [];
    const spelt = new Map<string, string>();
    for (const file of files) spelt.set(file, await spellPath(file, link?.base));
    const { fixes } = offer(files, (file) => spelt.get(file) ?? file);
    fixed.push(files.length === 0 ? problem : { fixes, ...problem });
  }
  return fixed;
}

async function filesMeantBy({ index }: Project, { name, named }: Link, code: string) {
  if (code === 'case-mismatch' && named !== undefined) return [named];
  return MISNAMED.includes(code) ? index.named(fileNameIn(name.text)) : [];
}

/** An included pack may name an id that only the including one declares, or a file that it redirects. */
function settledHere({ root, links, dependencies }: ResolvedPack): Reading[] {
  const ids = dependencies.flatMap(({ pack, owner, needs }) =>
    [owner, ...needs].flatMap(({ name, asset }) =>
      asset && [asset, ...asset.hides].every((declared) => declared.pack !== pack)
        ? { pack, name, role: 'need' as const, path: asset.pack.path }
        : [],
    ),
  );
  const redirected = [...links.values()].filter(({ path, named }) => path && path !== named);
  const settled = [...ids, ...redirected].filter(({ pack }) => pack !== root);
  // Without a base they are left alone by a move, which goes by the pack's own scan.
  return [...groupBy(settled, ({ pack }) => pack.path)].map(([path, names]) => ({
    path,
    references: names.map((link) => toReference({ ...link, base: undefined })),
    problems: [],
  }));
}
