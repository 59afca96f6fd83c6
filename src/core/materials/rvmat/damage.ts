// Both games swap an object's material as it is damaged, for a copy with their own overlays.
import type { Problem } from '../../base/problem';
import { setValues, type Values } from '../../formats/rv-config/edit';
import { findValue } from '../../formats/rv-config/tree';
import { applyEdits } from '../../formats/text/edits';
import { type Material, parseMaterial } from './material';

/** What follows a material's name in the names of its variants. Some DayZ tools add `_worn`. */
export const VARIANT_ENDING = /_(damage|destruct|worn)(?=\.rvmat$)/i;

interface Variant {
  /** Follows the material's name. */
  readonly ending: string;
  readonly text: string;
}

/** Arma's overlays are small, and made to repeat. */
const TILED = { aside: [4, 0, 0], up: [0, 4, 0], dir: [0, 0, 0], pos: [0, 0, 0] };

/** Copies of a material that differ from it in their overlays, which are of the game that it names. */
export function damageVariants({ file, text }: { readonly file: string; readonly text: string }): {
  variants: Variant[];
  problems: Problem[];
} {
  const material = parseMaterial(text);
  const { config, pixelShader, stages } = material;
  if (findValue(config.root, 'PixelShaderID') && !/^super/i.test(pixelShader)) {
    const message = `Damage is drawn by Stage3 of the Super shader. This material uses ${pixelShader}, so it gets no variants.`;
    return {
      variants: [],
      problems: [{ code: 'no-damage-stage', severity: 'warning', file, message }],
    };
  }
  const names = (game: RegExp) => stages.some(({ texture }) => game.test(texture?.value ?? ''));
  const [namesArma, namesDayZ] = [names(/^[\\/]?a3[\\/]/i), names(/^[\\/]?dz[\\/]/i)];
  const overlays = namesArma && !namesDayZ ? armaOverlays : dayZOverlays;
  const variants = (['damage', 'destruct'] as const).map((state) => ({
    ending: `_${state}`,
    text: applyEdits(text, setValues(config, overlays(state, material))),
  }));
  if (namesArma !== namesDayZ) return { variants, problems: [] };
  const message = `The material names files of ${namesArma ? 'both games' : 'neither game'}, so its damage variants have DayZ's overlays. For Arma's, let the template name files under a3\\ alone, such as a3\\data_f\\env_land_co.paa in Stage7.`;
  const severity = namesArma ? 'warning' : 'info';
  return { variants, problems: [{ code: 'assumed-game', severity, file, message }] };
}

type State = 'damage' | 'destruct';

function dayZOverlays(state: State): Values {
  return { Stage3: { texture: `dz\\characters\\data\\generic_${state}_mc.paa` } };
}

function armaOverlays(state: State, { stages }: Material): Values {
  const stageNamed = (name: string) => stages.find((stage) => stage.name.toLowerCase() === name);
  const overlay = (name: string, suffix: string): Values => {
    const texture = `a3\\data_f\\destruct\\destruct_plech_${state === 'damage' ? 'half' : 'full'}_${suffix}.paa`;
    const stage = stageNamed(name);
    // A `TexGen` may serve other stages too.
    const isShared = stage && stage.uvClass !== stage.name;
    return isShared ? { texture } : { texture, uvSource: 'tex', uvTransform: TILED };
  };
  const coolsDown = state === 'destruct' && stageNamed('stageti');
  return {
    Stage2: overlay('stage2', 'dt'),
    Stage3: overlay('stage3', 'mc'),
    ...(coolsDown && { StageTI: { texture: 'a3\\data_f\\destruct_ti_ca.paa' } }),
  };
}
