import type { Diagnostic, Fix, Span } from '../../base/problem';
import { parseConfig } from '../../formats/rv-config/parse';
import {
  type Config,
  type ConfigClass,
  type ConfigValue,
  findClass,
  findValue,
  numberOf,
  ownClass,
  stringOf,
} from '../../formats/rv-config/tree';
import { parseProcedural, type Procedural, type Rgba } from './procedural';
import { type Purpose, purposeOfStage } from './shaders';

/** The engine's own spelling of `emmisive` is the only one that it reads. */
export const COLOR_KEYS = ['ambient', 'diffuse', 'forcedDiffuse', 'emmisive', 'specular'] as const;
export type ColorKey = (typeof COLOR_KEYS)[number];
export const STAGE_NAME = /^Stage(\d+|TI)$/i;
export type UvTransform = Readonly<Record<'aside' | 'up' | 'dir' | 'pos', readonly number[]>>;

export interface Written {
  readonly value: string;
  /** Inside the quotes. */
  readonly span: Span;
}

/** It has a purpose where the shader is known to read it. */
export interface Stage extends Partial<Purpose> {
  /** The class's name, as written: `Stage1`, `StageTI`. */
  readonly name: string;
  readonly texture?: Written;
  /** Present unless the texture names a file, or nothing. */
  readonly procedural?: Procedural;
  readonly uvSource: string;
  readonly uvTransform: UvTransform;
  /** The class that holds the UV settings: the stage itself, or the `TexGen` that it names. */
  readonly uvClass: string;
}

export interface Material {
  readonly config: Config;
  readonly colors: Readonly<Record<ColorKey, Rgba>>;
  readonly specularPower: number;
  readonly pixelShader: string;
  readonly vertexShader: string;
  readonly renderFlags: readonly string[];
  readonly surfaceInfo?: Written;
  /** In the order of the text. */
  readonly stages: readonly Stage[];
  /** Faults of syntax and of procedural textures. Files are not looked for. */
  readonly diagnostics: readonly Diagnostic[];
}

/** What RVMAT text means, as far as it can be read. What it leaves out gets a neutral value. */
export function parseMaterial(text: string, isExpanded = false): Material {
  const config = parseConfig(text, isExpanded);
  const { root } = config;
  const pixelShader = stringOf(findValue(root, 'PixelShaderID')) ?? 'Normal';
  const stages = root.entries
    .filter((entry) => entry.kind === 'class')
    .filter(({ name }) => STAGE_NAME.test(name))
    .map((stage) => readStage(root, stage, pixelShader));
  const color = (key: ColorKey, level: number) => numbersOf(root, key, [level, level, level, 1]);
  return {
    config,
    colors: {
      ambient: color('ambient', 1),
      diffuse: color('diffuse', 1),
      forcedDiffuse: color('forcedDiffuse', 0),
      emmisive: color('emmisive', 0),
      specular: color('specular', 0),
    },
    specularPower: numberOf(findValue(root, 'specularPower')) ?? 0,
    pixelShader,
    vertexShader: stringOf(findValue(root, 'VertexShaderID')) ?? 'Basic',
    renderFlags: itemsOf(findValue(root, 'renderFlags')).flatMap((item) => stringOf(item) ?? []),
    surfaceInfo: written(findValue(root, 'surfaceInfo')),
    stages,
    diagnostics: [...config.diagnostics, ...stages.flatMap(proceduralFaults)],
  };
}

function readStage(root: ConfigClass, stage: ConfigClass, shader: string): Stage {
  const texture = written(findValue(stage, 'texture'));
  const texGen = numberOf(findValue(stage, 'texGen'));
  const uv = (texGen === undefined ? undefined : ownClass(root, `TexGen${texGen}`)) ?? stage;
  const transform = findClass(uv, 'uvTransform');
  return {
    name: stage.name,
    ...purposeOfStage(shader, stage.name),
    texture,
    procedural: texture && parseProcedural(texture.value),
    uvSource: stringOf(findValue(uv, 'uvSource')) ?? 'tex',
    uvTransform: {
      aside: numbersOf(transform, 'aside', [1, 0, 0]),
      up: numbersOf(transform, 'up', [0, 1, 0]),
      dir: numbersOf(transform, 'dir', [0, 0, 0]),
      pos: numbersOf(transform, 'pos', [0, 0, 0]),
    },
    uvClass: uv.name,
  };
}

function proceduralFaults({ texture, procedural }: Stage): Diagnostic[] {
  if (!texture || procedural?.kind !== 'malformed') return [];
  const { message, suggestion } = procedural;
  const { span, value: target } = texture;
  const fixes: Fix[] = suggestion
    ? [{ kind: 'rewrite', label: 'Add the "#"', text: suggestion }]
    : [];
  return [{ code: 'bad-procedural', severity: 'error', message, span, target, suggestion, fixes }];
}

export function written(value: ConfigValue | undefined): Written | undefined {
  if (value?.kind === 'string') return { value: value.value, span: value.inner };
  return value?.kind === 'bare' ? { value: value.value, span: value.span } : undefined;
}

function itemsOf(value: ConfigValue | undefined): readonly ConfigValue[] {
  return value?.kind === 'array' ? value.items : [];
}

function numbersOf<T extends [number, ...number[]]>(
  owner: ConfigClass | undefined,
  key: string,
  defaults: T,
): T {
  const items = itemsOf(owner && findValue(owner, key));
  return defaults.map((fallback, at) => numberOf(items[at]) ?? fallback) as T;
}
