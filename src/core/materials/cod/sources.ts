import { getOrCreate } from '../../base/collections';
import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';
import type { ProblemCode } from '../../base/problem-codes';
import type { Project } from '../../context/project';
import { folderOf, nameOf, resolvePath } from '../../files/path';
import { readTextFile, type TextFile } from '../../files/text-file';
import { blankComments, type Place } from './tokens';

export interface Source {
  readonly file: TextFile;
  /** Without comments. */
  readonly lines: readonly string[];
  /** The lines, counted from 1, that lay in no skipped branch. */
  readonly reached: Set<number>;
}

/** A template and those that it includes, each read once. */
export class Sources {
  readonly opened: Source[] = [];
  readonly #reading = new Map<string, Promise<Source>>();

  constructor(private readonly files: Pick<Project, 'fs' | 'index'>) {}

  open(path: string): Promise<Source> {
    return getOrCreate(this.#reading, path, async () => {
      const file = await readTextFile(this.files.fs, path);
      const lines = blankComments(file.text).split(/\r\n?|\n/);
      const source = { file, lines, reached: new Set<number>() };
      this.opened.push(source);
      return source;
    });
  }

  /** Finds an include beside the file that names it. `chain` holds the files that are open. */
  async locate(target: string, place: Place, chain: readonly string[]): Promise<string> {
    const wanted = resolvePath(folderOf(place.file), target);
    const path = wanted === undefined ? undefined : await this.files.index.findFile(wanted);
    const refuse = (code: ProblemCode, message: string) =>
      new ProblemError(code, message, { ...place, target });
    if (wanted === undefined) throw refuse('outside-root', `"${target}" lies outside the project.`);
    if (path === undefined) {
      throw refuse('missing-file', `There is no "${target}" beside ${nameOf(place.file)}.`);
    }
    // One round is allowed, since a guard such as #ifndef ends the loop there.
    if (chain.indexOf(path) !== chain.lastIndexOf(path)) {
      const loop = [...chain.slice(chain.lastIndexOf(path)), path].map(nameOf).join(' → ');
      throw refuse('include-cycle', `Templates include each other in a loop: ${loop}.`);
    }
    if (chain.length >= LIMITS.depth) {
      throw refuse('too-large', `Includes nest more than ${LIMITS.depth} deep at "${target}".`);
    }
    return path;
  }
}
