// The kinds of map, and the shaders that read them.

/** What a stage's texture is to its shader. */
export type MapRole = keyof typeof KINDS;

export interface MapKind {
  readonly label: string;
  /** Of the files that belong in such a stage, the usual one first. */
  readonly suffixes: readonly string[];
  /** What to put in the stage when there is no file for it. */
  readonly neutral: string;
}

const color = (values: string) => `#(argb,8,8,3)color(${values})`;
const kind = (label: string, suffixes: readonly string[], neutral: string): MapKind => ({
  label,
  suffixes,
  neutral,
});

/** A suffix that several kinds take stands for the first of them. */
const KINDS = {
  thermal: kind('Thermal', ['ti_ca', 'ti'], color('0.5,0,0,0,TI')),
  color: kind('Colour', ['co', 'ca'], color('1,1,1,0,CO')),
  normal: kind(
    'Normal',
    ['nohq', 'no', 'nofhq', 'novhq', 'nshq', 'nopx', 'non'],
    color('0.5,0.5,1,1,NOHQ'),
  ),
  detail: kind('Detail', ['dt', 'detail', 'cdt'], color('0.5,0.5,0.5,1,DT')),
  macro: kind('Macro', ['mc'], color('0,0,0,0,MC')),
  ambientShadow: kind('Ambient shadow', ['as', 'ads', 'adshq'], color('1,1,1,1,AS')),
  specular: kind('Specular', ['smdi', 'sm', 'dtsmdi'], color('1,0.1,0.2,1,SMDI')),
  detailSpecular: kind('Detail and specular', ['dtsmdi', 'smdi'], color('0.5,0,1,1,DTSMDI')),
  mask: kind('Mask', ['mask'], color('0,0,0,1,MASK')),
  tint: kind('Tint and shadow', ['mca'], color('0.5,0.5,0.5,1,MCA')),
  subsurface: kind('Under the skin', ['sdm', 'co'], color('0.8,0.3,0.25,1,CO')),
  fresnel: kind('Fresnel', [], '#(ai,64,64,1)fresnel(1.5,0.01)'),
  highlight: kind('Highlight', [], '#(ai,32,128,1)irradiance(32)'),
  environment: kind('Environment', ['co', 'ca'], color('0,0,0,1,CO')),
};

export const MAP_KINDS: Readonly<Record<MapRole, MapKind>> = KINDS;

const ROLES = Object.keys(KINDS) as MapRole[];
const SUFFIX = new RegExp(
  `_(${ROLES.flatMap((role) => KINDS[role].suffixes).join('|')})(?:\\.\\w+)?$`,
  'i',
);

/** In lower case. The longest counts, so `hull_ti_ca.paa` has `ti_ca`. */
export function mapSuffixOf(path: string): string | undefined {
  return SUFFIX.exec(path)?.[1]?.toLowerCase();
}

/** Whether the file's suffix is one that such a stage takes. */
export function suitsRole(path: string, role: MapRole): boolean {
  return KINDS[role].suffixes.includes(mapSuffixOf(path) ?? '');
}

/** The kind of map that a file's suffix stands for. */
export function roleOfFile(path: string): MapRole | undefined {
  const suffix = mapSuffixOf(path) ?? '';
  return ROLES.find((role) => KINDS[role].suffixes.includes(suffix));
}

/** Whether the stage's UV settings count. The others are read by angle, or as the colour map is. */
export function isMapped(role: MapRole | undefined): boolean {
  return role !== 'fresnel' && role !== 'highlight' && role !== 'thermal';
}

/** What a shader does with one stage. */
export interface Purpose {
  readonly role: MapRole;
  /** Which of Multi's four layers it belongs to. */
  readonly layer?: number;
}

/** A pixel shader whose stages are known. */
export interface Shader {
  readonly name: string;
  /** The `VertexShaderID` that goes with it. */
  readonly vertex: string;
  /** Shaders of one family are lit alike. */
  readonly family: 'plain' | 'multi' | 'skin' | 'leaves' | 'bark';
  /** By number. */
  readonly stages: ReadonlyMap<number, Purpose>;
}

function shader(
  name: string,
  vertex: string,
  fromStage1: readonly (MapRole | undefined)[],
  family: Shader['family'] = 'plain',
): Shader {
  const stages = fromStage1.flatMap((role, at) => (role ? [[at + 1, { role }] as const] : []));
  return { name, vertex, family, stages: new Map(stages) };
}

