import { builtInTemplate } from '../../src/core/materials/templates/load';
import { paa } from '../../src/core/project/testing/mod-files';

export const MATERIALS = 5000;
const PER_FOLDER = 5;
const MAPS = ['nohq', 'as', 'smdi'];

export const stemOf = (number) => `data/group${Math.floor(number / PER_FOLDER)}/item${number}`;

/** A whole Super material, as the built-in template writes one. */
export function materialFor(stem) {
  return builtInTemplate('super').text.replace(
    /<([^|<>]*)\|[^|<>]*\|([^<>]*)>/g,
    (_, suffixes, neutral) => {
      const map = MAPS.find((suffix) => suffixes.toLowerCase().split(',').includes(suffix));
      return `"${map ? `my_mod\\${stem.replaceAll('/', '\\')}_${map}.paa` : neutral}"`;
    },
  );
}

/** 20,000 files in 1,000 folders: 5,000 materials with three textures each. */
export function fillWithMaterials(folder) {
  const texture = paa({ width: 64, height: 64 });
  for (let number = 0; number < MATERIALS; number++) {
    const stem = stemOf(number);
    const maps = MAPS.map((map) => [`${stem}_${map}.paa`, texture]);
    folder.write({ [`${stem}.rvmat`]: materialFor(stem), ...Object.fromEntries(maps) });
  }
}
