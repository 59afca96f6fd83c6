import { join, resolve } from 'node:path';
import { hasErrors, type Problem, toProblem } from '../core/base/problem';
import { type Change, keptExisting } from '../core/files/changes';
import { relativePath } from '../core/files/path';
import { writeText } from '../core/files/text-file';
import type { MaterialFile } from '../core/materials/generate/plan';
import { type LocalProject, openAround, recoveriesIn } from './local-project';

interface Options {
  readonly out?: string;
  readonly overwrite?: boolean;
  readonly dryRun?: boolean;
  /** One of `UNSAVED`. */
  readonly unsaved: string;
}

/** Writes materials beside their textures or, laid out as they are in `folder`, under `--out`. */
export async function writeMaterials(
  local: LocalProject,
  folder: string,
  files: readonly MaterialFile[],
  { out, overwrite, dryRun, unsaved }: Options,
) {
  const target = out === undefined ? local : await openAround(resolve(out));
  const fromRoot = (path: string) => local.pathFromRoot(join(target.disk.root, path));
  const materials = [];
  const changes: Change[] = [];
  const problems: Problem[] = [];
  for (const { set, text, file: beside } of files) {
    const wanted =
      out === undefined ? beside : target.pathOf(join(out, relativePath(folder, beside)));
    const existing = await target.project.index.findFile(wanted);
    const path = existing ?? wanted;
    const written = existing === undefined || overwrite === true;
    if (written) changes.push(writeText(path, text));
    else problems.push(keptExisting(path));
    materials.push({ set, file: fromRoot(path), text, written });
  }
  const saving = target.apply(changes, { dryRun, unsaved, madeFrom: local });
  problems.push(...(await saving.catch((error: unknown) => [toProblem(error, '')])));
  return {
    materials: hasErrors(problems) ? materials.map((m) => ({ ...m, written: false })) : materials,
    problems: [
      ...(target === local ? [] : recoveriesIn(target, local)),
      ...problems.map((problem) => ({ ...problem, file: fromRoot(problem.file) })),
    ],
  };
}
