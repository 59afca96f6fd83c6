import type { Diagnostic, Fix } from '../../base/problem';
import type { Prefix, Project } from '../../context/project';
import { extensionOf, foldersAbove, joinPath, withoutExtension } from '../../files/path';
import { foldGamePath, joinGamePath } from '../../materials/game-paths/game-path';
import { type GamePaths, loadGamePaths, type Resolution } from '../../materials/game-paths/resolve';
import { fileNameIn } from '../../packs/resolve/find-path';
import { SOURCE_EXTENSIONS } from '../../textures/image-files';
import type { Reference } from '../asset-type';
import { offer, type WrittenName } from '../relative-references';

export interface GameName extends WrittenName {
  /** The extension that the engine adds, if the name lacks it. */
  readonly implied?: string;
}

/** Folders of the games' own, beside those that `isGameData` knows. A mod could have them too. */
const ENGINE_FOLDER = /^[\\/]?(bin|core|graphics|gui|scripts|sound|system|userconfig)[\\/]/i;

/** What a download or a launcher calls a mod's folder, and no addon is called. */
const UNLIKELY_PREFIX = /^@|\s|-(main|master|v?\d[\d.]*)$/i;

/** Collects the game paths in one file, and what is wrong with them. */
export class GameNames {
  readonly references: Reference[] = [];
  readonly diagnostics: Diagnostic[] = [];
  #prefixes: readonly Prefix[] | undefined;

  private constructor(
    private readonly project: Project,
    readonly paths: GamePaths,
  ) {}

  static async of(project: Project): Promise<GameNames> {
    return new GameNames(project, await loadGamePaths(project));
  }

  resolve(name: GameName): Resolution {
    return this.paths.resolve(inFull(name));
  }

  /** Adds a name that must lead to a file. */
  async check(name: GameName): Promise<Resolution> {
    const resolution = this.resolve(name);
    switch (resolution.kind) {
      case 'nothing':
        break;
      case 'file':
        this.add(name, { path: resolution.path });
        break;
      case 'game':
        this.add(name, { unchecked: true });
        break;
      case 'foreign':
        this.add(name, { unchecked: true });
        await this.#reportForeign(name);
        break;
      case 'missing':
        this.add(name, {});
        await this.#reportMissing(name);
        break;
      case 'absolute':
        this.add(name, { named: resolution.path });
        this.#reportAbsolute(name, resolution.gamePath);
    }
    return resolution;
  }

  add({ target, span, label }: WrittenName, facts: Partial<Reference>): void {
    this.references.push({ target, span, label, isGamePath: true, ...facts });
  }

  report({ target, span }: WrittenName, diagnostic: Diagnostic): void {
    this.diagnostics.push({ ...diagnostic, target, span });
  }

  /** The game path of `file`, with the name's own habits. */
  spell(name: GameName, file: string): string {
    const gamePath = this.paths.gamePathOf(file);
    const lead = /^\\(?!\\)/.test(name.target) ? '\\' : '';
    return lead + (inFull(name) === name.target ? gamePath : withoutExtension(gamePath));
  }

  /** The project folder at a game path. */
  async folderAt(gamePath: string): Promise<string | undefined> {
    const wanted = `${foldGamePath(gamePath)}\\`;
    for (const prefix of (this.#prefixes ??= this.paths.prefixes)) {
      const start = prefix.gamePath === '' ? '' : `${foldGamePath(prefix.gamePath)}\\`;
      if (!wanted.startsWith(start)) continue;
      const below = wanted.slice(start.length).split('\\');
      const found = await this.project.index.find(joinPath(prefix.folder, ...below));
      if (found?.kind === 'folder') return found.path;
    }
    return undefined;
  }

  async #reportMissing(name: GameName): Promise<void> {
    const namesakes = await this.#namesakes(name);
    const { suggestion, fixes = [] } = offer(namesakes, (file) => this.spell(name, file));
    const conversion = this.#conversionFor(name);
    const advice = conversion
      ? ` ${conversion.from} has not been converted yet.`
      : suggestion && ` Did you mean ${suggestion}?`;
    this.report(name, {
      code: 'missing-file',
      severity: 'error',
      message: `"${name.target}" does not exist.${advice ?? ''}`,
      suggestion,
      fixes: conversion ? [conversion, ...fixes] : fixes,
    });
  }

  async #reportForeign(name: GameName): Promise<void> {
    const fromRoot = await this.project.index.findFile(
      joinGamePath(name.target).replaceAll('\\', '/'),
    );
    if (ENGINE_FOLDER.test(name.target) && fromRoot === undefined) return;
    const namesakes = await this.#namesakes(name);
    const { suggestion, fixes = [] } = offer(namesakes, (file) => this.spell(name, file));
    const [first] = namesakes;
    const prefix = first === undefined ? undefined : this.paths.prefixOf(first);
    const guess = prefix?.source === 'assumed' ? prefix.gamePath : undefined;
    // Where the guessed prefix is the likelier fault, applying every fix would break a sound mod.
    const manual =
      guess !== undefined && (UNLIKELY_PREFIX.test(guess) || (await this.#isInAddon(fromRoot)));
    const advice = [
      first === undefined ? 'It loads only if that mod does.' : `${first} has that name.`,
      guess === undefined
        ? []
        : `Without a $PBOPREFIX$ file, the prefix is taken to be "${guess}".`,
    ];
    this.report(name, {
      code: 'foreign-path',
      severity: 'warning',
      message: `"${name.target}" is under another mod's prefix. ${advice.flat().join(' ')}`,
      suggestion,
      fixes: fixes.map((fix) => ({ ...fix, manual })),
    });
  }

  #reportAbsolute(name: GameName, gamePath: string | undefined): void {
    const text = inFull(name) === name.target ? gamePath : gamePath && withoutExtension(gamePath);
    this.report(name, {
      code: 'absolute-path',
      severity: 'error',
      message: `"${name.target}" is a path on one computer. The game needs ${text ? `"${text}"` : "a path that starts with an addon's prefix"}.`,
      suggestion: text,
      fixes: text ? [{ kind: 'respell', label: `Use ${text}`, text }] : [],
    });
  }

  /** Whether a folder below the root has the config, as in a work drive or a repository of mods. */
  async #isInAddon(path = ''): Promise<boolean> {
    for (const folder of foldersAbove(path).slice(0, -1)) {
      if (await this.project.index.firstIn(folder, ['config.cpp', 'config.bin'])) return true;
    }
    return false;
  }

  /** A PAA stands in for a TGA or PNG of its name, as it does in a path that is right. */
  async #namesakes(name: GameName): Promise<readonly string[]> {
    const fileName = fileNameIn(inFull(name).trim());
    const built = await this.project.index.named(fileName.replace(/\.(tga|png)$/i, '.paa'));
    return built.length > 0 ? built : this.project.index.named(fileName);
  }

  #conversionFor({ target }: GameName): (Fix & { kind: 'convert' }) | undefined {
    if (extensionOf(target) !== 'paa') return undefined;
    for (const extension of SOURCE_EXTENSIONS) {
      const source = this.paths.resolve(`${withoutExtension(target)}.${extension}`);
      if (source.kind === 'file') return conversionFix(source.path);
    }
    return undefined;
  }
}

export function conversionFix(from: string, to = `${withoutExtension(from)}.paa`) {
  return { kind: 'convert', label: `Convert ${fileNameIn(from)}`, from, to } as const;
}

function inFull({ target, implied }: GameName): string {
  const lacksIt = implied && target.trim() !== '' && !target.toLowerCase().endsWith(`.${implied}`);
  return lacksIt ? `${target}.${implied}` : target;
}
