import { typeOf } from '../../core/assets/registry';
import { notFound } from '../../core/files/file-system';
import { useFileQuery } from '../session/queries';

const SNIFFED_BYTES = 4096;

/** A file's size and asset type, and whether it can be edited as text. */
export function useFileFacts(path: string) {
  return useFileQuery(path, ['facts'], async (project) => {
    const stat = await project.fs.stat(path);
    if (stat?.kind !== 'file') throw notFound(path);
    const type = await typeOf(project, path);
    const isText = type
      ? type.text === true
      : !(await project.fs.readRange(path, 0, SNIFFED_BYTES)).includes(0);
    return { ...stat, typeName: type?.name, isText };
  });
}
