/** A hash that is fed a piece at a time, which WebCrypto's cannot be. */
export interface Sha1 {
  update(bytes: Uint8Array): Sha1;
  digest(): Uint8Array;
}

export type CreateSha1 = () => Sha1;

/** The platform's own, or else one in JavaScript, which loads on demand. */
export async function sha1Of(platform: { readonly createSha1?: CreateSha1 }): Promise<CreateSha1> {
  if (platform.createSha1) return platform.createSha1;
  const { sha1 } = await import('@noble/hashes/legacy.js');
  return () => sha1.create();
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
