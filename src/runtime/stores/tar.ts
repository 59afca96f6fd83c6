import { type ByteSource, viewOf } from '../../core/files/archives/archive-format';
import { tar as plainTar } from '../../core/files/archives/tar';
import { GZIP_MAGIC, tarGz } from '../../core/files/archives/tar-gz';
import { TEXT_CODE_PAGES } from '../../core/formats/text/code-pages';
import { decodeNames, type RawName } from '../../core/formats/text/names';
import type { LoadOptions, Store, StoreWith } from '../types';
import { openArchive } from './archive';

const format = {
  // The name cannot tell, since a server may have the browser take the gzip off.
  async open(file: ByteSource) {
    const isGzip = file.size > 2 && viewOf(await file.read(0, 2)).getUint16(0) === GZIP_MAGIC;
    return (isGzip ? tarGz : plainTar).open(file);
  },
  decodeNames: (names: readonly RawName[]) => decodeNames(names, TEXT_CODE_PAGES).names,
};

/** A tar archive as a store. It may be gzipped. */
export function tar(
  store: Store,
  path: string,
  options: LoadOptions & { readonly basePath?: string } = {},
): Promise<StoreWith<'list'>> {
  return openArchive(format, store, path, options);
}
