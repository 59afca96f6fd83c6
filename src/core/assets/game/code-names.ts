import {
  extensionOf,
  folderOf,
  foldersAbove,
  foldName,
  isInside,
  nameOf,
  relativePath,
  resolvePath,
} from '../../files/path';
import { isRemote } from '../../formats/url';
import {
  foldGamePath,
  IMPLIED_EXTENSIONS,
  isGameData,
  joinGamePath,
} from '../../materials/game-paths/game-path';
import { GAP } from '../../materials/game-paths/path-table';
import { findBuilt } from '../../materials/game-paths/resolve';
import { fileNameIn } from '../../packs/resolve/find-path';
import type { Reference } from '../asset-type';
import type { Collector, GameName } from './collector';
import {
  checkName,
  type Demand,
  reportForeign,
  reportMissing,
  resolveName,
  spellingsOf,
} from './game-names';
import { innerLiterals, type Literal } from './literals';

/**
 * What the game does with a stretch of text. It loads what a config names, and may run what a
 * script names. A skipped branch or a macro's definition is not used, so nothing in it is missing.
 */
export type Standing = Demand | 'skipped' | 'defined';

const ASSET_EXTENSIONS = new Set(
  `paa pac tga png jpg jpeg edds rvmat emat bisurf p3d xob rtm anm wss ogg wav ogv lip bikb fxy
   sqf sqs fsm hpp html xml layout imageset styles ptc wrp`.split(/\s+/),
);
/** Markup, code or a sentence. */
const NOT_A_PATH = /[<>|*?;="$,{}[\]\t\r\n]|^[^\\/]*\s[^]*[\\/]|\s[\\/]|[\\/]\s|'\s|\s'/;
/** What `format` and its kin fill in, or a macro's argument. */
const PLACEHOLDER = /%(?:\d+|[sd])/g;
const LOADS_A_FILE = /^(exec(VM|FSM)?|preprocessFile(LineNumbers)?|loadFile|compileScript)$/i;
const LONGEST_PATH = 1024;

type Origin = Pick<Reference, 'root'> & { readonly base: string };

/** Tells which strings of a config or a script name files or folders, and how surely. */
export class CodeNames {
  /** The folder that names run from before they are tried as game paths. */
  readonly #origin: Origin | undefined;

  constructor(private readonly found: Collector) {
    const { paths, owner } = found;
    const mission = paths.missionOf(owner);
    if (foldName(nameOf(owner)) === 'mod.cpp') this.#origin = { base: folderOf(owner) };
    else if (mission) this.#origin = { base: mission.folder, root: 'mission' };
  }

  add(literal: Literal, standing: Standing): void {
    const { text, key, rest = '' } = literal;
    if (isRemote(text) || /^(#\(|\$\w+:)/.test(text)) return;
    const hasQuotes = /["']/.test(text);
    if (text.length <= LONGEST_PATH && !NOT_A_PATH.test(text)) {
      const isModel = key.toLowerCase() === 'model';
      const implied = isModel ? ['p3d'] : hasExtension(text) ? [] : IMPLIED_EXTENSIONS;
      // Not a spread: one with a new key after it leaves garbage that only a full collection frees.
      const name = Object.assign(this.found.nameAt(literal, key || 'path'), { implied });
      const pattern = (text + rest).replace(PLACEHOLDER, GAP);
      const isPattern = pattern !== text;
      const isWhole = !isPattern || hasAssetExtension(text);
      if (isWhole && this.addFile(name, isDemand(standing) ? standing : 'named')) return;
      if (isPattern) this.#addPattern(literal, pattern, standing);
      else if (!hasQuotes || !text.includes(' ')) this.#addUnresolved(literal, name, standing);
    }
    for (const inner of hasQuotes ? innerLiterals(literal) : [])
      this.add(inner, standing === 'loaded' ? 'named' : standing);
  }

  /** Adds a name if it leads to a file. */
  addFile(name: GameName, weight: Demand): boolean {
    const path = this.#findLocal(name);
    if (path !== undefined) this.found.add(name, { weight, path, ...this.#origin });
    else if (resolveName(this.found.paths, name).kind === 'file')
      checkName(this.found, name, weight);
    else return false;
    return true;
  }

  /** Adds a name that should lead to a file, and does not. */
  addMissing(name: GameName, weight: Demand, cause?: string): void {
    const { found } = this;
    const origin = this.#origin;
    const { kind } = resolveName(found.paths, name);
    const isGamePath =
      /^[\\/@]/.test(name.target) || (kind !== 'foreign' && /[\\/]/.test(name.target));
    if (!origin || (isGamePath && !this.#startsWithOwnFolder(name.target)) || kind === 'game') {
      if (cause === undefined || kind !== 'missing') checkName(found, name, weight);
      else {
        found.add(name, { weight, root: 'prefix' });
        reportMissing(found, name, weight, () => undefined, cause);
      }
      return;
    }
    found.add(name, { weight, ...origin });
    const format = (file: string) =>
      isInside(origin.base, file) ? joinGamePath(relativePath(origin.base, file)) : undefined;
    reportMissing(found, name, weight, format, cause);
  }

  /** The project folder that a name leads to, and how. */
  folderAt(written: string): Pick<Reference, 'path' | 'root' | 'base' | 'files'> | undefined {
    const { paths } = this.found;
    const key = this.#localKey(written);
    const local = key === undefined ? [] : paths.inProject.fitting(`${key}\\${GAP}`);
    const path = foldersAbove(local[0] ?? '').find((folder) => foldGamePath(folder) === key);
    if (path !== undefined) return { path, files: local, ...this.#origin };
    const files = paths.inGame.fitting(`${foldGamePath(written)}\\${GAP}`);
    return files.length === 0
      ? undefined
      : { path: paths.folderAt(written), files, root: 'prefix' };
  }

  #addUnresolved(literal: Literal, name: GameName, standing: Standing): void {
    const { found } = this;
    const { text, key, isTail } = literal;
    const { kind } = resolveName(found.paths, name);
    const hasFolder = /[^\\/][\\/]+[^\\/]/.test(text);
    const isFile = hasAssetExtension(text) || (name.implied?.length === 1 && hasFolder);
    const isConfig = standing === 'loaded' && !isTail;
    // A mission's folder has a dot in its name.
    const folder = hasFolder && !isFile && !isTail ? this.folderAt(text) : undefined;
    if (folder?.path !== undefined && isConfig) {
      found.add(name, { weight: 'named', ...folder });
      return;
    }
    if (folder ?? (!hasExtension(text) && !isFile && !isConfig)) {
      if (this.#addPattern(literal, text + GAP, standing)) return;
    }

    if (isDemand(standing) && !isTail && this.#shouldExist(literal, kind, isFile, isConfig)) {
      // A script module's folder may be left out.
      this.addMissing(name, key.toLowerCase() === 'files' && !isFile ? 'named' : standing);
      return;
    }
    if (isFile && kind !== 'game' && this.#addPattern(literal, text, standing)) return;
    if (isTail || !(hasFolder || isFile) || (kind === 'missing' && hasFolder && isDemand(standing)))
      return;
    const isCounted = isFile && isDemand(standing);
    found.add(name, { weight: isCounted ? 'outside' : 'passed-over', root: 'prefix' });
    if (kind === 'foreign' && isDemand(standing)) reportForeign(found, name, 'named');
  }

  /** Whether a string that leads nowhere is surely meant as a path. */
  #shouldExist({ text, key, form }: Literal, kind: string, isFile: boolean, isConfig: boolean) {
    const hasFolder = /[^\\/][\\/]+[^\\/]/.test(text);
    const isSaid = isConfig && form === 'quoted';
    if (kind === 'missing' && hasFolder) {
      if (!hasExtension(text)) return isConfig && !/\s/.test(text);
      const folder = text.replace(/[\\/]+[^\\/]*$/, '');
      return (
        isFile || isConfig || (/[^\\/][\\/]/.test(folder) && this.folderAt(folder) !== undefined)
      );
    }
    if (!this.#origin || kind === 'absolute') return isSaid && isFile && hasFolder;
    if (this.#startsWithOwnFolder(text)) return isFile || (isSaid && !/\s/.test(text));
    if (kind === 'game' || /^[\\/@.]/.test(text) || !isFile) return false;
    // A mission may also name another mod's file without the leading backslash.
    const isShort = text.split(/[\\/]+/).length <= 2;
    if (isSaid && nameOf(this.found.owner).toLowerCase() !== 'mission.sqm')
      return this.#origin.root !== undefined || isShort;
    return LOADS_A_FILE.test(key) || (isSaid && isShort);
  }

  /** Counts every file that fits as used. Returns whether any does. */
  #addPattern(literal: Literal, pattern: string, standing: Standing): boolean {
    const { found } = this;
    const { paths } = found;
    const label = literal.key || 'pattern';
    const weight = standing === 'defined' ? 'passed-over' : 'pattern';
    const [fixed = ''] = literal.text.split(PLACEHOLDER);
    const isOpen = pattern.includes(GAP) && !hasExtension(pattern);
    const key = foldGamePath(isOpen ? pattern + GAP : pattern);
    const folderEnd = fixed.search(/[\\/]+[^\\/]*$/);
    const folder = fixed.slice(0, Math.max(0, folderEnd));
    // `"my_mod/" + name` is as likely to end up in the profile folder.
    const isVague = !this.#origin && /^[^\\]*\\\0*$/.test(key);

    if (folder !== '' && !literal.isTail && pattern.includes(GAP) && !isVague) {
      const whole = isOpen && fixed === literal.text ? this.folderAt(fixed) : undefined;
      const at = whole ?? this.folderAt(folder);
      const local = at?.base === undefined ? undefined : this.#localKey(key);
      const files =
        local === undefined ? paths.inGame.fitting(key) : paths.inProject.fitting(local);
      const length = whole ? fixed.replace(/[\\/]+$/, '').length : folder.length;
      const name = found.nameAt({ start: literal.start, end: literal.start + length }, label);
      if (at) found.add(name, { ...at, weight, files });
      else if (!isGameData(folder)) found.add(name, { weight: 'passed-over', root: 'prefix' });
      if (at) return true;
    }

    // What starts it is not known, so it stands for the files whose paths end like it.
    const ending = key.replace(/^\0+\\?/, '');
    if (!hasAssetExtension(ending) || /^[\0\\]*\.\w+$/.test(ending) || standing === 'defined')
      return false;
    const startsAName = !literal.isTail && !/^\0[^\\]/.test(key);
    const all = paths.inGame.fitting(
      `${GAP}${startsAName || /^[\\/]/.test(fixed) ? '\\' : ''}${ending}`,
    );
    const own = paths.prefixOf(folderOf(found.owner)).folder;
    const files = all.some((file) => isInside(own, file))
      ? all.filter((file) => isInside(own, file))
      : all;
    if (files.length > 0) found.add(found.nameAt(literal, label), { weight, files });
    return files.length > 0;
  }

  #findLocal(name: GameName): string | undefined {
    const keys = this.#origin
      ? spellingsOf(name).flatMap((each) => this.#localKey(each) ?? [])
      : [];
    return keys
      .map((key) => findBuilt(this.found.paths.inProject, key))
      .find((path) => path !== undefined);
  }

  #startsWithOwnFolder(written: string): boolean {
    const key = this.#localKey(/^[\\/]?([^\\/]+)[\\/]/.exec(written)?.[1] ?? '..');
    return key !== undefined && this.found.paths.inProject.fitting(`${key}\\${GAP}`).length > 0;
  }

  /** A mission's sounds are found from its folder even behind a backslash. */
  #localKey(written: string): string | undefined {
    if (!this.#origin || written.startsWith('..')) return undefined;
    const path = resolvePath(this.#origin.base, written.trim().replace(/^[\\/]/, ''));
    return path === undefined || path === this.#origin.base ? undefined : foldGamePath(path);
  }
}

function isDemand(standing: Standing): standing is Demand {
  return standing === 'loaded' || standing === 'named';
}

function hasExtension(text: string): boolean {
  return /\.[a-z]\w{0,7}\s*$/i.test(text);
}

function hasAssetExtension(text: string): boolean {
  return ASSET_EXTENSIONS.has(extensionOf(`_${fileNameIn(text.trim())}`));
}
