export interface Optics {
  /** The refractive index. */
  readonly n: number;
  /** The extinction coefficient: 0 for glass, several for metals. */
  readonly k: number;
}

export const FRESNEL_PRESETS: readonly (Optics & { readonly name: string })[] = [
  { name: 'Aluminium', n: 1.3, k: 7 },
  { name: 'Copper', n: 2.08, k: 7.15 },
  { name: 'Gold', n: 0.3, k: 3 },
  { name: 'Iron', n: 3.12, k: 3.87 },
  { name: 'Paint', n: 1.5, k: 1.2 },
  { name: 'Glass', n: 1.5, k: 0 },
  { name: 'Water', n: 1.33, k: 0 },
];

/** The share of unpolarised light that is reflected, by the cosine of its angle to the normal. */
export function reflectance({ n, k }: Optics, cos: number): number {
  const cos2 = cos * cos;
  const sin2 = 1 - cos2;
  const real = n * n - k * k - sin2;
  const modulus = Math.hypot(real, 2 * n * k);
  const cross = 2 * cos * Math.sqrt((modulus + real) / 2);
  const across = ratio(modulus + cos2, cross);
  const along = across * ratio(cos2 * modulus + sin2 * sin2, cross * sin2);
  return (across + along) / 2;
}

function ratio(sum: number, cross: number): number {
  return sum + cross > 0 ? (sum - cross) / (sum + cross) : 1;
}
