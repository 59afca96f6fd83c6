import { encode } from 'fast-png';

/** A small PNG, for tests in which any will do. */
export const PICTURE = encode({ width: 4, height: 4, data: new Uint8Array(64).fill(255) });
