import { filesUsedBy } from '../assets/asset-type';
import { typeOf } from '../assets/registry';
import { describe, type Description } from '../assets/web/describe';
import { engineLimitsOf } from '../assets/web/engine-rules';
import { readThrough } from '../assets/web/loaders';
import { getOrCreate } from '../base/collections';
import type { Problem, Span } from '../base/problem';
import { count } from '../base/wording';
import type { Project } from '../context/project';
import { valueAt, withValueAt } from '../formats/json/change';
import { printJson } from '../formats/json/print';
import {
  isJsonNumber,
  isMap,
  isVerbatim,
  stringAt,
  type Value,
  type ValueMap,
} from '../formats/json/value';
import { locate } from '../formats/text/lines';
import type { Dialect, NewAsset } from '../packs/dialect';
import { packfile } from '../packs/dialects/packfile';
import type { LoaderOption } from '../packs/loader-options';
import { formatLink, type PathFormatter } from '../packs/operations/format-path';
import type { Pack } from '../packs/pack';
import type { Link, ResolvedAsset } from '../packs/resolve/resolved';

interface Place {
  readonly pack: Pack;
  readonly span: Span;
}

const MAX_NAMED = 20;

/** What a conversion leaves behind, as one warning for each cause. */
export class Losses {
  readonly #byCause = new Map<string, { first: Place; subjects: Set<string> }>();

  add(cause: string, subject: string, first: Place): void {
    getOrCreate(this.#byCause, cause, () => ({ first, subjects: new Set<string>() })).subjects.add(
      subject,
    );
  }

  get problems(): Problem[] {
    return [...this.#byCause].flatMap(([cause, { first, subjects }]) => {
      const named = [...subjects].slice(0, MAX_NAMED);
      const rest = subjects.size - named.length;
      const message = `${cause}: ${named.join(', ')}${rest > 0 ? ` and ${count(rest, 'other')}` : ''}.`;
      return locate(first.pack.path, first.pack.file.text, [
        { code: 'not-converted', severity: 'warning', message, span: first.span },
      ]);
    });
  }
}

export interface ConversionContext {
  readonly project: Project;
  readonly target: Dialect;
  readonly format: PathFormatter;
  readonly losses: Losses;
}

export interface ConvertedAsset extends NewAsset {
  readonly source: ResolvedAsset;
  /** All the files that it must bring, as the new pack spells them. */
  readonly paths: readonly string[];
}

/** An asset as the target would write it: as several if it is a folder, as none if it has no place. */
export async function convertAsset(
  source: ResolvedAsset,
  context: ConversionContext,
): Promise<ConvertedAsset[]> {
  const { project, target, format, losses } = context;
  const { id, pack, entry, links } = source;
  const paths = await Promise.all(links.map((link) => formatLink(link, format)));
  if (pack.dialect === target)
    return [{ id, source, paths, value: target.withFiles(entry, paths) }];

  const [first] = links;
  if (first?.contents) {
    return Promise.all(
      first.contents.map(async (file) => {
        const path = await format(file);
        return {
          id: file,
          source,
          paths: [path],
          value: target.assetFor(path, project.typeNameOf(file)),
        };
      }),
    );
  }
  if (first) return [await convertFileAsset(source, first, paths, context)];
  if (target.rules.holdsValues) return [{ id, source, paths, value: pack.dialect.extrasOf(entry) }];
  losses.add(`${target.label} cannot hold an asset that names no file`, id, {
    pack,
    span: entry.span,
  });
  return [];
}

