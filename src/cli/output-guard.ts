import { existsSync, statSync } from 'node:fs';
import { dirname, parse } from 'node:path';
import type { Problem } from '../core/base/problem';
import type { ReadableFileSystem } from '../core/files/file-system';
import { inParallel } from '../core/files/in-parallel';
import { reservedName, unportableName } from '../core/files/names';
import { identityOf, realPathOf, wayFrom } from '../platform/node/real-paths';

/**
 * Every file that a command is about to write comes past here. An output never replaces an input,
 * by whichever path, link or letter case either is named.
 */
export class OutputGuard {
  /** By identity: what people know the input as. */
  readonly #inputs = new Map<string, string>();
  readonly #sources: (() => readonly string[])[] = [];
  readonly #known = new Set<string>();

  /** `nameOf` gives the name by which people know an absolute path. */
  constructor(private readonly nameOf: (path: string) => string) {}

  /** Marks these files of a project as inputs. */
  async protect(fs: Pick<ReadableFileSystem, 'stat'>, paths: readonly string[]): Promise<void> {
    await inParallel(paths, async (path) => {
      const identity = (await fs.stat(path).catch(() => undefined))?.identity;
      if (identity !== undefined) this.#inputs.set(identity, path);
    });
  }

  /** Marks as inputs the absolute paths that `files` gives at the time of each check. */
  protectOnDisk(files: () => readonly string[]): void {
    this.#sources.push(files);
  }

  /** An error means that the absolute path must not be written. */
  problemsWith(output: string): Problem[] {
    const [file, real] = [this.nameOf(output), realPathOf(output)];
    const reserved = reservedName(file, wayFrom(parse(real).root, real));
    if (reserved) return [reserved];
    const identity = identityAt(real);
    if (identity === undefined) {
      const severity = process.platform === 'win32' ? 'error' : 'warning';
      const fresh = wayFrom(existingPart(real), real);
      return unportableName(file, fresh).map((problem) => ({ ...problem, severity }));
    }
    const input = this.#inputWith(identity);
    if (input === undefined) return [];
    const subject = input === file ? 'This file' : `This is the same file as "${input}", which`;
    const message = `${subject} is an input of the command, so it cannot be replaced.`;
    return [{ code: 'exists', severity: 'error', file, message }];
  }

  #inputWith(identity: string): string | undefined {
    for (const path of this.#sources.flatMap((files) => files())) {
      const found = this.#known.has(path) ? undefined : identityAt(realPathOf(path));
      if (found !== undefined) this.#inputs.set(found, this.nameOf(path));
      this.#known.add(path);
    }
    return this.#inputs.get(identity);
  }
}

function identityAt(real: string): string | undefined {
  return existsSync(real) ? identityOf(real, statSync(real, { bigint: true })) : undefined;
}

function existingPart(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : existingPart(dirname(path));
}
