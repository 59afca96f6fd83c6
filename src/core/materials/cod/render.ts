import type { Problem } from '../../base/problem';
import type { Project } from '../../context/project';
import { encodingProblems } from '../../files/text-file';
import { fieldsOf, type FieldUse } from './fields';
import { Preprocessor } from './preprocess';
import { type Source, Sources } from './sources';
import { readStatements, type Statement, type Texture } from './statements';
import { textOf, type Token } from './tokens';
import type { ImageSizes, Plain } from './values';

export interface RenderOptions {
  /** Names ignore letter case, and a later value wins. */
  readonly fields: Iterable<readonly [string, string]>;
  /** Serves `imageWidth()` and `imageHeight()`. */
  readonly measure?: (image: string) => Promise<ReturnType<ImageSizes>>;
  readonly signal?: AbortSignal;
}

/** What a Call of Duty material template yields for one material. */
export interface Rendering {
  /** The template without its directives, comments and skipped branches. */
  readonly text: string;
  readonly techniqueSet: string | null;
  readonly refImage: string | null;
  readonly textures: Readonly<Record<string, Texture>>;
  readonly constants: Readonly<Record<string, readonly Plain[]>>;
  readonly statements: readonly Statement[];
  readonly fields: readonly FieldUse[];
  /** The template, then what it included. */
  readonly sources: readonly Source[];
  readonly problems: readonly Problem[];
}

/** One image's size may decide which other is measured, but no real template goes further. */
const MAX_RUNS = 4;

type Files = Pick<Project, 'fs' | 'index'>;

export async function renderTemplate(
  files: Files,
  path: string,
  { fields, measure, signal }: RenderOptions,
): Promise<Rendering> {
  const byName = new Map(Array.from(fields, ([name, value]) => [name.toLowerCase(), value]));
  const sizes = new Map<string, ReturnType<ImageSizes>>();
  // Expressions cannot wait for a file, so a run that asks for new sizes is repeated with them.
  for (let runs = 1; ; runs++) {
    const asked = new Set<string>();
    const sizeOf = (image: string) => (sizes.has(image) ? sizes.get(image) : void asked.add(image));
    const rendering = await renderOnce(files, path, byName, sizeOf, signal);
    if (!measure || asked.size === 0 || runs === MAX_RUNS) return rendering;
    for (const image of asked) sizes.set(image, await measure(image));
  }
}

async function renderOnce(
  files: Files,
  path: string,
  fields: ReadonlyMap<string, string>,
  sizeOf: ImageSizes,
  signal: AbortSignal | undefined,
): Promise<Rendering> {
  const sources = new Sources(files);
  const preprocessor = new Preprocessor({ sources, fields, sizeOf, signal });
  // What a stopped run leaves is a fragment, and may be huge.
  const output = (await preprocessor.run(path)) ? preprocessor.output : [];
  const { statements, textures, constants, problems } = readStatements(output.flat(), sizeOf);
  const argumentOf = (wanted: string) => {
    const value = statements.findLast(({ name }) => name === wanted)?.arguments[0];
    return value === undefined ? null : String(value);
  };
  return {
    text: print(output),
    techniqueSet: argumentOf('techniqueSet'),
    refImage: argumentOf('refImage'),
    textures: Object.fromEntries(textures),
    constants: Object.fromEntries(constants),
    statements,
    fields: fieldsOf(sources.opened, preprocessor.fieldsRead),
    sources: sources.opened,
    problems: [
      ...sources.opened.flatMap(({ file }) => encodingProblems(file)),
      ...preprocessor.problems,
      ...problems,
    ],
  };
}

function print(lines: readonly Token[][]): string {
  const text = lines.map((line) => `${textOf(line).trimEnd()}\n`).join('');
  return text.replace(/\n{3,}/g, '\n\n').replace(/^\n+|(?<=\n)\n$/g, '');
}
