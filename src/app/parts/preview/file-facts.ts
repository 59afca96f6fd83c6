import { typeOf } from '../../../core/assets/registry';
import type { Project } from '../../../core/context/project';
import { archiveFormatOf } from '../../../core/files/archives/registry';
import { notFound } from '../../../core/files/file-system';
import { isSourceImage } from '../../../core/textures/image-files';
import { useFileQueries, useFileQuery } from '../../session/queries';
import { useProject } from '../../session/store';

const SNIFFED_BYTES = 4096;
/** A file with such an extension may be a pack, an atlas or a tile map. */
const GENERIC_TYPES: readonly (string | undefined)[] = ['json', 'edn', 'csv', 'text'];

/** A larger file gets its icon by extension, since parsing it would take too long. */
const MAX_BYTES_FOR_ICON = 8 * 1024 * 1024;

/** For the files that no asset type claims, but that can be shown. */
const shownType = (path: string) =>
  isSourceImage(path) ? 'texture' : archiveFormatOf(path) && 'archive';

/** A file's size and asset type, and whether it can be edited as text. */
export function useFileFacts(path: string) {
  return useFileQuery(path, ['facts'], async (project) => {
    const stat = await project.fs.stat(path);
    if (stat?.kind !== 'file') throw notFound(path);
    const type = await typeOf(project, path);
    const isText = type
      ? type.text === true
      : !(await project.fs.readRange(path, 0, SNIFFED_BYTES)).includes(0);
    return {
      ...stat,
      typeName: (await refined(project, path, type?.name)) ?? shownType(path),
      isText,
    };
  });
}

export function needsContentForType(project: Project, path: string): boolean {
  return GENERIC_TYPES.includes(project.typeNameOf(path));
}

export function typeNameByExtension(project: Project, path: string): string | undefined {
  return project.typeNameOf(path) ?? shownType(path);
}

/** Gives a file's type by its extension at once and, for these files, by its content soon after. */
export function useTypeNames(paths: readonly string[]): (path: string) => string | undefined {
  const project = useProject();
  const { results } = useFileQueries(
    paths.filter((path) => needsContentForType(project, path)),
    ['type-name'],
    typeNameByContent,
  );
  return (path) => results.get(path) ?? typeNameByExtension(project, path);
}

async function typeNameByContent(project: Project, path: string): Promise<string | undefined> {
  const size = (await project.fs.stat(path))?.size ?? 0;
  if (size > MAX_BYTES_FOR_ICON) return undefined;
  return refined(project, path, (await typeOf(project, path))?.name);
}

/** Phaser's animations name no file, so they are plain JSON to all but their viewer. */
async function refined({ fs }: Project, path: string, typeName: string | undefined) {
  if (typeName !== 'json') return typeName;
  const head = await fs.readRange(path, 0, SNIFFED_BYTES);
  // In UTF-16 each of these characters has a zero beside it.
  const text = String.fromCharCode(...head.filter((byte) => byte > 0));
  return /"anims"\s*:\s*\[[^]*"frames"/.test(text) ? 'animations' : typeName;
}
