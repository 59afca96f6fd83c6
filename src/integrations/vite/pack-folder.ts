import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { placeOf, type Problem, ProblemError } from '../../core/base/problem';
import type { Project } from '../../core/context/project';
import { SETTINGS_FILE } from '../../core/context/settings';
import { editBlocker } from '../../core/packs/pack';
import { resolvePack } from '../../core/packs/resolve/resolve-pack';
import { type OpenedProject, openProject } from '../../core/project/open-project';
import { Disk } from '../../platform/node/disk';
import { liesInside, wayFrom } from '../../platform/node/real-paths';
import { DECLARATIONS_MARK, declarationsOf } from '../../runtime/declarations';

/** The project that holds the game's pack, for development and for a build alike. */
export class PackFolder {
  readonly root: string;
  /** From `root`. */
  readonly pack: string;
  readonly #types: string | undefined;

  constructor(
    viteRoot: string,
    { pack, root, types }: { pack: string; root?: string; types?: string },
  ) {
    const file = resolve(viteRoot, pack);
    if (!existsSync(file)) throw new Error(`packwright: the pack ${file} does not exist.`);
    this.root =
      root === undefined ? (folderWithSettings(file) ?? dirname(file)) : resolve(viteRoot, root);
    if (!liesInside(this.root, file))
      throw new Error(`packwright: the pack lies outside ${this.root}.`);
    this.pack = wayFrom(this.root, file);
    this.#types = types === undefined ? undefined : resolve(viteRoot, types);
  }

  open(): Promise<OpenedProject> {
    return openProject(basename(this.root), new Disk(this.root));
  }

  /** While a pack cannot be read, the old types stay. */
  async writeTypes(project: Project): Promise<void> {
    const file = this.#types;
    if (file === undefined) return;
    const resolved = await resolvePack(project, this.pack);
    if (resolved.packs.some(editBlocker)) return;
    const text = await declarationsOf(project, resolved);
    const old = existsSync(file) ? await readFile(file, 'utf8') : undefined;
    if (old?.startsWith(DECLARATIONS_MARK) === false) {
      const message = 'This file was not written by Packwright, so the types do not replace it.';
      throw new ProblemError('exists', message, { file: wayFrom(this.root, file) });
    }
    if (old === text) return;
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, text);
  }
}

export function describeProblem(problem: Problem): string {
  return `${placeOf(problem)}: ${problem.message} [${problem.code}]`;
}

function folderWithSettings(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  return existsSync(join(folder, SETTINGS_FILE)) ? folder : folderWithSettings(folder);
}
