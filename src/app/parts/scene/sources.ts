import { useMemo } from 'react';
import { messageOf } from '../../../core/base/problem';
import { FileFinder } from '../../../core/materials/preview/file-finder';
import type { Look } from '../../../core/materials/preview/look';
import { mapsOf } from '../../../core/materials/preview/maps';
import type { Conversion } from '../../../core/textures/convert/plan';
import { sourcesOf } from '../../../core/textures/convert/recipe';
import { loadImage } from '../../../core/textures/load-image';
import { texturePool } from '../../../platform/browser/texture-pool';
import { BRIEFLY, useFileQueries, useProjectQuery } from '../../session/queries';
import type { Part } from './render/scene';

const LARGEST_SIDE = 2048;

export interface Piece {
  readonly geometry: Part['geometry'];
  readonly look: Look;
}

export function useFileFinder() {
  return useProjectQuery(['file-finder'], (project) => FileFinder.load(project));
}

/** Loads the images that the pieces name. Each is decoded once, until its file changes. */
export function useParts(
  pieces: readonly Piece[],
  finder: FileFinder,
  planned: readonly Conversion[] | undefined,
) {
  const parts = useMemo(
    () => pieces.map((piece) => ({ ...piece, ...mapsOf(piece.look, finder, planned) })),
    [pieces, finder, planned],
  );
  const { results, failures, isPending } = useFileQueries(
    parts.flatMap(({ maps }) => Object.values(maps).flatMap(sourcesOf)),
    ['preview-image'],
    ({ fs }, path, signal) =>
      loadImage(fs, path, { maxSize: LARGEST_SIDE, pool: texturePool, signal }),
    BRIEFLY,
  );
  const notes = [
    ...parts.flatMap((part) => [...part.look.notes, ...part.notes]),
    ...notesOn(failures),
  ];
  return { parts, images: results, notes, isPending };
}

export function notesOn(failures: ReadonlyMap<string, unknown>): string[] {
  return [...failures].map(([path, error]) => `${path} is left out. ${messageOf(error)}`);
}
