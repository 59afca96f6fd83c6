/** Each type, by the number that a file starts with. */
export const PAA_TYPES = {
  DXT1: 0xff01,
  DXT2: 0xff02,
  DXT3: 0xff03,
  DXT4: 0xff04,
  DXT5: 0xff05,
  ARGB4444: 0x4444,
  ARGB1555: 0x1555,
  ARGB8888: 0x8888,
  AI88: 0x8080,
} as const;

export type PaaType = keyof typeof PAA_TYPES;

/**
 * What the stored A, R, G and B hold: 0-3 the source's A, R, G or B; 4-7 the same inverted;
 * 8 one; 9 zero.
 */
export type Swizzle = readonly [number, number, number, number];
