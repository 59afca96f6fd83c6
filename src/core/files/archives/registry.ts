import type { ArchiveFormat } from './archive-format';
import { gltf } from './gltf';
import { pbo } from './pbo';
import { tar } from './tar';
import { tarGz } from './tar-gz';
import { zip } from './zip';

const FORMATS: readonly ArchiveFormat[] = [zip, tar, tarGz, pbo];

export const ARCHIVE_ENDINGS = FORMATS.flatMap(({ endings }) => endings);

export function archiveFormatOf(path: string): ArchiveFormat | undefined {
  const name = path.toLowerCase();
  return FORMATS.find(({ endings }) => endings.some((ending) => name.endsWith(ending)));
}

/** What a path can run on into: an archive, or a model with pictures inside it. */
export function containerFormatOf(path: string): ArchiveFormat | undefined {
  const name = path.toLowerCase();
  return gltf.endings.some((ending) => name.endsWith(ending)) ? gltf : archiveFormatOf(path);
}

/** The folder that an archive would be unpacked into, beside it. */
export function unpackedPathOf(archive: string): string {
  const endings = archiveFormatOf(archive)?.endings ?? [];
  const ending = endings.find((each) => archive.toLowerCase().endsWith(each)) ?? '';
  return archive.slice(0, archive.length - ending.length);
}
