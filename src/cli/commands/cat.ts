import { type Problem, ProblemError, toProblem } from '../../core/base/problem';
import type { Work } from '../../core/base/work';
import { chunksOf } from '../../core/files/file-system';
import { encodingProblems, readTextFile } from '../../core/files/text-file';
import { findFromRoot, type LocalProject, openLocalProject } from '../local-project';
import { projectCommand } from '../options';
import { report } from '../report';

export const catCommand = projectCommand(
  'cat',
  "print a file's bytes, through the mounts and archives",
  'lang.zip/fr/text.csv',
)
  .argument('<path>', 'a path from the root')
  .action((argument, options) =>
    report<{ text?: string }>(options, {}, async (work) => {
      const local = await openLocalProject('.', options);
      const problems: Problem[] = [];
      let text;
      try {
        const { path, kind } = await findFromRoot(local, argument);
        if (kind === 'folder') {
          throw new ProblemError('missing-file', `"${argument}" is a folder; ls lists it.`);
        }
        if (options.json) {
          const file = await readTextFile(local.project.fs, path);
          text = file.text;
          problems.push(...encodingProblems(file));
        } else await print(local, path, work);
      } catch (error) {
        problems.push(...(await local.archives.problems()), toProblem(error, argument));
      }
      return { problems: [...local.problems, ...problems], fields: { text }, lines: [] };
    }),
  );

async function print(local: LocalProject, path: string, { signal }: Work): Promise<void> {
  for await (const chunk of chunksOf(local.project.fs, path)) {
    signal?.throwIfAborted();
    const closed = await new Promise((resolve) => process.stdout.write(chunk, resolve));
    if (closed) return;
  }
}
