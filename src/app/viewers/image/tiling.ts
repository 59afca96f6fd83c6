import type { LoaderEffects } from '../../../core/packs/loader-effects';

/** Whether the loader options repeat or rotate the picture. */
export function isTiled({
  'repeat-x': x = 1,
  'repeat-y': y = 1,
  rotation = 0,
}: LoaderEffects): boolean {
  return x !== 1 || y !== 1 || rotation !== 0;
}

/** Maps a point of a surface to one of its texture, as three.js does. Both run from 0 to 1, and up. */
export function textureMapping(effects: LoaderEffects) {
  const { 'repeat-x': repeatX = 1, 'repeat-y': repeatY = 1, rotation = 0 } = effects;
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return (u: number, v: number): [number, number] => [
    wrapped(repeatX * (cos * u + sin * v), effects['wrap-x']),
    wrapped(repeatY * (cos * v - sin * u), effects['wrap-y']),
  ];
}

function wrapped(place: number, mode: string | undefined): number {
  const tile = Math.floor(place);
  if (mode === 'repeat') return place - tile;
  if (mode === 'mirror') return tile % 2 === 0 ? place - tile : 1 - (place - tile);
  return Math.min(1, Math.max(0, place));
}
