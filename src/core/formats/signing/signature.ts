// A `.bisign`: a public key, and RSA signatures of three hashes of one PBO.
import type { Bytes } from '../../base/bytes';
import { ByteReader } from '../byte-reader';
import { ByteWriter } from '../byte-writer';
import { bytesOfName, type PboEntry, sortKeyOf } from '../pbo';
import type { RawName } from '../text/names';
import {
  bytesOfNumber,
  power,
  type PrivateKey,
  type PublicKey,
  readNumber,
  readPublicKey,
  writePublicKey,
} from './keys';
import { type CreateSha1, type Sha1, toHex } from './sha1';

export const GAMES = ['arma', 'dayz'] as const;
export type Game = (typeof GAMES)[number];
export const GAME_NAMES: Record<Game, string> = { arma: 'Arma 3', dayz: 'DayZ' };

/** Decides whose data the third hash covers. The file states its version, but not its game. */
export interface Scheme {
  readonly version: 2 | 3;
  readonly game: Game;
}

export interface Signature {
  readonly key: PublicKey;
  readonly version: Scheme['version'];
  readonly blocks: readonly bigint[];
}

const SKIPPED_IN_V2 = /\.(paa|jpg|p3d|rvmat|tga|lip|ogg|wss|png|rtm|pac|fxy|wrp)$/;
const CHOSEN_IN_V3 = {
  arma: /\.(sqf|sqfc|hpp|cfg|ext|fsm|sqm|h|inc|sqs|bikb)$/,
  dayz: /\.(c|hpp|cfg|h|inc|ext|bikb)$/,
};
const SHA1_DIGEST_INFO = '3021300906052b0e03021a05000414';

/** Works out the hashes that are signed, while a PBO's entries pass by in their order. */
export class SignedHashes {
  readonly #contents: Sha1;
  #isEmpty = true;

  constructor(
    private readonly createSha1: CreateSha1,
    private readonly scheme: Scheme,
  ) {
    this.#contents = createSha1();
  }

  /** Takes the next piece of an entry's data, as it is stored. */
  add(name: RawName, data: Uint8Array): void {
    const { version, game } = this.scheme;
    const key = sortKeyOf(name);
    const isChosen = version === 2 ? !SKIPPED_IN_V2.test(key) : CHOSEN_IN_V3[game].test(key);
    if (!isChosen || data.length === 0) return;
    this.#contents.update(data);
    this.#isEmpty = false;
  }

  /** `whole` is the hash in the PBO's trailer. */
  finish(whole: Uint8Array, entries: readonly PboEntry[], prefix: RawName = ''): Uint8Array[] {
    if (this.#isEmpty)
      this.#contents.update(bytesOfName(this.scheme.version === 2 ? 'nothing' : 'gnihton'));
    const keys = entries.flatMap(({ name, size }) => (size > 0 ? sortKeyOf(name) : [])).sort();
    const names = Uint8Array.from(keys.join(''), (each) => each.charCodeAt(0));
    const namesHash = this.createSha1().update(names).digest();
    const slash = bytesOfName(/^$|\\$/.test(sortKeyOf(prefix)) ? '' : '\\');
    const withNames = (hash: Uint8Array) =>
      this.createSha1()
        .update(hash)
        .update(namesHash)
        .update(bytesOfName(prefix))
        .update(slash)
        .digest();
    return [whole, withNames(whole), withNames(this.#contents.digest())];
  }
}

export function writeSignature(
  key: PrivateKey,
  version: number,
  hashes: readonly Uint8Array[],
): Bytes {
  const out = new ByteWriter().bytes(writePublicKey(key));
  for (const [at, hash] of hashes.entries()) {
    if (at === 1) out.u32(version);
    out.u32(key.bits / 8).bytes(bytesOfNumber(key.raise(padded(hash, key)), key.bits / 8));
  }
  return out.written;
}

export function readSignature(bytes: Uint8Array): Signature {
  const reader = new ByteReader(bytes, 'The signature');
  const key = readPublicKey(reader);
  const block = () => readNumber(reader, reader.u32());
  const [first, version] = [block(), reader.u32()];
  if (version !== 2 && version !== 3) throw reader.damaged(`there is no version ${version}`);
  return { key, version, blocks: [first, block(), block()] };
}

/** For each of the three hashes, whether the signature holds it. */
export function verify({ key, blocks }: Signature, hashes: readonly Uint8Array[]): boolean[] {
  return hashes.map(
    (hash, at) => power(blocks[at] ?? 0n, BigInt(key.exponent), key.modulus) === padded(hash, key),
  );
}

/** PKCS #1 v1.5. WebCrypto would do this too, but only for a message that fits in memory. */
function padded(hash: Uint8Array, { bits }: PublicKey): bigint {
  return BigInt(`0x0001${`00${SHA1_DIGEST_INFO}${toHex(hash)}`.padStart(bits / 4 - 4, 'f')}`);
}
