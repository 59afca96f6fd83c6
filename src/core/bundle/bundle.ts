import { append, compareText } from '../base/collections';
import { distinctProblems, hasErrors, type Problem, ProblemError } from '../base/problem';
import type { Project } from '../context/project';
import type { BundleChoices } from '../context/settings-schema';
import { stemOf } from '../export/convert';
import { type ShippedFile, shippedFiles } from '../export/file-table';
import { chunksOf, type ReadableFileSystem } from '../files/file-system';
import { inParallel } from '../files/in-parallel';
import type { OutputFolder } from '../files/output-folder';
import { foldName, isInside, nameOf } from '../files/path';
import { encodeText } from '../formats/text/encoding';
import type { Dialect, NewAsset } from '../packs/dialect';
import { packfile } from '../packs/dialects/packfile';
import { phaser } from '../packs/dialects/phaser';
import { pixi } from '../packs/dialects/pixi';
import { filesOf } from '../packs/resolve/resolved';
import { nameClashes } from '../project/name-clashes';
import { type Atlas, planAtlas } from './atlas';
import { addLooseFiles } from './loose-files';
import { type LoosePicture, planPictures } from './loose-pictures';
import { writeManifest } from './manifest';
import { type Chosen, chooseAtlases } from './choose';
import { addPhaserAtlas, addPixiAtlas, followAnimations } from './sheets';
import { type Shipment, shipmentOf } from './shipment';
import { assetsOf, type BundleSource, openSource } from './source';
import { type BundleFile, type Tools, Workshop } from './workshop';

/** What a player downloads to have every asset once. */
interface Download {
  readonly bytes: number;
  readonly requests: number;
}

export interface Bundle {
  /** Its path among the files. */
  readonly manifest: string;
  readonly dialect: Dialect;
  /** The project's folder that its own stands for. */
  readonly top: string;
  /** Sorted by path. */
  readonly files: readonly BundleFile[];
  readonly atlases: readonly Atlas[];
  readonly pictures: readonly LoosePicture[];
  readonly before: Download;
  readonly after: Download;
  /** How many pictures were encoded, and not taken from an earlier bundle. */
  readonly encoded: number;
}

/** There is no bundle if a problem is an error. */
export interface BundleOutcome {
  readonly bundle?: Bundle;
  readonly problems: readonly Problem[];
}

/** The files that serve a pack or a folder on the web. It writes nothing. */
export async function makeBundle(
  project: Project,
  path: string,
  asked: BundleChoices,
  tools: Tools,
): Promise<BundleOutcome> {
  const starting = asked.atlas?.length ? startWorkers(tools) : undefined;
  const source = await openSource(project, path, asked, tools.signal).finally(() => starting);
  const shipment = await shipmentOf(source);
  assertApart(asked.out, [path, ...shipment.files]);
  // A failure ends the jobs that are still under way.
  const ending = new AbortController();
  const signal = AbortSignal.any([ending.signal, tools.signal ?? ending.signal]);
  const workshop = new Workshop(source.project, asked.hash ?? false, { ...tools, signal });
  append(workshop.problems, source.problems);
  const choices = source.target === pixi ? asked : { ...asked, scale: [] };
  if (asked.scale?.length && source.target !== pixi) {
    const message = `Only PixiJS chooses among resolutions, so a ${source.target.label} bundle has none but its own.`;
    workshop.problems.push({ code: 'unsupported', severity: 'warning', file: path, message });
  }

  const bundle = await fill(workshop, source, shipment, choices).finally(() => ending.abort());
  const problems = distinctProblems(workshop.problems).sort(
    (a, b) =>
      compareText(a.file, b.file) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      compareText(a.message, b.message),
  );
  return { bundle: hasErrors(problems) ? undefined : bundle, problems };
}

/** The threads load their code while this one reads the packs. A fault shows with their real work. */
function startWorkers({ pool, signal }: Tools): Promise<unknown> {
  const start = () => pool.withWorker((worker) => worker.layOut([], 0), signal);
  return Promise.allSettled(Array.from({ length: pool.size }, start));
}

/** A bundle's folder holds no source, so that none is replaced or taken for an earlier bundle's. */
function assertApart(out: string | undefined, sources: readonly string[]): void {
  if (out === undefined) return;
  const isAbove = /^(\.\.?(\/|$))*$/.test(out);
  const file = sources.find((each) => isAbove || isInside(foldName(out), foldName(each)));
  const message =
    'This lies in the folder that the bundle is to fill. Choose a folder that holds no sources.';
  if (file !== undefined) throw new ProblemError('exists', message, { file });
}

