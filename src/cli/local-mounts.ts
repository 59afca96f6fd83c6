import { existsSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { ProblemCode } from '../core/base/problem-codes';
import { codePageChooser, type EncodingRule } from '../core/files/encoding-rules';
import type { ReadableFileSystem } from '../core/files/file-system';
import { combineMounts, type OpenedMount, openMount } from '../core/files/mounts';
import { resolvePath } from '../core/files/path';
import { realPathOf } from '../platform/node/real-paths';
import { expandOnDisk } from './wildcards';

/** Opens the `--mount [AT=]SOURCE` arguments. A later one lies above an earlier one. */
export async function openLocalMounts(
  mountArguments: readonly string[],
  nameOf: (source: string) => string,
  readerOf: (folder: string) => Promise<ReadableFileSystem>,
  encodings: readonly EncodingRule[] = [],
): Promise<OpenedMount> {
  const mounts = await Promise.all(mountArguments.map(sourcesOf));
  const opening = mounts
    .flat()
    .reverse()
    .map(async ({ place, source }) => {
      const name = nameOf(source) || '.';
      const refuse = (code: ProblemCode, message: string): OpenedMount => ({
        mounts: [],
        problems: [{ code, severity: 'error', file: name, message }],
      });

      const at = place === undefined ? undefined : resolvePath('', place);
      if (place !== undefined && at === undefined) {
        return refuse(
          'outside-root',
          `Cannot mount at "${place}": it is not a path in the project.`,
        );
      }
      if (!existsSync(source))
        return refuse('missing-file', `The mount "${source}" does not exist.`);
      const real = realPathOf(resolve(source));
      const mount = { name, at, codePages: codePageChooser(encodings)(name) };
      return statSync(real).isDirectory()
        ? openMount({ ...mount, fs: await readerOf(real) })
        : openMount({ ...mount, fs: await readerOf(dirname(real)), archive: basename(real) });
    });
  return combineMounts(await Promise.all(opening));
}

async function sourcesOf(argument: string) {
  // A source may have "=" in its own name.
  const split = existsSync(argument) ? -1 : argument.indexOf('=');
  const place = split < 0 ? undefined : argument.slice(0, split).replace(/^[\\/]+/, '');
  return (await expandOnDisk(argument.slice(split + 1))).map((source) => ({ place, source }));
}