async function convertFileAsset(
  source: ResolvedAsset,
  first: Link,
  paths: readonly string[],
  { project, target, format, losses }: ConversionContext,
): Promise<ConvertedAsset> {
  const { id, pack, entry } = source;
  const at = mainOf(source, target);
  const [path = '', others] = [paths[at], paths.toSpliced(at, 1)];
  const main = source.links[at] ?? first;
  const file = main.path === undefined ? undefined : await describe(project, main.path);
  const type = file?.type ?? (await typeNameOf(project, main)) ?? entry.type;
  const inside = await Promise.all(
    (await pagesOf(project, main, file)).map((page) => format(page)),
  );
  // A picture or a sound that the entry gives holds over the one that its file names.
  const given = paths.filter(
    (_, index) =>
      entry.files[index]?.inner === undefined && main.name.inner?.weight === 'passed-over',
  );
  const pages = given.length > 0 ? given : inside;
  const extras = pack.dialect.extrasOf(entry);
  const options = pack.dialect.optionsFor?.(entry, type) ?? [];
  for (const limit of file ? engineLimitsOf(target.name, file) : [])
    losses.add(`${limit} That concerns`, id, { pack, span: entry.span });
  for (const { label, target: sheet } of target.name === 'phaser' ? (file?.references ?? []) : [])
    if (label === 'further sheet')
      losses.add('Phaser does not load the further sheets of a sheet', `${sheet} of ${id}`, {
        pack,
        span: entry.span,
      });

  const blank = target.assetFor(path, type, {
    alternatives: paths.filter(
      (_, index) => index !== at && (index === 0 || entry.files[index]?.alternative),
    ),
    form: file?.form,
    pages,
    replacesPage:
      given.length > 0 &&
      file?.references[0]?.path !== source.links[paths.indexOf(given[0] ?? '')]?.path,
    hasFrames: options.some(
      ({ meaning, path }) => meaning === 'frame-width' && valueAt(extras, path),
    ),
  });
  const counterparts =
    target.optionsFor?.({ ...entry, type: stringAt(blank, 'type'), value: blank }, type) ?? [];
  const { value, left } = convertOptions(extras, options, blank, counterparts);
  if (saysNoMore(left.get('type'), [type, project.typeNameOf(path), stringAt(value, 'type')]))
    left.delete('type');

  const carried = {
    id,
    source,
    paths: [path, ...others.filter((other) => !inside.includes(other))],
  };
  if (target === packfile && isMap(value)) {
    left.delete('filename');
    return { ...carried, value: new Map([...value, ...left]) };
  }
  for (const key of left.keys())
    losses.add(`${target.label} has no place for "${key}", so it is dropped from`, id, {
      pack,
      span: entry.span,
    });
  return { ...carried, value };
}

function saysNoMore(declared: Value | undefined, known: readonly (string | undefined)[]): boolean {
  return typeof declared === 'string' && (declared === 'binary' || known.includes(declared));
}

/** The first file, or the full-size one among its variants for an engine that has none. */
function mainOf({ entry, links }: ResolvedAsset, target: Dialect): number {
  if (target.name === 'pixi') return 0;
  const distanceOf = (at: number) => {
    const scale = Number(/@([\d.]+)x/.exec(links[at]?.name.text ?? '')?.[1] ?? 1);
    return at > 0 && !entry.files[at]?.alternative ? Infinity : Math.abs(Math.log(scale));
  };
  return links.reduce((best, _, at) => (distanceOf(at) < distanceOf(best) ? at : best), 0);
}

/** The pages of a sheet or a font, from where its loader takes them. */
async function pagesOf(project: Project, link: Link, file: Description | undefined) {
  const reading = file && link.name.inner?.folder && (await readThrough(project, link));
  return reading ? reading.references.flatMap(filesUsedBy) : (file?.pages ?? []);
}

async function typeNameOf(project: Project, { name, path }: Link): Promise<string | undefined> {
  const byName = project.typeNameOf(path ?? name.text);
  const type = path === undefined ? undefined : await typeOf(project, path).catch(() => undefined);
  return !type || type.name === 'pack' || byName === undefined ? byName : type.name;
}

interface Carried {
  readonly value: Value;
  /** What found no place. */
  readonly left: ValueMap;
}

/** Moves each option in `extras` that has a counterpart of the same meaning into `value`. */
function convertOptions(
  extras: Value,
  from: readonly LoaderOption[],
  value: Value,
  to: readonly LoaderOption[],
): Carried {
  let [left, result] = [extras, value];
  for (const option of from) {
    const counterpart = to.find(({ meaning }) => meaning && meaning === option.meaning);
    const setting = counterpart && translate(valueAt(extras, option.path), option, counterpart);
    if (!counterpart || setting === undefined) continue;
    result = withValueAt(result, counterpart.path, setting);
    left = withValueAt(left, option.path, undefined);
  }
  const isEmpty = (inner: Value) => isMap(inner) && inner.size === 0;
  return {
    value: result,
    left: new Map([...(isMap(left) ? left : [])].filter(([, inner]) => !isEmpty(inner))),
  };
}

function translate(
  setting: Value | undefined,
  from: LoaderOption,
  to: LoaderOption,
): Value | undefined {
  if (from.kind === 'choice' && to.kind === 'choice') {
    const chosen = from.choices.find(({ value }) => printJson(value) === printJson(setting));
    return chosen && to.choices.find(({ meaning }) => meaning === chosen.meaning)?.value;
  }
  return isVerbatim(setting) && !isJsonNumber(setting.raw) ? undefined : setting;
}