const PARTS: Readonly<Record<string, readonly MapRole[]>> = {
  NormalMap: ['normal'],
  Diffuse: ['detail'],
  Detail: ['detail'],
  MacroAS: ['macro', 'ambientShadow'],
  SpecularMap: ['specular'],
  SpecularDIMap: ['specular'],
};

/** One of the older shaders, whose name lists its stages in order. */
function spelt(...parts: string[]): Shader {
  const stages = parts.flatMap((part) => PARTS[part] ?? []);
  const base = parts.filter((part) => part === 'NormalMap' || part === 'Diffuse').join('');
  return shader(
    parts.join(''),
    (base || 'Basic') + (parts.includes('MacroAS') ? 'AS' : ''),
    stages,
  );
}

const SUPER: readonly MapRole[] = [
  'normal',
  'detail',
  'macro',
  'ambientShadow',
  'specular',
  'fresnel',
  'environment',
];

/** By the colour that stands for each in the mask. */
export const MULTI_LAYERS = ['black', 'red', 'green', 'blue'];
const layers = (role: MapRole) => MULTI_LAYERS.map((_, layer) => ({ role, layer }));
const MULTI: readonly Purpose[] = [
  ...layers('color'),
  { role: 'mask' },
  ...layers('detailSpecular'),
  { role: 'macro' },
  { role: 'ambientShadow' },
  ...layers('normal'),
];

export const SHADERS: readonly Shader[] = [
  shader('Super', 'Super', SUPER),
  { name: 'Multi', vertex: 'Multi', family: 'multi', stages: new Map(MULTI.entries()) },
  shader('Normal', 'Basic', []),
  shader('Glass', 'Glass', ['fresnel', 'environment']),
  shader(
    'Skin',
    'Skin',
    ['normal', 'macro', 'subsurface', 'ambientShadow', 'specular', 'fresnel'],
    'skin',
  ),
  ...['', 'Simple', 'AToC', 'SimpleAToC', 'Trans', 'TransAToC'].map((ending) =>
    shader(`TreeAdv${ending}`, 'TreeAdv', ['normal', 'tint'], 'leaves'),
  ),
  ...['', 'Simple'].map((ending) =>
    shader(`TreeAdvTrunk${ending}`, 'TreeAdvTrunk', ['normal', 'tint'], 'bark'),
  ),
  ...['', 'AToC'].flatMap((ending) => [
    shader(`Tree${ending}`, 'Tree', ['normal', 'macro'], 'leaves'),
    shader(`Grass${ending}`, 'Grass', [], 'leaves'),
  ]),
  ...['SpecularDIMap', 'SpecularMap'].flatMap((specular) =>
    [[], ['Detail'], ['MacroAS'], ['Detail', 'MacroAS']].map((middle) =>
      spelt('NormalMap', ...middle, specular),
    ),
  ),
  shader('NormalMap', 'NormalMap', ['normal', undefined, 'highlight']),
  spelt('NormalMap', 'MacroAS'),
  spelt('NormalMap', 'Diffuse'),
  spelt('NormalMap', 'Diffuse', 'MacroAS'),
  spelt('Detail'),
  spelt('Detail', 'MacroAS'),
  shader('SuperAToC', 'Super', SUPER),
];

const BY_FOLDED_NAME = new Map(SHADERS.map((each) => [each.name.toLowerCase(), each]));

/** Undefined for a shader whose stages are not known. */
export function shaderNamed(name: string): Shader | undefined {
  return BY_FOLDED_NAME.get(name.toLowerCase());
}

/** `stage` is a class's name. Any shader may have `StageTI`, and a `Stage0` with a colour map. */
export function purposeOfStage(shaderName: string, stage: string): Purpose | undefined {
  const number = stage.slice('Stage'.length);
  if (number.toLowerCase() === 'ti') return { role: 'thermal' };
  const stages = shaderNamed(shaderName)?.stages;
  const purpose = stages?.get(Number(number));
  return purpose ?? (stages && Number(number) === 0 ? { role: 'color' } : undefined);
}

/** `Ambient shadow`, or `Layer 2 normal`. */
export function labelOfPurpose({ role, layer }: Purpose): string {
  const { label } = MAP_KINDS[role];
  return layer === undefined ? label : `Layer ${layer} ${label.toLowerCase()}`;
}
