import { getOrCreate, groupBy } from '../../base/collections';
import type { Problem, Span } from '../../base/problem';
import type { Project } from '../../context/project';
import { foldName, isInside, nameOf, relativePath } from '../../files/path';
import { locate } from '../../formats/text/lines';
import { isRemote } from '../../formats/url';
import { DIALECTS } from '../../packs/dialects';
import { editPack, rewriteNamesStep } from '../../packs/operations/edit-pack';
import { pathFormatter } from '../../packs/operations/format-path';
import { isPack, loadPack, originOf, type Pack } from '../../packs/pack';
import { candidatesOf, fileNameIn, findFolder, findPath } from '../../packs/resolve/find-path';
import { resolvePack } from '../../packs/resolve/resolve-pack';
import type { Link, ResolvedPack } from '../../packs/resolve/resolved';
import type { AssetType, Destination, Reading, Reference } from '../asset-type';
import { fromWebRoot, suggest, withManualFixes } from '../relative-references';
import { engineProblems } from '../web/engine-rules';
import { readThrough } from '../web/loaders';
import { withRootAdvice } from '../web/wrong-root';

/** Faults that involve several packs. They may show in an included pack only when this one loads it. */
const AMONG_PACKS = ['include-cycle', 'repeated-include', 'redirect-cycle'];
const MISNAMED = ['missing-file', 'unknown-owner', 'ambiguous-name', 'outside-root'];

export const packType: AssetType = {
  name: 'pack',
  role: 'pack',
  extensions: DIALECTS.flatMap((dialect) => dialect.extensions),
  text: true,
  standalone: true,
  canLoad: isPack,
  async scan(project, path) {
    const resolved = await resolvePack(project, path);
    const links = [...ownLinks(resolved).values()].flat();
    const problems = resolved.problems.filter((problem) => problem.file === path);
    const { root } = resolved;
    const references = [
      ...links.map(toReference),
      ...(await skippedReferences(project, root)),
      ...(await folderReferences(project, root)),
    ];
    return {
      references: root.webRoot ? references.map(fromWebRoot) : references,
      problems: [
        ...(await withRootAdvice(project, resolved, await withFixes(project, resolved, problems))),
        ...foundOnlyFromHere(resolved),
        ...(await engineProblems(project, resolved)),
      ],
      readings: [
        ...resolvedHere(resolved),
        ...(await overriddenHere(project, resolved)),
        ...(await loadedFiles(project, links)),
      ],
      root: root.webRoot,
    };
  },
  pathAfterMove: async (reference, destination) =>
    reference.files || reference.root ? destination.text : pathInPack(reference, destination),
  async rewriteNames(project, path, names) {
    const named = names.map(({ span, target, text }) => [{ text: target, span }, text] as const);
    return editPack(await loadPack(project, path), rewriteNamesStep(new Map(named)));
  },
};

/** The faults in other packs that their own scans may not come upon. */
function foundOnlyFromHere({ root, packs, problems }: ResolvedPack): Problem[] {
  const skippedPaths = new Set<Span | undefined>(
    packs.flatMap(({ document }) => document.skippedPaths ?? []).map(({ span }) => span),
  );
  return problems.filter(
    ({ file, code, span }) =>
      file !== root.path && (AMONG_PACKS.includes(code) || skippedPaths.has(span)),
  );
}

async function skippedReferences(project: Project, pack: Pack): Promise<Reference[]> {
  const references: Reference[] = [];
  for (const { text: target, span } of pack.document.skippedPaths ?? []) {
    const { path, base } = (await findPath(project, pack, target).catch(() => undefined)) ?? {};
    if (path !== undefined)
      references.push({ target, span, label: 'skipped entry', weight: 'passed-over', path, base });
  }
  return references;
}

/** The folders that entries give for their pages. They follow a move, and need not exist. */
async function folderReferences(project: Project, pack: Pack): Promise<Reference[]> {
  const references: Reference[] = [];
  for (const { inner } of pack.document.assets.flatMap(({ files }) => files)) {
    const folder = inner?.folder;
    const found = folder && folder.text !== '' && (await findFolder(project, pack, folder));
    if (!found) continue;
    const [{ text: target, span }, { path, base }] = [folder, found];
    references.push({
      target,
      span,
      label: 'folder of pages',
      weight: 'passed-over',
      path,
      base,
      files: [],
    });
  }
  return references;
}

/** Reads the sheets, fonts and maps that entries load. One that does not parse reports that itself. */
async function loadedFiles(project: Project, links: readonly Link[]): Promise<Reading[]> {
  const readings: Reading[] = [];
  for (const link of links.filter(({ name }) => name.inner)) {
    const reading = await readThrough(project, link).catch(() => undefined);
    if (reading) readings.push(reading);
  }
  return readings;
}

