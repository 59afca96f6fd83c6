import { typeOf } from '../../core/assets/registry';
import { archiveFormatOf } from '../../core/files/archives/registry';
import { notFound } from '../../core/files/file-system';
import { useFileQueries, useFileQuery } from '../session/queries';
import { useProject } from '../session/store';

const SNIFFED_BYTES = 4096;
/** A file with such an extension may be a pack, an atlas or a tile map. */
const GENERIC_TYPES: readonly (string | undefined)[] = ['json', 'edn', 'csv', 'text'];

const archiveType = (path: string) => archiveFormatOf(path) && 'archive';

/** A file's size and asset type, and whether it can be edited as text. */
export function useFileFacts(path: string) {
  return useFileQuery(path, ['facts'], async (project) => {
    const stat = await project.fs.stat(path);
    if (stat?.kind !== 'file') throw notFound(path);
    const type = await typeOf(project, path);
    const isText = type
      ? type.text === true
      : !(await project.fs.readRange(path, 0, SNIFFED_BYTES)).includes(0);
    return { ...stat, typeName: type?.name ?? archiveType(path), isText };
  });
}

/** Gives a file's type by its extension at once and, for these files, by its content soon after. */
export function useTypeNames(paths: readonly string[]): (path: string) => string | undefined {
  const project = useProject();
  const { results } = useFileQueries(
    paths.filter((path) => GENERIC_TYPES.includes(project.typeNameOf(path))),
    ['type-name'],
    async (fresh, path) => (await typeOf(fresh, path))?.name,
  );
  return (path) => results.get(path) ?? project.typeNameOf(path) ?? archiveType(path);
}
