import type { Problem } from '../../base/problem';
import { setValues } from '../../formats/rv-config/edit';
import { findValue } from '../../formats/rv-config/tree';
import { applyEdits } from '../../formats/text/edits';
import { parseMaterial } from '../rvmat/material';

/** DayZ swaps an item's material as it wears, and these are the game's own overlays for that. */
const OVERLAYS = {
  _damage: 'dz\\characters\\data\\generic_damage_mc.paa',
  _destruct: 'dz\\characters\\data\\generic_destruct_mc.paa',
};

interface Variant {
  /** Follows the set's name. */
  readonly ending: string;
  readonly text: string;
}

/** Copies of a material that differ from it only in their macro map. */
export function damageVariants({ file, text }: { readonly file: string; readonly text: string }): {
  variants: Variant[];
  problems: Problem[];
} {
  const { config, pixelShader } = parseMaterial(text);
  const namesShader = findValue(config.root, 'PixelShaderID') !== undefined;
  if (namesShader && !/^super/i.test(pixelShader)) {
    const message = `Damage is drawn by Stage3 of the Super shader. This material uses ${pixelShader}, so it gets no variants.`;
    return {
      variants: [],
      problems: [{ code: 'no-damage-stage', severity: 'warning', file, message }],
    };
  }
  const variants = Object.entries(OVERLAYS).map(([ending, texture]) => ({
    ending,
    text: applyEdits(text, setValues(config, { Stage3: { texture } })),
  }));
  return { variants, problems: [] };
}
