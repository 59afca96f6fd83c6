import { groupBy } from '../../base/collections';
import type { Project } from '../../context/project';
import { foldersAbove, foldName, joinPath } from '../../files/path';
import { findTextureSets } from '../../materials/generate/texture-sets';
import { MAP_KINDS } from '../../materials/rvmat/shaders';
import { isSourceImage } from '../../textures/image-files';
import { findExports } from '../../textures/pbr/exports';
import { isGltf } from '../../textures/pbr/model-sets';
import { KNOWN_SUFFIXES } from '../../textures/suffixes';
import { type Part, type Pattern, StandingQuery } from './standing-query';

/** A texture set that another program has completed or changed. */
export interface Arrival {
  /** The set's id: its folder and its folded name. */
  readonly id: string;
  readonly isNew: boolean;
  /** All of its images. */
  readonly maps: readonly string[];
  /** Those that came or changed. */
  readonly fresh: readonly string[];
}

const OTHER_MAP = 'other';
const COLOUR_AND_NORMAL: Pattern = {
  required: [
    ['co', 'ca', 'colour'],
    [...MAP_KINDS.normal.suffixes, 'normal'],
  ],
  optional: [...KNOWN_SUFFIXES, 'ti_ca', OTHER_MAP],
};

/** The sets with a colour and a normal map that have news since the project was opened. */
export class Arrivals {
  readonly #query = new StandingQuery(COLOUR_AND_NORMAL);
  readonly #news = new Map<string, { isNew: boolean; fresh: Set<string> }>();
  /** The glTF models that have come or changed. A game has too many others to read them each time. */
  readonly #models = new Set<string>();
  #lookedAt = Date.now();
  #hasBaseline = false;

  get all(): Arrival[] {
    const sets = groupBy(this.#query.matches, ({ group }) => group);
    return [...this.#news].map(([id, { isNew, fresh }]) => {
      const maps =
        sets
          .get(id)
          ?.map(({ path }) => path)
          .sort() ?? [];
      return { id, isNew, maps, fresh: maps.filter((path) => fresh.has(path)) };
    });
  }

  dismiss(ids: readonly string[]): void {
    for (const id of ids) this.#news.delete(id);
  }

  /** `external` holds the paths that other programs changed. What was done here is no news. */
  async update(project: Project, external: readonly string[]): Promise<void> {
    const known = new Set(this.#query.matches.map(({ group }) => group));
    const { files } = await project.index.walk();
    for (const path of external.filter(isGltf)) this.#models.add(path);
    const watched = files.filter((path) => !isGltf(path) || this.#models.has(path));
    const { joined } = this.#query.update(await partsOf(project, watched));
    const { matches } = this.#query;
    const changed = new Set(external);
    const isExternal = ({ path }: Part) =>
      [path, ...foldersAbove(path)].some((each) => changed.has(each));

    if (this.#hasBaseline) {
      const sources = matches.filter(({ path }) => isSourceImage(path));
      const hasSources = new Set(sources.map(({ group }) => group));
      for (const [id, parts] of groupBy(joined, ({ group }) => group)) {
        // A PAA that appears in a set of source images was made from them.
        const came = parts.filter(({ path }) => isSourceImage(path) || !hasSources.has(id));
        if (came.some(isExternal)) this.#note(came, !known.has(id));
      }
      for (const part of sources.filter(isExternal)) {
        if (changed.has(part.path) || (await this.#isRecent(project, part)))
          this.#note([part], false);
      }
    }
    const present = new Set(matches.map(({ group }) => group));
    this.dismiss([...this.#news.keys()].filter((id) => !present.has(id)));
    this.#hasBaseline = true;
    if (changed.has('')) this.#lookedAt = Date.now();
  }

  #note(parts: readonly Part[], isNew: boolean): void {
    for (const { group, path } of parts) {
      const news = this.#news.get(group) ?? { isNew, fresh: new Set() };
      this.#news.set(group, news);
      news.fresh.add(path);
    }
  }

  /** Whether a file changed since the last rescan, which by itself names only a folder. */
  async #isRecent({ fs }: Project, { path }: Part): Promise<boolean> {
    const stat = await fs.stat(path).catch(() => undefined);
    return (stat?.modified ?? 0) > this.#lookedAt;
  }
}

async function partsOf(project: Project, files: readonly string[]): Promise<Part[]> {
  const suffixed = findTextureSets(files).flatMap(({ id, images }) =>
    images.map(({ path, suffix }) => ({ group: id, kind: suffix, path })),
  );
  const required = COLOUR_AND_NORMAL.required.flat();
  const exported = (await findExports(project, files)).sets.flatMap(({ folder, name, inputs }) =>
    Object.entries(inputs).flatMap(([role, input]) => {
      const kind = required.includes(role) ? role : OTHER_MAP;
      return input ? { group: joinPath(folder, foldName(name)), kind, path: input.path } : [];
    }),
  );
  // A packed map has several roles, and is one part.
  const distinct = groupBy([...suffixed, ...exported], ({ group, path }) => `${group}\n${path}`);
  return [...distinct.values()].flatMap((parts) => parts.slice(0, 1));
}
