import { type AssetType, filesUsedBy, type Reading } from '../assets/asset-type';
import { sidecarsOf, typeOf } from '../assets/registry';
import { engineProblems } from '../assets/web/engine-rules';
import { readThrough } from '../assets/web/loaders';
import { append, getOrCreate, groupBy } from '../base/collections';
import { asWarning, distinctProblems, type Problem, toProblem } from '../base/problem';
import { yieldToEvents } from '../base/work';
import { inOnePass, type Project } from '../context/project';
import { foldName, nameOf, relativePath } from '../files/path';
import { isGameData } from '../materials/game-paths/game-path';
import { candidatesOf, isBareName } from '../packs/resolve/find-path';
import { filesOf, type ResolvedDependency, type ResolvedPack } from '../packs/resolve/resolved';

export interface Reach {
  /** Each needed file, with the first reason found for it. */
  readonly files: ReadonlyMap<string, string>;
  /** What the needed files name, as each of their loaders reads them. */
  readonly readings: readonly (Reading & { readonly isOwn: boolean })[];
  /** The declared dependencies that apply. */
  readonly dependencies: ReadonlySet<ResolvedDependency>;
  /** What is wrong inside the needed files. Those that may leave the export incomplete are errors. */
  readonly problems: readonly Problem[];
}

/** The files that a pack's winning assets need: their own, declared ones, and those named inside files. */
export async function reachOf(
  project: Project,
  resolved: ResolvedPack,
  signal?: AbortSignal,
): Promise<Reach> {
  const files = new Map<string, string>();
  const dependencies = new Set<ResolvedDependency>();
  const problems: Problem[] = [];
  const read: Reach['readings'][number][] = [];
  const need = (path: string | undefined, reason: string) => {
    if (path !== undefined && !files.has(path)) files.set(path, reason);
  };
  const apply = (dependency: ResolvedDependency) => {
    dependencies.add(dependency);
    for (const { link } of dependency.needs)
      need(link?.path, `needed by ${dependency.owner.name.text}`);
  };

  for (const asset of resolved.assets.values()) {
    for (const path of filesOf(asset)) need(path, `asset ${asset.id}`);
  }
  // A pack without assets, as fast-assets writes them, is about the files that it names.
  if (resolved.assets.size === 0) {
    for (const { role, path, pack } of resolved.links.values()) {
      if (role === 'owner' || role === 'redirect') need(path, `named by ${pack.path}`);
    }
  }
  const byOwningFile = new Map<string | undefined, ResolvedDependency[]>();
  for (const dependency of resolved.dependencies) {
    if (dependency.owner.asset) apply(dependency);
    else getOrCreate(byOwningFile, dependency.owner.link.path, () => []).push(dependency);
  }

  const packs = new Set(resolved.packs.map(({ path }) => path));
  const pass = inOnePass(project);
  const included = new Set<string>();
  const links = [...resolved.assets.values()].flatMap((asset) => asset.links);
  const loaders = groupBy(links, ({ path }) => path);
  // A Map's iterator also visits what is added on the way.
  for (const path of files.keys()) {
    await yieldToEvents(signal);
    byOwningFile.get(path)?.forEach(apply);
    for (const sidecar of await sidecarsOf(project, path)) need(sidecar, `sidecar of ${path}`);
    if (packs.has(path) || included.has(path)) continue;
    const type = await typeOf(project, path);
    try {
      const readings = await Promise.all(
        (loaders.get(path) ?? []).map((link) => readThrough(pass, link)),
      );
      const isAlone = readings.length === 0 || readings.includes(undefined);
      const scan = isAlone ? await type?.scan?.(pass, path) : undefined;
      const headers = type?.expand ? (scan?.readings ?? []) : [];
      for (const header of headers) included.add(header.path);
      for (const reading of [scan && { ...scan, path }, ...headers, ...readings]) {
        if (!reading) continue;
        read.push({ ...reading, isOwn: !readings.includes(reading) });
        append(
          problems,
          reading.problems.map((problem) => withExportSeverity(problem, type)),
        );
        for (const reference of reading.references) {
          // Every player has the game's own files, even where a mount shows them here.
          if (reference.root === 'prefix' && isGameData(reference.target)) continue;
          for (const file of filesUsedBy(reference))
            need(resolved.redirect(file), `${reference.label} of ${reading.path}`);
        }
      }
    } catch (error) {
      const problem = toProblem(error, path);
      problems.push(type?.rewriteNames ? asBlocker(problem) : asWarning(problem));
    }
  }
  for (const path of await mistakableFiles(project, resolved, [...files.keys()]))
    need(path, 'redirected, but needed for its name to be found');
  append(problems, (await engineProblems(pass, resolved)).map(asWarning));
  return { files, readings: read, dependencies, problems: distinctProblems(problems) };
}

/** An error only if files may be left out: JSON that does not parse may be a sheet that names some. */
function withExportSeverity(problem: Problem, type: AssetType | undefined): Problem {
  const { code } = problem;
  if (code === 'missing-file') return problem;
  const isGap = code === 'outside-root' || (code === 'syntax' && type?.incidental);
  return isGap ? asBlocker(problem) : asWarning(problem);
}

function asBlocker(problem: Problem): Problem {
  const message =
    problem.code === 'outside-root'
      ? problem.message
      : `${problem.message} The files that it names cannot be followed.`;
  return { ...problem, severity: 'error', message };
}

/** Redirected files that must ship anyway: without one, its name would find the wrong file or none. */
async function mistakableFiles(
  { index }: Project,
  { root, packs, links }: ResolvedPack,
  exported: readonly string[],
): Promise<Set<string>> {
  const redirects = packs.flatMap(({ document }) => document.redirects);
  const targets = new Map(redirects.map(({ from, to }) => [from, links.get(to)?.named]));
  const keyOf = (path: string) => foldName(nameOf(path));
  const byName = groupBy(redirects.length > 0 ? exported : [], keyOf);
  const bareKeys = new Set(redirects.map(({ from }) => foldName(from.text)).filter(isBareName));
  const kept = new Set<string>();
  for (const { pack, name, named, base, path } of links.values()) {
    if (named === undefined || (named === path && !targets.has(name))) continue;
    // A flattened pack spells the name from one of the root pack's folders.
    const spellings = [name.text, ...root.bases.map((base) => relativePath(base, named))];
    const readings = spellings.flatMap((text) =>
      [pack, root].flatMap((each) => candidatesOf(each, text)),
    );
    const isSearched = targets.has(name) && spellings.some(isBareName);
    const isFound = (file: string) =>
      readings.some((reading) => reading.path === file) ||
      (isSearched && file !== targets.get(name));
    const isMistaken = byName.get(keyOf(named))?.some((file) => file !== named && isFound(file));
    const isLost = base === undefined && !bareKeys.has(keyOf(named));
    if ((isMistaken || isLost) && (await index.findFile(named)) === named) kept.add(named);
  }
  return kept;
}
