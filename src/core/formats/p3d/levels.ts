const PURPOSES: readonly (readonly [resolution: number, name: string])[] = [
  [1000, 'Gunner view'],
  [1100, 'Pilot view'],
  [1200, 'Cargo view'],
  [1e13, 'Geometry'],
  [4e13, 'PhysX geometry'],
  [1e15, 'Memory'],
  [2e15, 'Land contact'],
  [3e15, 'Roadway'],
  [4e15, 'Paths'],
  [5e15, 'Hit points'],
  [6e15, 'View geometry'],
  [7e15, 'Fire geometry'],
];

/** What a level of detail is for, which its resolution encodes. */
export function describeLevel(resolution: number): string {
  const purpose = PURPOSES.find(([value]) => Math.fround(value) === resolution)?.[1];
  if (purpose) return purpose;
  if (resolution >= 10_000 && resolution < 20_000) return `Shadow ${resolution % 1000}`;
  return `LOD ${resolution < 1e6 ? Number(resolution.toPrecision(6)) : resolution.toExponential(1)}`;
}
