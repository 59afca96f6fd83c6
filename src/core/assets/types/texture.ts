import type { Bytes } from '../../base/bytes';
import type { Diagnostic, Fix } from '../../base/problem';
import type { Project } from '../../context/project';
import { folderOf, nameOf, withoutExtension } from '../../files/path';
import { describeSize, type Size, viewOf } from '../../formats/image/image';
import { jpegSize } from '../../formats/image/jpeg';
import { checkNotLfsPointer } from '../../formats/lfs';
import { readPaaHeader, USUAL_HEADER_BYTES } from '../../formats/paa/read';
import { loadGamePaths } from '../../materials/game-paths/load';
import { exportBehind } from '../../textures/behind';
import { sourcesOf } from '../../textures/convert/recipe';
import { formatOf } from '../../textures/decode-image';
import { nearestPowersOfTwo } from '../../textures/encode-texture';
import { isPaa, isSourceImage, SOURCE_EXTENSIONS } from '../../textures/image-files';
import { suffixOf } from '../../textures/suffixes';
import type { AssetType, Scan } from '../asset-type';
import { conversionFix } from '../game/game-names';

/** Dates this close count as equal, since a checkout writes a source and its PAA in any order. */
export const SAME_MOMENT_MS = 2000;
/** A palette or a JPEG's metadata comes before the size. */
const LONG_HEADER_BYTES = 128 * 1024;
/** The maps that no other engine names so, and that the game misreads without their swizzle. */
const TELLTALE_SUFFIXES = ['nohq', 'smdi'];

export const imageType: AssetType = {
  name: 'image',
  extensions: ['png', 'jpg', 'jpeg', 'webp', 'gif', 'avif'],
  compressed: true,
  scan,
};

export const textureType: AssetType = {
  name: 'texture',
  extensions: ['paa', 'pac', 'tga'],
  builtExtensions: ['paa', 'pac'],
  scan,
};

/** Reads the header, and never the pixels. */
async function scan(project: Project, file: string): Promise<Scan> {
  const head = await project.fs.readRange(file, 0, USUAL_HEADER_BYTES);
  checkNotLfsPointer(head);
  const faults = await (isPaa(file) ? checkPaa : checkSource)(project, file, head);
  return { references: [], problems: faults.map((fault) => ({ ...fault, file })) };
}

async function checkPaa(project: Project, path: string, head: Bytes): Promise<Diagnostic[]> {
  if (head.length === 0) {
    return [{ code: 'bad-image', severity: 'warning', message: 'The file is empty.' }];
  }
  const header = await fromHeader(project, path, head, readPaaHeader);
  const source = await sibling(project, path, SOURCE_EXTENSIONS);
  const convert = conversionFix(source ?? path, path);
  const faults = sizeFaults(header, convert);
  if (!header.swizzle && TELLTALE_SUFFIXES.includes(suffixOf(path) ?? '')) {
    const message = `A _${suffixOf(path) ?? ''} texture needs the SWIZ tag, which the tool that wrote this one left out. Convert it again.`;
    // Compressing the PAA's own pixels a second time loses detail.
    const fixes = [{ ...convert, manual: source === undefined }];
    faults.push({ code: 'missing-swizzle', severity: 'warning', message, fixes });
  }
  return [...faults, ...(await staleness(project, path, source))];
}

async function staleness(project: Project, path: string, namesake: string | undefined) {
  const exported = await exportBehind(project, path, {}, namesake);
  for (const source of exported ? sourcesOf(exported.recipe) : namesake ? [namesake] : []) {
    if (!(await isNewer(project, source, path))) continue;
    const message = `${nameOf(source)} is newer than this texture.`;
    // A working file may show layers that are not meant for the game.
    const manual = exported?.isGuessed ?? /\.ps[db]$/i.test(source);
    const fixes = [{ ...conversionFix(source, path), ...(manual && { manual }) }];
    return [{ code: 'stale-texture', severity: 'info', message, target: source, fixes } as const];
  }
  return [];
}

async function checkSource(project: Project, path: string, head: Bytes): Promise<Diagnostic[]> {
  if (!isSourceImage(path) || !(await isInSet(project, path))) return [];
  if (await sibling(project, path, ['paa', 'pac'])) return [];
  const size = await fromHeader(project, path, head, (bytes) => sourceSize(bytes, path));
  return sizeFaults(size, conversionFix(path));
}

/** Whether an image belongs to a texture set. `flag_no.png` in a web game has a map's suffix by chance. */
async function isInSet(project: Project, path: string): Promise<boolean> {
  if (suffixOf(path) === undefined) return false;
  const paths = await loadGamePaths(project);
  const { standing, value } = paths.prefixOf(folderOf(path));
  if (standing === 'declared' && value !== '') return true;
  const set = path.slice(0, path.lastIndexOf('_'));
  for (const suffix of TELLTALE_SUFFIXES) {
    if (await sibling(project, `${set}_${suffix}.paa`, ['paa', ...SOURCE_EXTENSIONS])) return true;
  }
  return false;
}

function sourceSize(bytes: Bytes, path: string): Size {
  const [format, view] = [formatOf(bytes, path), viewOf(bytes)];
  if (format === 'JPEG') return jpegSize(bytes);
  if (format === 'PAA') return readPaaHeader(bytes);
  if (bytes.length < 24 || (format !== 'PNG' && format !== 'TGA')) return { width: 1, height: 1 };
  return format === 'PNG'
    ? { width: view.getUint32(16), height: view.getUint32(20) }
    : { width: view.getUint16(12, true), height: view.getUint16(14, true) };
}

function sizeFaults(size: Size, convert: Fix & { kind: 'convert' }): Diagnostic[] {
  const nearest = nearestPowersOfTwo(size);
  if (nearest.width === size.width && nearest.height === size.height) return [];
  const suggestion = describeSize(nearest);
  const message = `The image is ${describeSize(size)}, and a texture's sides must be powers of two.`;
  const fixes = [{ ...convert, label: `Resize to ${suggestion}`, resize: true, manual: true }];
  return [{ code: 'not-power-of-two', severity: 'warning', message, suggestion, fixes }];
}

async function fromHeader<T>({ fs }: Project, path: string, head: Bytes, read: (head: Bytes) => T) {
  try {
    return read(head);
  } catch (error) {
    if (head.length < USUAL_HEADER_BYTES) throw error;
    return read(await fs.readRange(path, 0, LONG_HEADER_BYTES));
  }
}

async function sibling({ index }: Project, path: string, extensions: readonly string[]) {
  const stem = withoutExtension(nameOf(path));
  return index.firstIn(
    folderOf(path),
    extensions.map((extension) => `${stem}.${extension}`),
  );
}

async function isNewer({ fs }: Project, source: string, made: string): Promise<boolean> {
  const [a, b] = await Promise.all([fs.stat(source), fs.stat(made)]);
  return !!a && !!b?.modified && a.modified > b.modified + SAME_MOMENT_MS;
}
