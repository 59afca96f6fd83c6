/** What a stage's texture is to its shader. */
export type MapRole =
  | 'normal'
  | 'detail'
  | 'macro'
  | 'ambientShadow'
  | 'specular'
  | 'fresnel'
  | 'environment'
  | 'thermal';

export interface MapKind {
  readonly label: string;
  /** Of the files that belong in such a stage, the usual one first. */
  readonly suffixes: readonly string[];
  /** What to put in the stage when there is no file for it. */
  readonly neutral: string;
}

const color = (values: string) => `#(argb,8,8,3)color(${values})`;

export const MAP_KINDS: Readonly<Record<MapRole, MapKind>> = {
  normal: {
    label: 'Normal',
    suffixes: ['nohq', 'no', 'nofhq', 'novhq', 'nshq', 'nopx'],
    neutral: color('0.5,0.5,1,1,NOHQ'),
  },
  detail: {
    label: 'Detail',
    suffixes: ['dt', 'detail', 'cdt'],
    neutral: color('0.5,0.5,0.5,1,DT'),
  },
  macro: { label: 'Macro', suffixes: ['mc'], neutral: color('0,0,0,0,MC') },
  ambientShadow: {
    label: 'Ambient shadow',
    suffixes: ['as', 'ads', 'adshq'],
    neutral: color('1,1,1,1,AS'),
  },
  specular: {
    label: 'Specular',
    suffixes: ['smdi', 'sm', 'dtsmdi'],
    neutral: color('1,0.1,0.2,1,SMDI'),
  },
  fresnel: { label: 'Fresnel', suffixes: [], neutral: '#(ai,64,64,1)fresnel(1.5,0.01)' },
  environment: { label: 'Environment', suffixes: ['co', 'ca'], neutral: color('0,0,0,1,CO') },
  thermal: { label: 'Thermal', suffixes: ['ti_ca'], neutral: color('0,0,0,0,TI') },
};

/** The roles of Stage1, Stage2 and so on, by `PixelShaderID`. */
export const SHADER_STAGES: Readonly<Record<string, readonly MapRole[]>> = {
  Super: ['normal', 'detail', 'macro', 'ambientShadow', 'specular', 'fresnel', 'environment'],
  NormalMapSpecularDIMap: ['normal', 'specular'],
  NormalMapSpecularMap: ['normal', 'specular'],
  Glass: ['fresnel', 'environment'],
  Normal: [],
};

const STAGES_BY_FOLDED_NAME = new Map(
  Object.entries(SHADER_STAGES).map(([name, roles]) => [name.toLowerCase(), roles]),
);

/** Undefined for a shader whose stages are not known. */
export function stageRolesOf(shader: string): readonly MapRole[] | undefined {
  return STAGES_BY_FOLDED_NAME.get(shader.toLowerCase());
}

export function roleOfStage(shader: string, stage: string): MapRole | undefined {
  const number = stage.slice('Stage'.length);
  return number.toLowerCase() === 'ti' ? 'thermal' : stageRolesOf(shader)?.[Number(number) - 1];
}

/** The kind of map that a file's suffix stands for. A colour map has no stage, and so no role. */
export function roleOfFile(path: string): MapRole | undefined {
  const stem = path.toLowerCase().replace(/\.\w+$/, '');
  return (Object.keys(MAP_KINDS) as MapRole[]).find(
    (role) =>
      role !== 'environment' &&
      MAP_KINDS[role].suffixes.some((suffix) => stem.endsWith(`_${suffix}`)),
  );
}
