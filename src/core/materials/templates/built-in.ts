import { printValue } from '../../formats/rv-config/print';
import {
  isMapped,
  MAP_KINDS,
  type MapRole,
  MULTI_LAYERS,
  type Purpose,
  shaderNamed,
} from '../rvmat/shaders';
import { OPTIONAL_MARK, printPlaceholder } from './template';

export interface BuiltInTemplate {
  readonly name: string;
  readonly game: string;
  readonly description: string;
  readonly text: string;
}

interface Surface {
  readonly description: string;
  readonly shader: string;
  readonly specular: number;
  readonly power: number;
  /** Reflectance by angle. */
  readonly fresnel?: string;
  /** Green and blue of the specular map, for a set that has none. */
  readonly shine?: string;
  /** Top-level lists, in place of the usual ones or besides them. */
  readonly lists?: Readonly<Record<string, readonly (number | string)[]>>;
}

const GLOWING = { emmisive: [10, 9, 7, 1] };
const CUT_OUT = { renderFlags: ['AlphaTest32'] };

// Skin and TreeAdv read these colours as their own parameters. The values follow the games' own.
// prettier-ignore
const TUNED = {
  skin:   { ambient: [2, 2, 2, 1],           diffuse: [0.45, 0.42, 0.4, 1], forcedDiffuse: [0.2, 0.4, 0.4, 0.1], emmisive: [0.8, 0.3, 0.65, 0.7] },
  leaves: { ambient: [0.06, 0.55, 0.5, 0.05], diffuse: [0.4, 0.4, 0.3, 1],   forcedDiffuse: [0.4, 0.25, 0.9, 1],  emmisive: [1.3, 1, 0.8, 0.25], ...CUT_OUT },
  bark:   { ambient: [0.02, 0.55, 0.15, 0.15], diffuse: [0.7, 0.7, 0.7, 1],  forcedDiffuse: [1, 1, 1, 0],         emmisive: [0.55, 1, 0.45, 1] },
};

// prettier-ignore
const SURFACES: Record<string, Surface> = {
  super:              { description: 'Paint and mixed surfaces',   shader: 'Super', specular: 0.4,  power: 80,  fresnel: 'fresnel(1.5,1.2)' },
  'super-metal':      { description: 'Bare metal',                 shader: 'Super', specular: 0.8,  power: 140, fresnel: 'fresnel(3.12,3.87)', shine: '0.8,0.6' },
  'super-cloth':      { description: 'Fabric and webbing',         shader: 'Super', specular: 0.08, power: 20,  fresnel: 'fresnel(1.3,0.3)' },
  'super-plastic':    { description: 'Plastic and rubber',         shader: 'Super', specular: 0.35, power: 110, fresnel: 'fresnel(1.5,0.7)',   shine: '0.4,0.6' },
  'super-wood':       { description: 'Timber',                     shader: 'Super', specular: 0.15, power: 40,  fresnel: 'fresnel(1.4,0.5)',   shine: '0.2,0.3' },
  glass:              { description: 'Windows and lenses',         shader: 'Super', specular: 1,    power: 400, fresnel: 'fresnelGlass(1.5)',  shine: '1,1' },
  'super-lamp':       { description: 'A lit lens, with its maps',  shader: 'Super', specular: 0.6,  power: 200, fresnel: 'fresnelGlass(1.5)',  shine: '1,1', lists: GLOWING },
  lamp:               { description: 'Bulbs and screens',          shader: 'Normal', specular: 0, power: 1, lists: GLOWING },
  multi:              { description: 'Four layers through a mask', shader: 'Multi', specular: 0.15, power: 40 },
  skin:               { description: 'Faces and hands',            shader: 'Skin',  specular: 0.8,  power: 30, fresnel: 'fresnel(0.5,0.3)', lists: TUNED.skin },
  leaves:             { description: 'Tree crowns and bushes',     shader: 'TreeAdv',      specular: 0.03, power: 300, lists: TUNED.leaves },
  bark:               { description: 'Tree trunks',                shader: 'TreeAdvTrunk', specular: 0,    power: 1,   lists: TUNED.bark },
  grass:              { description: 'Ground clutter',             shader: 'Grass',        specular: 0,    power: 1,   lists: CUT_OUT },
  normalmap:          { description: 'Normal and specular only',   shader: 'NormalMapSpecularDIMap',              specular: 0.3, power: 60 },
  'normalmap-detail': { description: 'Normal, detail and specular',      shader: 'NormalMapDetailSpecularDIMap',        specular: 0.3, power: 60 },
  'normalmap-macro':  { description: 'Macro and shadow, no detail',      shader: 'NormalMapMacroASSpecularDIMap',       specular: 0.3, power: 60 },
  'normalmap-full':   { description: 'As Super, without reflection',   shader: 'NormalMapDetailMacroASSpecularDIMap', specular: 0.3, power: 60 },
  'normalmap-matt':   { description: 'Normal and detail only',     shader: 'NormalMapDiffuse',                    specular: 0,   power: 1 },
};

