import { toProblem } from '../../core/base/problem';
import { archiveFormatOf } from '../../core/files/archives/registry';
import type { FileIndex, Walk } from '../../core/files/file-index';
import { findFromRoot, type LocalProject, openLocalProject } from '../local-project';
import { projectCommand } from '../options';
import { report } from '../report';
import { expandFromRoot } from '../wildcards';

/** The source of the project's own files. */
const OWN = '.';

export const lsCommand = projectCommand(
  'ls',
  'list the files below a folder or in an archive, through the mounts',
  'a3/data_f --mount data_f.pbo',
)
  .argument('[path]', 'a path from the root', '')
  .action((argument, options) =>
    report(options, { files: [] }, async () => {
      const local = await openLocalProject('.', options);
      const { index } = local.project;
      const walks = await Promise.all(
        (await expandFromRoot(index, argument)).map((path) =>
          filesAt(local, path).catch((error: unknown) => ({
            files: [],
            problems: [toProblem(error, path)],
          })),
        ),
      );
      const files = await withSources(
        index,
        walks.flatMap((walk) => walk.files),
      );
      return {
        problems: [
          ...local.problems,
          ...(await local.archives.problems()),
          ...walks.flatMap((walk) => walk.problems),
        ],
        fields: { files },
        lines: files.map(({ path, source }) => (source === OWN ? path : `${path}\t${source}`)),
      };
    }),
  );

async function filesAt(
  local: LocalProject,
  argument: string,
): Promise<Pick<Walk, 'files' | 'problems'>> {
  const { path, kind } = await findFromRoot(local, argument);
  if (kind === 'file' && !archiveFormatOf(path)) return { files: [path], problems: [] };
  return local.project.index.walkWithMounts(path);
}

async function withSources(index: FileIndex, paths: readonly string[]) {
  const files = [];
  for (const path of paths) files.push({ path, source: (await index.sourceOf(path)) ?? OWN });
  return files;
}
