import { notFound, type ReadableFileSystem } from '../../files/file-system';
import type { TextFile } from '../../files/text-file';
import { decodeConfig, type DecodedConfig } from '../../formats/rv-config/binarised';
import { assertTextSize } from '../../formats/text/encoding';
import { type Material, parseMaterial } from './material';

export type ConfigFile = TextFile & DecodedConfig;

/** Reads an RVMAT or a config as text. Rewriting one that was binarised turns it into text. */
export async function readConfigFile(fs: ReadableFileSystem, path: string): Promise<ConfigFile> {
  const stat = await fs.stat(path);
  if (stat?.kind !== 'file') throw notFound(path);
  assertTextSize(stat.size);
  const bytes = await fs.read(path);
  return { path, bytes, ...decodeConfig(bytes, stat.codePages) };
}

export async function readMaterial(fs: ReadableFileSystem, path: string): Promise<Material> {
  return parseMaterial((await readConfigFile(fs, path)).text);
}
