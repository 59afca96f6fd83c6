import { basename, dirname, resolve } from 'node:path';
import { ProblemError, toProblem } from '../core/base/problem';
import { codePageChooser } from '../core/files/encoding-rules';
import { readTextFile, type TextFile, toTextFile } from '../core/files/text-file';
import { Disk } from '../platform/node/disk';
import { realPathOf } from '../platform/node/real-paths';
import type { LocalProject } from './local-project';

/** Reads a file that the command line names and that may lie outside the root. */
export async function readArgument(local: LocalProject, argument: string): Promise<TextFile> {
  const path = local.pathFromRoot(argument);
  try {
    const real = realPathOf(resolve(argument));
    local.guard.protectOnDisk(() => [real]);
    const { bytes } = await readTextFile(new Disk(dirname(real)), basename(real));
    return toTextFile(path, bytes, codePageChooser(local.project.encodings)(path));
  } catch (error) {
    throw ProblemError.from({ ...toProblem(error, path), file: path });
  }
}