async function fill(
  workshop: Workshop,
  source: BundleSource,
  shipment: Shipment,
  choices: BundleChoices,
): Promise<Bundle | undefined> {
  const { project, pack, target } = source;
  const chosen = await chooseAtlases(workshop, source, shipment, choices);
  const loose = filesOutside(chosen, source, shipment);
  // The runtime still knows a frame by its file's name, so no page may take that.
  for (const file of target === packfile ? shipment.files : loose)
    workshop.claim(shipment.placeOf(file));
  const manifest =
    target === pack.dialect && workshop.claim(nameOf(pack.path))
      ? nameOf(pack.path)
      : workshop.claimFree(stemOf(project, pack), (stem) => target.fileName(stem));
  const pictureMakers = await planPictures(workshop, source, shipment, loose, choices);
  if (hasErrors(workshop.problems)) return undefined;

  const atlasMakers = [];
  for (const { name, members } of chosen)
    atlasMakers.push(await planAtlas(workshop, name, members, choices));
  const [atlases, pictures] = await Promise.all([
    Promise.all(atlasMakers.map((make) => make())),
    Promise.all(pictureMakers.map((make) => make())),
  ]);

  const { defined, edited } = await followAnimations(source, chosen);
  const entries = new Map<Atlas, NewAsset[]>();
  for (const atlas of atlases) {
    if (target === pixi) entries.set(atlas, await addPixiAtlas(workshop, atlas));
    else
      entries.set(atlas, target === phaser ? await addPhaserAtlas(workshop, atlas, defined) : []);
  }
  const made = new Map(
    pictures.flatMap(({ source: from, file }) => (file ? [[from, file.path]] : [])),
  );
  const files = loose.filter((file) => !made.has(file));
  const paths = await addLooseFiles(workshop, source, shipment, { files, made, edited });
  const { text, problems } = await writeManifest(source, {
    files: target === packfile ? await listFiles(workshop, shipment, paths, atlases) : [],
    pathOf: (file) => paths.get(file) ?? shipment.placeOf(file),
    variants: new Map(pictures.map((each) => [each.source, each.variants.map(({ path }) => path)])),
    atlases: entries,
  });
  await workshop.add(manifest, encodeText(text));
  append(workshop.problems, [...problems, ...nameClashes(workshop.files.map(({ path }) => path))]);

  const spare = new Set([...shipment.alternatives].map((file) => paths.get(file)));
  return {
    manifest,
    dialect: target,
    top: shipment.top,
    files: workshop.files.sort((a, b) => compareText(a.path, b.path)),
    atlases,
    pictures,
    before: await downloadOfSources(source, shipment),
    after: downloadOf(workshop.files.filter((file) => !file.isFurther && !spare.has(file.path))),
    encoded: workshop.encoded,
  };
}

/** For a Packfile's table: the bundle's files, each with the sources that it stands for. */
async function listFiles(
  { project, files }: Workshop,
  shipment: Shipment,
  paths: ReadonlyMap<string, string>,
  atlases: readonly Atlas[],
): Promise<ShippedFile[]> {
  const sources = await shippedFiles(project, [...shipment.files]);
  const aliases = new Map(sources.map((file) => [file.path, file.aliases]));
  const namesOf = (file: string) => ({
    source: shipment.placeOf(file),
    aliases: aliases.get(file),
  });
  const origins = new Map<string, Partial<ShippedFile>>();
  for (const [file, path] of paths) origins.set(path, namesOf(file));
  for (const { file, frames } of atlases.flatMap(({ sheets }) => sheets[0]?.pages ?? []))
    origins.set(file.path, {
      frames: frames.map(({ member }) => ({ id: member.asset.id, ...namesOf(member.path) })),
    });
  return files.map(({ path, size }) => ({ path, size, ...origins.get(path) }));
}

/** The files that are shipped as files: all but those that only atlases need. */
function filesOutside(chosen: readonly Chosen[], source: BundleSource, { files }: Shipment) {
  const members = new Set(chosen.flatMap((atlas) => atlas.members.map(({ asset }) => asset)));
  const framed = new Set([...members].flatMap(filesOf));
  const kept = new Set(
    assetsOf(source)
      .filter((asset) => !members.has(asset))
      .flatMap(filesOf),
  );
  return [...files].filter((file) => kept.has(file) || !framed.has(file));
}

function downloadOf(files: readonly { readonly size: number }[]): Download {
  return { bytes: files.reduce((sum, { size }) => sum + size, 0), requests: files.length };
}

async function downloadOfSources({ project, parts }: BundleSource, shipment: Shipment) {
  const packs = parts.flatMap(({ resolved }) => resolved.packs.map(({ path }) => path));
  const files: { size: number }[] = [];
  await inParallel([...new Set([...packs, ...shipment.files])], async (file) => {
    const stat = shipment.alternatives.has(file) ? undefined : await project.fs.stat(file);
    if (stat) files.push(stat);
  });
  return downloadOf(files);
}

/** For `Tools.earlier`: the pictures that the last bundle in a folder made. */
export function picturesIn(folder: OutputFolder, fs: ReadableFileSystem) {
  return async (fingerprint: string) => {
    const [kept] = (await folder.keep(fingerprint)) ?? [];
    return kept && fs.read(kept.path);
  };
}

/** Puts a bundle in place of the folder's earlier one, and returns how many files that changed. */
export async function writeBundle(
  { fs }: Project,
  { files }: Bundle,
  folder: OutputFolder,
  signal?: AbortSignal,
): Promise<{ written: number; problems: Problem[] }> {
  let written = 0;
  await inParallel(files, async ({ path, source, fingerprint }) => {
    signal?.throwIfAborted();
    if (await folder.keep(fingerprint)) return;
    await folder.write(
      path,
      fingerprint,
      typeof source === 'string' ? chunksOf(fs, source) : source,
    );
    written++;
  });
  signal?.throwIfAborted();
  return { written, problems: await folder.commit() };
}