/** The root pack's own links, by their offset in its text. */
function ownLinks({ root, links }: ResolvedPack): Map<number, Link[]> {
  const own = [...links.values()].filter((link) => link.pack === root);
  return groupBy(own, ({ name }) => name.span.start);
}

function linkAt(links: ReadonlyMap<number, Link[]>, span: Span, target: string | undefined) {
  const sharers = links.get(span.start);
  return sharers?.find(({ name }) => name.text === target) ?? sharers?.[0];
}

function toReference({ pack, name, role, path, named, base, contents }: Link): Reference {
  // A file that is redirected need not exist.
  const isAround = pack.webRoot !== undefined && candidatesOf(pack, name.text).length === 0;
  const isOutside =
    isRemote(name.text) || isAround || (role === 'redirected' && path === undefined);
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
  const format = pathFormatter(project, resolved);
  // A dead entry that came to life would take its key from the one that works.
  const contested = new Set(
    [...resolved.assets.values()].flatMap(({ id, entry, links: own }) =>
      id.startsWith(`${entry.type ?? ''}:`) ? own : [],
    ),
  );
  const fixed: Problem[] = [];
  for (const problem of problems) {
    const link = problem.span && linkAt(links, problem.span, problem.target);
    const files = link ? await filesMeantBy(project, link, problem.code) : [];
    const spelt = new Map<string, string>();
    for (const file of files) spelt.set(file, await format(file, link?.base));
    const { fixes } = suggest(files, (file) => spelt.get(file) ?? file);
    const mended = files.length === 0 ? problem : { fixes, ...problem };
    fixed.push(link && contested.has(link) ? withManualFixes(mended) : mended);
  }
  return fixed;
}

async function filesMeantBy({ index }: Project, { name, named }: Link, code: string) {
  if (code === 'case-mismatch' && named !== undefined) return [named];
  return MISNAMED.includes(code) ? index.named(fileNameIn(name.text)) : [];
}

/** Names in included packs that resolve only through this pack's ids and redirects. */
function resolvedHere({ root, links, dependencies }: ResolvedPack): Reading[] {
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

/** Missing files of overridden assets, as warnings: an export leaves them out, and must pass a check. */
async function overriddenHere(
  project: Project,
  { root, assets }: ResolvedPack,
): Promise<Reading[]> {
  const readings: Reading[] = [];
  const hidden = [...assets.values()].flatMap(({ hides }) => hides);
  for (const [pack, declarations] of groupBy(hidden, (each) => each.pack)) {
    const lost: Reference[] = [];
    for (const { text: target, span } of pack === root
      ? []
      : declarations.flatMap(({ entry }) => entry.files)) {
      const isThere = isRemote(target) || (await findPath(project, pack, target).catch(() => true));
      if (!isThere) lost.push({ target, span, label: 'file', weight: 'named' });
    }
    const problems = lost.map(({ target, span }) => {
      const message = `"${target}" does not exist. Its asset is overridden wherever this pack is included.`;
      return { code: 'missing-file', severity: 'warning', message, span, target } as const;
    });
    if (lost.length > 0)
      readings.push({
        path: pack.path,
        references: lost,
        problems: locate(pack.path, pack.file.text, problems),
      });
  }
  return readings;
}

type Placed = Pick<Pack, 'dialect' | 'bases'>;

const packsAfterMove = new WeakMap<Project, Map<string, Promise<Placed>>>();

/** A pack's path after a move. It is tried from several folders, so the first form that works is kept. */
async function pathInPack({ target, base }: Reference, destination: Destination) {
  const { project, owner, path, text } = destination;
  const packs = getOrCreate(packsAfterMove, project, () => new Map());
  const pack = await getOrCreate(packs, owner, () => packAt(destination));
  if (pack.dialect.rules.rootName !== undefined && base !== undefined) {
    if ((await findPath(project, pack, target))?.path === path) return target;
    // A root that is guessed from the paths cannot be guessed anew while they are out of date.
    return isInside(base, path) || !isInside(destination.base ?? base, path)
      ? relativePath(base, path)
      : text;
  }
  const isBare = base === undefined && (await project.index.named(nameOf(path))).length === 1;
  if (isBare) return foldName(target) === foldName(nameOf(path)) ? target : nameOf(path);
  const spellings = [target, text ?? [], pack.bases.map((from) => relativePath(from, path))].flat();
  for (const spelling of spellings) {
    const found = await findPath(project, pack, spelling);
    if (found?.path === path && (!found.caseDiffers || spelling === text)) return spelling;
  }
  return text;
}

/**
 * The pack's dialect and new bases. It is parsed before the move, since stale paths may defeat
 * detection.
 */
async function packAt({ project, owner, before }: Destination): Promise<Placed> {
  const pack = await loadPack(before.project, before.owner);
  return { dialect: pack.dialect, ...(await originOf(project, owner, pack)) };
}