/** What the game loads, then what can be converted. */
export const ACCEPTED_EXTENSIONS = ['paa', 'pac', 'tga', 'png'];

const GAMES = [
  { game: 'Arma 3', namePrefix: '', environment: 'a3\\data_f\\env_land_co.paa' },
  { game: 'DayZ', namePrefix: 'dayz-', environment: 'dz\\data\\data\\env_land_co.paa' },
];

function mapping(source: string): string {
  return `	uvSource = "${source}";
	class uvTransform
	{
		aside[] = {1, 0, 0};
		up[] = {0, 1, 0};
		dir[] = {0, 0, 0};
		pos[] = {0, 0, 0};
	};
`;
}

function printClass(name: string, body: string): string {
  return `class ${name}\n{\n${body}};\n`;
}

function placeholder(suffixes: readonly string[], fallback: string): string {
  return printPlaceholder({ suffixes, extensions: ACCEPTED_EXTENSIONS, fallback });
}

const THERMAL_STAGE = printClass(
  'StageTI',
  `\ttexture = ${placeholder(MAP_KINDS.thermal.suffixes, MAP_KINDS.thermal.neutral)};\n`,
);

/** The suffixes of a set's map for a stage. Multi's upper layers are `layer1_co` and so on. */
export function suffixesFor({ role, layer }: Purpose): readonly string[] {
  const { suffixes } = MAP_KINDS[role];
  if (layer === undefined) return suffixes;
  const own = suffixes.map((suffix) => `layer${layer}_${suffix}`);
  return layer === 0 ? [...own, ...suffixes] : own;
}

function textureFor(purpose: Purpose, { fresnel = '', shine }: Surface, environment: string) {
  const { role } = purpose;
  if (role === 'fresnel') return `"#(ai,64,64,1)${fresnel}"`;
  if (role === 'environment') return `"${environment}"`;
  const isShiny = role === 'specular' && shine !== undefined;
  const fallback = isShiny ? `#(argb,8,8,3)color(1,${shine},1,SMDI)` : MAP_KINDS[role].neutral;
  return placeholder(suffixesFor(purpose), fallback);
}

/** Multi's classes TexGen0 to TexGen7. The fifth lays the mask over the second UV set. */
const TEXGENS = Array.from({ length: 8 }, (_, number) =>
  printClass(`TexGen${number}`, mapping(number === 4 ? 'tex1' : 'tex')),
);

/** Multi has eight, so the last layer's detail shares that of its colour. */
function texGenOf({ role, layer }: Purpose): number {
  if (layer === undefined) return 4;
  return role === 'detailSpecular' && layer < MULTI_LAYERS.length - 1 ? 5 + layer : layer;
}

function mappingOf(role: MapRole): string {
  if (!isMapped(role)) return '\tuvSource = "none";\n';
  return mapping(role === 'tint' ? 'tex1' : 'tex');
}

function templateOf(surface: Surface, environment: string): string {
  const { specular, power, lists } = surface;
  const shader = shaderNamed(surface.shader);
  if (!shader) throw new Error(`No shader is called ${surface.shader}.`);
  const lighting = Object.entries({
    ambient: [1, 1, 1, 1],
    diffuse: [1, 1, 1, 1],
    forcedDiffuse: [0, 0, 0, 0],
    emmisive: [0, 0, 0, 1],
    specular: [specular, specular, specular, 1],
    ...lists,
  }).map(([key, list]) => `${key}[] = ${printValue(list)};\n`);
  const isMulti = shader.family === 'multi';
  const stages = [...shader.stages].map(([number, purpose]) => {
    const uv = isMulti ? `\ttexGen = "${texGenOf(purpose)}";\n` : mappingOf(purpose.role);
    const texture = textureFor(purpose, surface, environment);
    return printClass(`Stage${number}`, `\ttexture = ${texture};\n${uv}`);
  });
  // A shader without stages takes no map, but the placeholder tells which sets it suits.
  const colour = `// For faces with the colour map ${placeholder(MAP_KINDS.color.suffixes, '')}\n`;
  return [
    ...(stages.length === 0 ? [colour] : []),
    ...lighting,
    `specularPower = ${power};\n`,
    `PixelShaderID = "${shader.name}";\n`,
    `VertexShaderID = "${shader.vertex}";\n`,
    ...(isMulti ? TEXGENS : []),
    ...stages,
    `${OPTIONAL_MARK}\n${THERMAL_STAGE}`,
  ].join('');
}

export const DEFAULT_TEMPLATE = 'super';

export const BUILT_IN_TEMPLATES: readonly BuiltInTemplate[] = GAMES.flatMap(
  ({ game, namePrefix, environment }) =>
    Object.entries(SURFACES).map(([name, surface]) => ({
      name: namePrefix + name,
      game,
      description: surface.description,
      text: templateOf(surface, environment),
    })),
);
