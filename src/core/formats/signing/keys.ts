// `.bikey` and `.biprivatekey`: a name, and an RSA key in the layout of Windows' CryptoAPI.
import { type Bytes, sameBytes } from '../../base/bytes';
import { ProblemError } from '../../base/problem';
import { ByteReader } from '../byte-reader';
import { ByteWriter } from '../byte-writer';
import { toHex } from './sha1';

export interface PublicKey {
  readonly authority: string;
  readonly bits: number;
  readonly exponent: number;
  readonly modulus: bigint;
}

export interface PrivateKey extends PublicKey {
  /** Raises a number to the private exponent. A closure, so that no log or store can hold that. */
  readonly raise: (value: bigint) => bigint;
}

const headOf = (type: number, magic: string) =>
  Uint8Array.of(type, 2, 0, 0, 0, 0x24, 0, 0, ...new TextEncoder().encode(magic));
const HEADS = { public: headOf(6, 'RSA1'), private: headOf(7, 'RSA2') };
type Kind = keyof typeof HEADS;

const BITS = { made: 1024, least: 512, most: 8192 };
const EXPONENT = 65_537;
/** Past this size, a file is no key or signature. */
export const MAX_KEY_BYTES = 8 * 1024;

/** Whether these are the bytes of a private key, under whatever name. */
export function isPrivateKey(bytes: Uint8Array): boolean {
  if (bytes.length > MAX_KEY_BYTES) return false;
  const start = bytes.indexOf(0) + 5;
  return sameBytes(bytes.subarray(start, start + HEADS.private.length), HEADS.private);
}

/** Why a new key cannot have this name. Servers on Linux are reported to fail on spaces. */
export function authorityFault(name: string): string | undefined {
  return /^\w[\w.-]{0,99}$/.test(name)
    ? undefined
    : 'A key’s name takes up to 100 letters, digits and _ . - and starts with no dot or dash.';
}

/** Reads the key with which a `.bikey` or a `.bisign` starts. */
export function readPublicKey(reader: ByteReader, kind: Kind = 'public'): PublicKey {
  const authority = reader.string();
  reader.u32();
  if (!sameBytes(take(reader, HEADS[kind].length), HEADS[kind]))
    throw reader.damaged(`it holds no ${kind} RSA key`);
  const [bits, exponent] = [reader.u32(), reader.u32()];
  if (bits < BITS.least || bits > BITS.most || bits % 16 !== 0)
    throw reader.damaged(`a key cannot have ${bits} bits`);
  const modulus = readNumber(reader, bits / 8);
  if (modulus === 0n) throw reader.damaged('its key is empty');
  return { authority, bits, exponent, modulus };
}

export function readPrivateKey(bytes: Uint8Array): PrivateKey {
  if (!isPrivateKey(bytes)) {
    const message = 'This is not a private key. Signing takes the .biprivatekey, not the .bikey.';
    throw new ProblemError('bad-key', message);
  }
  const reader = new ByteReader(bytes, 'The private key');
  const key = readPublicKey(reader, 'private');
  const half = () => readNumber(reader, key.bits / 16);
  const [p, q, dp, dq, qInverse] = [half(), half(), half(), half(), half()];
  const d = readNumber(reader, key.bits / 8);
  // By way of the two primes, which takes a third of the time.
  const raise = (value: bigint) => {
    const [a, b] = [power(value, dp, p), power(value, dq, q)];
    return b + q * (((((a - b) * qInverse) % p) + p) % p);
  };
  const trial = key.modulus / 3n;
  const sealed = power(trial, BigInt(key.exponent), key.modulus);
  if (p * q !== key.modulus || raise(sealed) !== trial || power(sealed, d, key.modulus) !== trial)
    throw new ProblemError('bad-key', 'The private key is damaged: its numbers do not fit.');
  return { ...key, raise };
}

export function writePublicKey(key: PublicKey): Bytes {
  return writeKey('public', key, [bytesOfNumber(key.modulus, key.bits / 8)]);
}

/** The bytes of a new `.biprivatekey`. */
export async function generatePrivateKey(authority: string): Promise<Bytes> {
  const bits = BITS.made;
  const algorithm = {
    name: 'RSASSA-PKCS1-v1_5',
    hash: 'SHA-1',
    modulusLength: bits,
    publicExponent: bytesOfNumber(BigInt(EXPONENT), 3).reverse(),
  };
  const { privateKey } = await crypto.subtle.generateKey(algorithm, true, ['sign']);
  const jwk = await crypto.subtle.exportKey('jwk', privateKey);
  const numbers = (['n', 'p', 'q', 'dp', 'dq', 'qi', 'd'] as const).map((name) => {
    const binary = atob((jwk[name] ?? '').replaceAll('-', '+').replaceAll('_', '/'));
    const padded = new Uint8Array(bits / (name === 'n' || name === 'd' ? 8 : 16));
    padded.set(Uint8Array.from(binary, (each) => each.charCodeAt(0)).reverse());
    return padded;
  });
  return writeKey('private', { authority, bits, exponent: EXPONENT }, numbers);
}

function writeKey(kind: Kind, key: Omit<PublicKey, 'modulus'>, numbers: readonly Bytes[]): Bytes {
  const blob = new ByteWriter().bytes(HEADS[kind]).u32(key.bits).u32(key.exponent);
  for (const number of numbers) blob.bytes(number);
  return new ByteWriter().string(key.authority).u32(blob.length).bytes(blob.written).written;
}

export function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (const bit of exponent.toString(2)) {
    result = (result * result) % modulus;
    if (bit === '1') result = (result * base) % modulus;
  }
  return result;
}

/** Little-endian, as all big numbers are here. */
export function readNumber(reader: ByteReader, length: number): bigint {
  return BigInt(`0x0${toHex(Uint8Array.from(take(reader, length)).reverse())}`);
}

export function bytesOfNumber(value: bigint, length: number): Bytes {
  return Uint8Array.from({ length }, (_, at) => Number((value >> BigInt(8 * at)) & 0xffn));
}

function take(reader: ByteReader, length: number): Uint8Array {
  return reader.bytes.subarray(reader.skip(length), reader.at);
}
