import { typeOf } from '../assets/registry';
import type { Project } from '../context/project';
import { valueAt } from '../formats/json/change';
import { isMap, stringAt, type Value } from '../formats/json/value';
import type { Dialect, NewAsset } from '../packs/dialect';
import { packfile } from '../packs/dialects/packfile';
import type { PathSpeller } from '../packs/operations/spell-path';
import { candidatesOf, isRemote } from '../packs/resolve/find-path';
import type { Link, ResolvedAsset } from '../packs/resolve/resolved';
import { carryOptions } from './carry-options';
import type { Losses } from './losses';

export interface Carriage {
  readonly project: Project;
  readonly target: Dialect;
  readonly spell: PathSpeller;
  readonly losses: Losses;
}

export interface CarriedAsset extends NewAsset {
  readonly source: ResolvedAsset;
  /** All the files that it must bring, as the new pack spells them. */
  readonly paths: readonly string[];
}

/** A broken path is carried too, so that it still names the place where its file is expected. */
export async function spellLink({ pack, name, path }: Link, spell: PathSpeller): Promise<string> {
  const file = path ?? candidatesOf(pack, name.text)[0]?.path;
  return file === undefined || isRemote(name.text) ? name.text : spell(file);
}

/** An asset as the target would write it: as several if it is a folder, as none if it has no place. */
export async function carryAsset(
  source: ResolvedAsset,
  carriage: Carriage,
): Promise<CarriedAsset[]> {
  const { project, target, spell, losses } = carriage;
  const { id, pack, entry, links } = source;
  const paths = await Promise.all(links.map((link) => spellLink(link, spell)));
  if (pack.dialect === target)
    return [{ id, source, paths, value: target.withFiles(entry, paths) }];

  const [first] = links;
  if (first?.contents) {
    return Promise.all(
      first.contents.map(async (file) => {
        const path = await spell(file);
        return {
          id: file,
          source,
          paths: [path],
          value: target.assetFor(path, project.typeNameOf(file)),
        };
      }),
    );
  }
  if (first) return [await carryFiles(source, first, paths, carriage)];
  if (target.rules.holdsValues) return [{ id, source, paths, value: pack.dialect.extrasOf(entry) }];
  losses.add(`${target.label} cannot hold an asset that names no file`, id, {
    pack,
    span: entry.span,
  });
  return [];
}

async function carryFiles(
  source: ResolvedAsset,
  first: Link,
  paths: readonly string[],
  { project, target, spell, losses }: Carriage,
): Promise<CarriedAsset> {
  const { id, pack, entry } = source;
  const [path = '', ...others] = paths;
  const { type = entry.type, named } = await lookInto(project, first);
  const inside = await Promise.all(named.map((file) => spell(file)));
  const pictures = [...others, ...inside].filter((each) => project.typeNameOf(each) === 'image');
  const extras = pack.dialect.extrasOf(entry);
  const options = pack.dialect.optionsFor?.(entry, type) ?? [];

  const blank = target.assetFor(path, type, {
    alternatives: paths.filter((_, at) => entry.files[at]?.alternative),
    image:
      (type === 'atlas' || type === 'bitmap-font') && inside.length < 2 ? pictures[0] : undefined,
    hasFrames: options.some(
      ({ meaning, path }) => meaning === 'frame-width' && valueAt(extras, path),
    ),
  });
  const counterparts = target.optionsFor?.({ ...entry, type: undefined, value: blank }, type) ?? [];
  const { value, left } = carryOptions(extras, options, blank, counterparts);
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

/** A file's type by its content and, for one that describes pictures, those pictures. */
async function lookInto(project: Project, { name, path }: Link) {
  const byName = { type: project.typeNameOf(path ?? name.text), named: [] };
  const type = path === undefined ? undefined : await typeOf(project, path).catch(() => undefined);
  if (path === undefined || !type || type.name === 'pack') return byName;
  const describes = type.name === 'atlas' || type.name === 'bitmap-font';
  const scan = describes ? await type.scan?.(project, path).catch(() => undefined) : undefined;
  return {
    type: type.name,
    named: (scan?.references ?? []).flatMap((reference) => reference.path ?? []),
  };
}
