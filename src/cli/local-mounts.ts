import { existsSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { ProblemCode } from '../core/base/problem-codes';
import { codePageChooser, type EncodingRule } from '../core/files/encoding-rules';
import { combineMounts, type OpenedMount, openMount } from '../core/files/mounts';
import { resolvePath } from '../core/files/path';
import { Disk, realPathOf } from '../platform/node/disk';

/** Opens the `--mount [AT=]SOURCE` arguments. A later one lies above an earlier one. */
export async function openLocalMounts(
  mountArguments: readonly string[],
  nameOf: (source: string) => string,
  encodings: readonly EncodingRule[] = [],
): Promise<OpenedMount> {
  const opening = mountArguments.toReversed().map(async (argument) => {
    // A source may have "=" in its own name.
    const split = existsSync(argument) ? -1 : argument.indexOf('=');
    const source = argument.slice(split + 1);
    const name = nameOf(source) || '.';
    const refuse = (code: ProblemCode, message: string): OpenedMount => ({
      mounts: [],
      problems: [{ code, severity: 'error', file: name, message }],
    });

    const place = argument.slice(0, split).replace(/^[\\/]+/, '');
    const at = split < 0 ? undefined : resolvePath('', place);
    if (split >= 0 && at === undefined) {
      return refuse('outside-root', `Cannot mount at "${place}": it is not a path in the project.`);
    }
    if (!existsSync(source)) return refuse('missing-file', `The mount "${source}" does not exist.`);
    const real = realPathOf(resolve(source));
    const mount = { name, at, codePages: codePageChooser(encodings)(name) };
    return statSync(real).isDirectory()
      ? openMount({ ...mount, fs: new Disk(real) })
      : openMount({ ...mount, fs: new Disk(dirname(real)), archive: basename(real) });
  });
  return combineMounts(await Promise.all(opening));
}
