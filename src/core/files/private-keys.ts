// A private key stays where its owner put it: no archive and no browser storage gets a copy.
import { isPrivateKey } from '../formats/signing/keys';
import type { Content } from './content';
import type { ReadableFileSystem } from './file-system';
import type { Transition } from './staging-area';

/** A key of 1,024 bits, with a name of up to 255 bytes. Only such files are looked into. */
const KEY_BYTES = { least: 601, most: 856 };

/** Also true of a copy such as `my.biprivatekey.bak`. */
export function isPrivateKeyName(path: string): boolean {
  return /\.(bi|hemtt)privatekey[^/]*$/i.test(path);
}

/** By its name or, for one that was renamed, by its bytes. */
export async function holdsPrivateKey(
  fs: Pick<ReadableFileSystem, 'read'>,
  path: string,
  size: number,
): Promise<boolean> {
  if (isPrivateKeyName(path)) return true;
  return size >= KEY_BYTES.least && size <= KEY_BYTES.most && isPrivateKey(await fs.read(path));
}

export function carriesPrivateKey({ path, before, after }: Transition): boolean {
  const isKey = (content: Content) =>
    content.kind === 'bytes' && (isPrivateKeyName(path) || isPrivateKey(content.bytes));
  return isKey(before) || isKey(after);
}
