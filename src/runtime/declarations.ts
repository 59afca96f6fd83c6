// Writes a pack's ids as a TypeScript interface. Games never ship this: it runs in their tools.
import { yieldToEvents } from '../core/base/work';
import type { Project } from '../core/context/project';
import { extensionOf } from '../core/files/path';
import { readTextFile } from '../core/files/text-file';
import type { ResolvedAsset, ResolvedPack } from '../core/packs/resolve/resolved';
import { readJ3mapValue } from './j3map-values';
import { bytesLoader, loadersFor } from './loaders';
import { parseLooseJson, plainValue } from './text';

/** How the text starts, which tells an earlier output from a person's own file. */
export const DECLARATIONS_MARK = '// Written by `packwright types`.';

const PREAMBLE = `${DECLARATIONS_MARK} Changes to this file will be lost.

type Loaded<Own, Type, Extension, BuiltIn> = Type extends keyof Own
  ? Own[Type]
  : Extension extends keyof Own
    ? Own[Extension]
    : BuiltIn;

/** \`Own\` says what the game's loaders give, by asset type or by extension: \`{ level: Level }\`. */
export interface Assets<Own = unknown> {
`;

/** By the built-in loader's name. */
const LOADED: Partial<Record<string, string>> = {
  text: 'string',
  csv: 'string[][]',
  image: 'ImageBitmap',
  font: 'FontFace',
  bytes: 'Uint8Array',
};

/** A J3map's value of a type that only the game knows. */
const GAMES_OWN = /\w\s*\(|<(?!Integer|Long|Float|Double|Boolean|String)/;

/** Past these, a value's shape is more than anyone would read. */
const LONGEST_JSON = 256 * 1024;
const LONGEST_SHAPE = 2000;

export async function declarationsOf(
  project: Project,
  { assets }: ResolvedPack,
  signal?: AbortSignal,
): Promise<string> {
  let members = '';
  for (const [id, asset] of assets) {
    await yieldToEvents(signal);
    members += `  ${JSON.stringify(id)}: ${await typeOf(project, asset)};\n`;
  }
  return `${PREAMBLE}${members}}\n`;
}

async function typeOf(project: Project, { entry, links: [link] }: ResolvedAsset): Promise<string> {
  if (link?.contents) return 'string[]';
  const read = (raw: string) => (GAMES_OWN.test(raw) ? undefined : readJ3mapValue(raw, {}));
  if (!link) return shapeOf(plainValue(entry.value, read));

  const path = link.path ?? link.name.text;
  const fileType = project.typeNameOf(path);
  const type = entry.type ?? fileType;
  const [{ name } = bytesLoader] = loadersFor([], { type, path }, fileType);
  const builtIn = LOADED[name] ?? shapeOf(await jsonAt(project, path));
  return `Loaded<Own, ${JSON.stringify(type ?? '')}, ${JSON.stringify(extensionOf(path))}, ${builtIn}>`;
}

async function jsonAt({ fs }: Project, path: string): Promise<unknown> {
  try {
    const isShort = ((await fs.stat(path))?.size ?? Infinity) <= LONGEST_JSON;
    return isShort ? parseLooseJson((await readTextFile(fs, path)).text) : undefined;
  } catch {
    return undefined;
  }
}

/** The type that TypeScript would give the value as a literal. */
function shapeOf(value: unknown): string {
  if (value === undefined) return 'unknown';
  if (value === null || typeof value !== 'object') return value === null ? 'null' : typeof value;
  let shape: string;
  if (Array.isArray(value)) {
    const [first = 'unknown', ...others] = new Set(value.map(shapeOf));
    shape = others.length > 0 ? `(${[first, ...others].join(' | ')})[]` : `${first}[]`;
  } else {
    const members = Object.entries(value).map(
      ([key, item]) => `${JSON.stringify(key)}: ${shapeOf(item)}`,
    );
    shape = members.length > 0 ? `{ ${members.join('; ')} }` : 'Record<string, unknown>';
  }
  if (shape.length <= LONGEST_SHAPE) return shape;
  return Array.isArray(value) ? 'unknown[]' : 'Record<string, unknown>';
}
