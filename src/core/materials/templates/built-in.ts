import { MAP_KINDS, type MapRole } from '../rvmat/shaders';
import { printPlaceholder } from './template';

export interface BuiltInTemplate {
  readonly name: string;
  readonly game: string;
  readonly description: string;
  readonly text: string;
}

interface Surface {
  readonly description: string;
  readonly specular: number;
  readonly power: number;
  /** Stage6: reflectance by angle. */
  readonly fresnel: string;
  /** Green and blue of the specular map, for a set that has none. */
  readonly shine: string;
}

// prettier-ignore
const SURFACES: Record<string, Surface> = {
  super:           { description: 'Paint and mixed surfaces', specular: 0.4,  power: 80,  fresnel: 'fresnel(1.5,1.2)',   shine: '0.1,0.2' },
  'super-metal':   { description: 'Bare metal',               specular: 0.8,  power: 140, fresnel: 'fresnel(3.12,3.87)', shine: '0.8,0.6' },
  'super-cloth':   { description: 'Fabric and webbing',       specular: 0.08, power: 20,  fresnel: 'fresnel(1.3,0.3)',   shine: '0.1,0.2' },
  'super-plastic': { description: 'Plastic and rubber',       specular: 0.35, power: 110, fresnel: 'fresnel(1.5,0.7)',   shine: '0.4,0.6' },
  'super-wood':    { description: 'Timber',                   specular: 0.15, power: 40,  fresnel: 'fresnel(1.4,0.5)',   shine: '0.2,0.3' },
  glass:           { description: 'Windows and lenses',       specular: 1,    power: 400, fresnel: 'fresnelGlass(1.5)',  shine: '1,1' },
};

/** What the game loads, then what can be converted. */
export const ACCEPTED_EXTENSIONS = ['paa', 'pac', 'tga', 'png'];

/** Stages 1 to 5 of the Super shader. */
const MAPS: readonly MapRole[] = ['normal', 'detail', 'macro', 'ambientShadow', 'specular'];

const GAMES = [
  { game: 'Arma 3', namePrefix: '', environment: 'a3\\data_f\\env_land_co.paa' },
  { game: 'DayZ', namePrefix: 'dayz-', environment: 'dz\\data\\data\\env_land_co.paa' },
];

const UNTRANSFORMED = `	uvSource = "tex";
	class uvTransform
	{
		aside[] = {1, 0, 0};
		up[] = {0, 1, 0};
		dir[] = {0, 0, 0};
		pos[] = {0, 0, 0};
	};`;

function stage(name: string, texture: string, mapping = '\tuvSource = "none";'): string {
  return `class ${name}\n{\n\ttexture = ${texture};\n${mapping}\n};\n`;
}

function superTemplate({ specular, power, fresnel, shine }: Surface, environment: string): string {
  const maps = MAPS.map((role, index) => {
    const { suffixes, neutral } = MAP_KINDS[role];
    const fallback = role === 'specular' ? `#(argb,8,8,3)color(1,${shine},1,SMDI)` : neutral;
    const texture = printPlaceholder({ suffixes, extensions: ACCEPTED_EXTENSIONS, fallback });
    return stage(`Stage${index + 1}`, texture, UNTRANSFORMED);
  });
  const lighting = `ambient[] = {1, 1, 1, 1};
diffuse[] = {1, 1, 1, 1};
forcedDiffuse[] = {0, 0, 0, 0};
emmisive[] = {0, 0, 0, 1};
specular[] = {${specular}, ${specular}, ${specular}, 1};
specularPower = ${power};
PixelShaderID = "Super";
VertexShaderID = "Super";
`;
  const reflection = [
    stage('Stage6', `"#(ai,64,64,1)${fresnel}"`),
    stage('Stage7', `"${environment}"`, UNTRANSFORMED),
  ];
  return [lighting, ...maps, ...reflection].join('');
}

export const DEFAULT_TEMPLATE = 'super';

export const BUILT_IN_TEMPLATES: readonly BuiltInTemplate[] = GAMES.flatMap(
  ({ game, namePrefix, environment }) =>
    Object.entries(SURFACES).map(([name, surface]) => ({
      name: namePrefix + name,
      game,
      description: surface.description,
      text: superTemplate(surface, environment),
    })),
);
