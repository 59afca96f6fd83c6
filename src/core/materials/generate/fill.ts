import type { Problem, Span } from '../../base/problem';
import type { Root } from '../../context/roots';
import { joinPath, nameOf, withoutExtension } from '../../files/path';
import { printString } from '../../formats/rv-config/print';
import { gamePathUnder } from '../game-paths/prefixes';
import { fittedTo, type Placeholder, type Template } from '../templates/template';
import { isGameTexture, type SetImage, type TextureSet } from './texture-sets';

/** What became of a placeholder, and why. */
type Choice =
  /** The image exists, and the game loads it or the PAA that lies beside it. */
  | { readonly status: 'found'; readonly image: SetImage }
  /** The material names a PAA that is yet to be made, or a source image that has none. */
  | { readonly status: 'needs-conversion'; readonly image: SetImage }
  /** The default was used, because the template does not take this image's format. */
  | { readonly status: 'not-accepted'; readonly image: SetImage }
  /** The first candidate was named although it does not exist. */
  | { readonly status: 'unchecked'; readonly image?: undefined }
  | { readonly status: 'default'; readonly image?: undefined };

export type Substitution = Choice & {
  readonly placeholder: Placeholder;
  /** Without its quotes. */
  readonly value: string;
  /** In the material's text, with the quotes. */
  readonly span: Span;
};

export interface FilledTemplate {
  readonly set: TextureSet;
  readonly text: string;
  readonly substitutions: readonly Substitution[];
  readonly problems: readonly Problem[];
}

export interface FillOptions {
  readonly prefix: Root;
  readonly ensureExists: boolean;
}

/** Fills a template's placeholders with the game paths of one set's images. */
export function fillTemplate(
  whole: Template,
  set: TextureSet,
  options: FillOptions,
): FilledTemplate {
  const template = fittedTo(whole, set.images);
  const substitutions: Substitution[] = [];
  let text = '';
  let at = 0;
  for (const placeholder of template.placeholders) {
    const { path, ...choice } = options.ensureExists
      ? firstExisting(placeholder, set)
      : firstCandidate(placeholder, set);
    const value = path === undefined ? placeholder.fallback : gamePathUnder(options.prefix, path);
    text += template.text.slice(at, placeholder.start);
    const start = text.length;
    text += printString(value);
    substitutions.push({ ...choice, placeholder, value, span: { start, end: text.length } });
    at = placeholder.end;
  }
  text += template.text.slice(at);
  const problems = new Map(substitutions.flatMap(problemOf).map((found) => [found.file, found]));
  return { set, text, substitutions, problems: [...problems.values()] };
}

/** Whether converting the substitution's image to PAA would fix it. */
function isFixedByConverting({ status, image, placeholder }: Substitution): boolean {
  if (status === 'needs-conversion') return true;
  return (
    status === 'not-accepted' && !isGameTexture(image) && placeholder.extensions.includes('paa')
  );
}

/** `path` is the file to name, or absent where the default applies. */
type Chosen = Choice & { readonly path?: string };

function firstExisting({ suffixes, extensions }: Placeholder, set: TextureSet): Chosen {
  for (const suffix of suffixes) {
    for (const extension of extensions) {
      const image = imageOf(set, suffix, extension);
      if (image) return { ...named(image, set), path: image.path };
    }
  }
  const [image] = suffixes.flatMap((suffix) => set.images.filter((one) => one.suffix === suffix));
  return image ? { status: 'not-accepted', image } : { status: 'default' };
}

function firstCandidate({ suffixes, extensions }: Placeholder, set: TextureSet): Chosen {
  const [suffix = '', extension = ''] = [suffixes[0], extensions[0]];
  const image = imageOf(set, suffix, extension);
  const path = joinPath(set.folder, `${set.name}_${suffix}.${extension}`);
  return image ? { ...named(image, set), path } : { status: 'unchecked', path };
}

function named(image: SetImage, set: TextureSet): Choice {
  const loads = isGameTexture(image) || imageOf(set, image.suffix, 'paa') !== undefined;
  return { status: loads && !image.madeFrom ? 'found' : 'needs-conversion', image };
}

function imageOf(set: TextureSet, suffix: string, extension: string): SetImage | undefined {
  return set.images.find((image) => image.suffix === suffix && image.extension === extension);
}

function problemOf(substitution: Substitution): Problem[] {
  const { status, image, placeholder } = substitution;
  if (status !== 'needs-conversion' && status !== 'not-accepted') return [];
  if (image.madeFrom) return [];
  const name = nameOf(image.path);
  const converts = isFixedByConverting(substitution);
  const suggestion = converts ? `${withoutExtension(image.path)}.paa` : undefined;
  const common = { severity: 'warning', file: image.path, target: name, suggestion } as const;
  if (status === 'needs-conversion') {
    const message = `The material names ${name}, but the game loads only PAA. Convert it.`;
    return [{ ...common, code: 'needs-conversion', message }];
  }
  const accepted = placeholder.extensions.join(', ').toUpperCase();
  const remedy = converts
    ? 'Convert it.'
    : `Add ${image.extension.toUpperCase()} to its placeholder.`;
  const message = `The template takes only ${accepted}, so the default was used in place of ${name}. ${remedy}`;
  return [{ ...common, code: 'source-not-accepted', message }];
}
