import { useMemo } from 'react';
import { readModel } from '../../../core/formats/p3d/read';
import { type Dressing, dressModel, materialsOf } from '../../../core/materials/preview/dress';
import type { FileFinder } from '../../../core/materials/preview/file-finder';
import { sectionsOf } from '../../../core/materials/preview/mesh';
import { readMaterial } from '../../../core/materials/rvmat/file';
import { BRIEFLY, useFileQueries, useFileQuery } from '../../session/queries';
import { notesOn } from './sources';

/** One level of detail of a model, with the materials that it names. Without a path it waits. */
export function useModel(
  path: string | undefined,
  level: number,
  finder: FileFinder,
  dressing?: Dressing,
) {
  const query = useFileQuery(
    path ?? '',
    ['model', level],
    path === undefined
      ? undefined
      : async ({ fs }, signal) => {
          const lods = readModel(await fs.read(path));
          const faces = (lods[level] ?? lods[0])?.readFaces() ?? [];
          const levels = lods.map(({ resolution, faceCount }) => ({ resolution, faceCount }));
          return { levels, sections: await sectionsOf(faces, signal) };
        },
    BRIEFLY,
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
