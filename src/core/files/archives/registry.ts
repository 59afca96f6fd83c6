import type { ArchiveFormat } from './archive-format';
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
