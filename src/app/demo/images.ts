import type { RgbaImage } from '../../core/formats/image/image';
import { campfirePicture } from './campfire';
import { islandTiles } from './island';
import { bake, imageOf } from './paint/bake';
import { length, mix, ramp } from './paint/shading';
import type { Surface } from './paint/texel';
import { canvas } from './surfaces/canvas';
import { crate } from './surfaces/crate';
import { steel } from './surfaces/steel';
import { tiles } from './surfaces/tiles';

/** Every image of the demo, by its path. */
export function paintImages(): Record<string, RgbaImage> {
  return {
    ...superSet('data/crate', crate, 512),
    ...superSet('data/steel', steel, 512),
    ...superSet('data/canvas', canvas, 256),
    ...pbrExport('data/Tiles', tiles, 256),
    'ui/crosshair.png': crosshair(64),
    'maps/island.png': islandTiles(),
    'sprites/campfire.png': campfirePicture(),
  };
}

function superSet(stem: string, surface: Surface, side: number): Record<string, RgbaImage> {
  const { color, normal, gloss, metal, occlusion } = bake(surface, side);
  const strength = gloss.map((value, at) => value * mix(0.6, 1.2, metal[at] ?? 0));
  return {
    [`${stem}_co.paa`]: imageOf(side, ...color),
    [`${stem}_nohq.paa`]: imageOf(side, ...normal),
    [`${stem}_smdi.paa`]: imageOf(side, 1, strength, gloss),
    [`${stem}_as.paa`]: imageOf(side, 1, occlusion, 1),
  };
}

/** As a texture painter exports it, ready to be converted. */
function pbrExport(stem: string, surface: Surface, side: number): Record<string, RgbaImage> {
  const { color, normal, gloss, metal, occlusion } = bake(surface, side);
  const invert = (plane: Float32Array) => plane.map((value) => 1 - value);
  return {
    [`${stem}_BaseColor.png`]: imageOf(side, ...color),
    [`${stem}_Normal_OpenGL.png`]: imageOf(side, normal[0], invert(normal[1]), normal[2]),
    [`${stem}_Roughness.png`]: imageOf(side, invert(gloss)),
    [`${stem}_Metallic.png`]: imageOf(side, metal),
    [`${stem}_AO.png`]: imageOf(side, occlusion),
  };
}

function crosshair(side: number): RgbaImage {
  const alpha = new Float32Array(side * side).map((_, at) => {
    const x = Math.abs((at % side) + 0.5 - side / 2);
    const y = Math.abs(Math.floor(at / side) + 0.5 - side / 2);
    const radius = length(x, y);
    const toTick = length(Math.min(x, y), Math.max(0, Math.abs(radius - 21) - 8));
    return ramp(2.2, 1.2, Math.min(Math.abs(radius - 21), toTick, radius - 1));
  });
  return imageOf(side, 0.95, 0.55, 0.15, alpha);
}
