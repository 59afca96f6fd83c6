import { parseNumber } from '../../formats/rv-config/tree';

export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

/** A texture that the engine computes: `#(argb,8,8,3)color(1,0,0,1,CO)`. */
export type Procedural =
  | { readonly kind: 'color'; readonly color: Rgba; readonly tag?: string }
  /** Reflectance by angle, from a refractive index and an extinction coefficient. */
  | { readonly kind: 'fresnel'; readonly n: number; readonly k: number; readonly glass: boolean }
  | { readonly kind: 'irradiance'; readonly power: number }
  /** The engine knows many more, such as `perlinNoise` and `r2t`. */
  | { readonly kind: 'other'; readonly name: string }
  | { readonly kind: 'malformed'; readonly message: string; readonly suggestion?: string };

/** Some of the games' own materials have a stray `";` at the end. */
const SHAPE = /^#\(\s*\w+\s*(?:,\s*\d+\s*){3}\)\s*(\w+)\s*\((.*)\)(?:";)?$/s;
const GLASS_INDEX = 1.7;

/** Undefined for a file name. */
export function parseProcedural(texture: string): Procedural | undefined {
  const text = texture.trim();
  if (SHAPE.test(`#${text}`)) {
    const message = 'A procedural texture starts with "#". Without it the game looks for a file.';
    return { kind: 'malformed', message, suggestion: `#${text}` };
  }
  if (!text.startsWith('#')) return undefined;
  const [, name, list = ''] = SHAPE.exec(text) ?? [];
  if (name === undefined) return malformed('#(format,width,height,mips)name(arguments)');
  return fromCall(name, list.trim() === '' ? [] : list.split(',').map((part) => part.trim()));
}

function fromCall(name: string, parts: readonly string[]): Procedural {
  const [a, b, c, d] = parts.map(parseNumber);
  switch (name.toLowerCase()) {
    case 'color':
      if (a === undefined || b === undefined || c === undefined || d === undefined) {
        return malformed('color(red,green,blue,alpha), with an optional tag last');
      }
      return { kind: 'color', color: [a, b, c, d], tag: parts[4] };
    case 'fresnel':
      if (a === undefined || b === undefined) return malformed('fresnel(N,K)');
      return { kind: 'fresnel', n: a, k: b, glass: false };
    case 'fresnelglass':
      if (a === undefined && parts.length > 0) return malformed('fresnelGlass(N)');
      return { kind: 'fresnel', n: a ?? GLASS_INDEX, k: 0, glass: true };
    case 'irradiance':
      return a === undefined ? malformed('irradiance(power)') : { kind: 'irradiance', power: a };
    default:
      return { kind: 'other', name };
  }
}

function malformed(form: string): Procedural {
  return { kind: 'malformed', message: `This procedural texture should have the form ${form}.` };
}
