// Loads the models, materials and images that a 3D preview draws.
import { useMemo } from 'react';
import { messageOf } from '../../../core/base/problem';
import { readModel } from '../../../core/formats/p3d/read';
import { type Dressing, dressModel, materialsOf } from '../../../core/materials/preview/dress';
import { FileFinder } from '../../../core/materials/preview/file-finder';
import type { Look } from '../../../core/materials/preview/look';
import { mapsOf } from '../../../core/materials/preview/maps';
import { facesWith, sectionsOf, type Swap } from '../../../core/materials/preview/mesh';
import { readMaterial } from '../../../core/materials/rvmat/file';
import type { Conversion } from '../../../core/textures/convert/plan';
import { sourcesOf } from '../../../core/textures/convert/recipe';
import { loadImage } from '../../../core/textures/load-image';
import { texturePool } from '../../../platform/browser/texture-pool';
import { askGraph } from '../../session/graph';
import {
  SHORT_CACHE,
  useFileQueries,
  useFileQuery,
  useListingQuery,
  useProjectQuery,
} from '../../session/queries';
import type { Part } from './render/scene';

const LARGEST_SIDE = 2048;

export interface Piece {
  readonly geometry: Part['geometry'];
  readonly look: Look;
}

export function useFileFinder() {
  return useProjectQuery(['file-finder'], (project) => FileFinder.load(project));
}

/** The models and config classes that wear a material. Editing the material does not ask again. */
export function useWearers(material: string, colorMap: string | undefined) {
  return useListingQuery(
    ['wearers', material, colorMap],
    () => askGraph((graph) => graph.wearers(material, colorMap)),
    SHORT_CACHE,
  );
}

/** Loads the images that the pieces name. Each is decoded once, until its file changes. */
export function useParts(
  pieces: readonly Piece[],
  finder: FileFinder,
  planned: readonly Conversion[] | undefined,
  isThermal: boolean,
) {
  const parts = useMemo(
    () => pieces.map((piece) => ({ ...piece, ...mapsOf(piece.look, finder, planned, isThermal) })),
    [pieces, finder, planned, isThermal],
  );
  const { results, failures, isPending } = useFileQueries(
    parts.flatMap(({ maps }) => Object.values(maps).flatMap(sourcesOf)),
    ['preview-image'],
    ({ fs }, path, signal) =>
      loadImage(fs, path, { maxSize: LARGEST_SIDE, pool: texturePool, signal }),
    SHORT_CACHE,
  );
  const notes = [
    ...parts.flatMap((part) => [...part.look.notes, ...part.notes]),
    ...notesOn(failures),
  ];
  return { parts, images: results, notes, isPending };
}

/** One level of detail of a model, with the materials that it names. Without a path it waits. */
export function useModel(
  path: string | undefined,
  level: number,
  finder: FileFinder,
  dressing?: Dressing,
  swaps: readonly Swap[] = [],
) {
  const query = useFileQuery(
    path ?? '',
    ['model', level, swaps],
    path === undefined
      ? undefined
      : async ({ fs }, signal) => {
          const lods = readModel(await fs.read(path));
          const lod = lods[level] ?? lods[0];
          const faces = lod ? facesWith(lod, swaps) : [];
          const levels = lods.map(({ resolution, faceCount }) => ({ resolution, faceCount }));
          return { levels, sections: await sectionsOf(faces, signal) };
        },
    SHORT_CACHE,
  );
  const sections = query.data?.sections;
  const files = materialsOf(sections ?? [], finder);
  const { results, failures, isPending } = useFileQueries(files, ['material'], ({ fs }, file) =>
    readMaterial(fs, file),
  );
  // The materials decide which faces the camera frames, so nothing is shown before them.
  const ready = files.every((file) => results.has(file) || failures.has(file))
    ? sections
    : undefined;
  const { pieces, notes } = useMemo(
    () => dressModel(ready ?? [], finder, results, dressing),
    [ready, finder, results, dressing],
  );
  return {
    query,
    pieces,
    notes: [...notes, ...notesOn(failures)],
    isPending: isPending || query.isLoading,
  };
}

function notesOn(failures: ReadonlyMap<string, unknown>): string[] {
  return [...failures].map(([path, error]) => `${path} is left out. ${messageOf(error)}`);
}
