import { setValues } from '../../core/formats/rv-config/edit';
import { parseConfig } from '../../core/formats/rv-config/parse';
import { applyEdits } from '../../core/formats/text/edits';
import { MAP_KINDS } from '../../core/materials/rvmat/shaders';

export const PREFIX = 'demo_mod';

interface Look {
  readonly specular: number;
  readonly power: number;
  readonly fresnel: string;
}

export const mapPath = (set: string, suffix: string) => `${PREFIX}\\data\\${set}_${suffix}.paa`;

const materialOf = (set: string, note: string, look: Look) =>
  superMaterial(note, look, (suffix) => mapPath(set, suffix));

export const MATERIALS = {
  'data/crate.rvmat': materialOf('crate', 'Satin paint on pine, with iron corners.', {
    specular: 0.7,
    power: 90,
    fresnel: '1.5,1.2',
  }),
  'data/steel.rvmat': materialOf('steel', 'Brushed steel, starting to rust.', {
    specular: 0.6,
    power: 110,
    fresnel: '3.12,3.87',
  }),
  'templates/rain_soaked.rvmat_template': superMaterial(
    'Any surface after rain: darker, with a tight highlight.',
    { specular: 1, power: 300, fresnel: '1.33,0.8' },
    (suffix, neutral) => `<${suffix.toUpperCase()}|PAA|${neutral}>`,
  )
    .replace(/"(<.*>)"/g, '$1')
    .replace('diffuse[] = {1, 1, 1, 1}', 'diffuse[] = {0.7, 0.7, 0.7, 1}'),
};

/** The materials with two common slips: a folder since renamed, and a path on the author's drive. */
export const BROKEN_MATERIALS = {
  'data/crate.rvmat': MATERIALS['data/crate.rvmat'].replace(
    'data\\crate_nohq',
    'textures\\crate_nohq',
  ),
  'data/steel.rvmat': MATERIALS['data/steel.rvmat'].replace(mapPath('steel', 'smdi'), 'P:\\$&'),
};

function superMaterial(
  note: string,
  { specular, power, fresnel }: Look,
  map: (suffix: string, neutral: string) => string,
): string {
  const uvTransform = { aside: [1, 0, 0], up: [0, 1, 0], dir: [0, 0, 0], pos: [0, 0, 0] };
  const mapped = (texture: string) => ({ texture, uvSource: 'tex', uvTransform });
  const text = `// ${note}\n`;
  const edits = setValues(parseConfig(text), {
    ambient: [1, 1, 1, 1],
    diffuse: [1, 1, 1, 1],
    forcedDiffuse: [0, 0, 0, 0],
    emmisive: [0, 0, 0, 1],
    specular: [specular, specular, specular, 1],
    specularPower: power,
    PixelShaderID: 'Super',
    VertexShaderID: 'Super',
    Stage1: mapped(map('nohq', MAP_KINDS.normal.neutral)),
    Stage2: mapped(MAP_KINDS.detail.neutral),
    Stage3: mapped(MAP_KINDS.macro.neutral),
    Stage4: mapped(map('as', MAP_KINDS.ambientShadow.neutral)),
    Stage5: mapped(map('smdi', MAP_KINDS.specular.neutral)),
    Stage6: { texture: `#(ai,64,64,1)fresnel(${fresnel})`, uvSource: 'none' },
    Stage7: mapped('a3\\data_f\\env_land_co.paa'),
  });
  return applyEdits(text, edits);
}
