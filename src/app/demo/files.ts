import type { Bytes } from '../../core/base/bytes';
import { encodePng } from '../../core/formats/image/png-write';
import { encodeTexture } from '../../core/textures/encode-texture';
import { isPaa } from '../../core/textures/image-files';
import { CALL_OF_DUTY_FILES } from './call-of-duty';
import { campfireSheet } from './campfire';
import { crateModel } from './crate-model';
import { drumModel } from './drum-model';
import { paintImages } from './images';
import { islandMap } from './island';
import { mapPath, MATERIALS, PREFIX } from './materials';
import { PACKS } from './packs';
import { click, metalImpact, woodImpact } from './sounds';

export type DemoFiles = Record<string, Bytes | string>;

const STRINGS = `key,English,French,German
crate,Supply crate,Caisse de ravitaillement,Versorgungskiste
drum,Fuel drum,Fût de carburant,Treibstofffass
open,Open,Ouvrir,Öffnen
`;

export function buildDemoFiles(): DemoFiles {
  const skin = (set: string) => ({
    texture: mapPath(set, 'co'),
    material: `${PREFIX}\\data\\${set}.rvmat`,
  });
  const files: DemoFiles = {
    $PBOPREFIX$: `${PREFIX}\n`,
    ...MATERIALS,
    ...CALL_OF_DUTY_FILES,
    'models/crate.p3d': crateModel(skin('crate'), skin('steel')),
    'models/drum.glb': drumModel(),
    'sounds/wood_impact.wav': woodImpact(),
    'sounds/metal_impact.wav': metalImpact(),
    'sounds/click.wav': click(),
    'ui/strings.csv': STRINGS,
    'maps/island.tmj': `${JSON.stringify(islandMap('island.png'))}\n`,
  };
  const json = { ...PACKS, 'sprites/campfire.json': campfireSheet('campfire.png') };
  for (const [path, value] of Object.entries(json)) {
    files[path] = `${JSON.stringify(value, null, 2)}\n`;
  }
  for (const [path, image] of Object.entries(paintImages())) {
    files[path] = isPaa(path) ? encodeTexture(image, path).bytes : encodePng(image);
  }
  return files;
}
