import { asWarning, type Diagnostic } from '../../base/problem';
import type { Project } from '../../context/project';
import { foldersThatFit, sharedDepth, usualWebRoots } from '../../context/web-folders';
import {
  extensionOf,
  folderOf,
  foldName,
  joinPath,
  nameOf,
  relativePath,
  resolvePath,
  withoutExtension,
} from '../../files/path';
import { isFromSiteRoot, pathOfUrl } from '../../formats/url';
import type { Literal } from '../../formats/web/literal';
import { foldGamePath } from '../../materials/game-paths/game-path';
import { GAP, type PathTable } from '../../materials/game-paths/path-table';
import { caseMismatch, missingFile } from '../../packs/resolve/find-path';
import type { Reference } from '../asset-type';
import { suggest, withManualFixes } from '../relative-references';

type Origin = Pick<Reference, 'root'> & { readonly base: string };
type Name = Pick<Reference, 'target' | 'span' | 'label'>;

const LONGEST_PATH = 400;
/** Markup, an escape, a URL with a scheme, or a sentence. */
const NOT_A_PATH = /[<>|*{}\r\n\t]|\\[^'"`$]|^[a-z][a-z\d+.-]*:|^\/\/|^[\s#?]|\s$|\s\/|\/\s/i;
/** A loader puts this folder before the names that it is given from then on. */
const SETS_THE_BASE = /^set(Path|BaseURL)$/;
/** What a key, a variable or a function is called that takes a folder or a part of a path. */
const TAKES_A_PATH =
  /(path|dir|directory|folder|base|baseurl|assets?_?(root|url)?|^src|load\w*|^join)$/i;
/** Phaser's loader takes a key first, and makes the URL from it where none follows. */
const TAKES_A_KEY = /^load\.(?!set)/;
const MODULE_EXTENSIONS = ['ts', 'tsx', 'js', 'jsx', 'mjs', 'mts', 'json'];

/**
 * Tells which literals of a script, a page or a style sheet name files. A reference has a `path`,
 * and is rewritten, only if it is sure: keys, frames, routes and MIME types look like paths too.
 */
export class CodeUrls {
  readonly diagnostics: Diagnostic[] = [];
  readonly #roots: readonly string[];
  /** The folders that this file has spelt so far, the latest first. */
  readonly #spelt: string[] = [];
  #loaderBase: string | undefined;

  constructor(
    private readonly project: Project,
    private readonly owner: string,
    private readonly files: PathTable,
  ) {
    this.#roots = [...usualWebRoots(owner), project.servedFrom ?? `/${project.name}`];
  }

  /** Takes the literals in the order of the text, since a folder holds for the names after it. */
  async referencesOf(literal: Literal): Promise<Reference[]> {
    const { text, pieces, callee = '', position } = literal;
    if (text.length > LONGEST_PATH || NOT_A_PATH.test(text)) return [];
    if (position && TAKES_A_KEY.test(callee)) {
      const base = this.#loaderBase ?? '';
      const stem = patternOf(pieces ?? [text]);
      return position === 'only'
        ? this.#doubtful(literal, `${joinPath(base, stem)}.${GAP}`, base)
        : [];
    }
    const isFile = extensionOf(pathOfUrl(text)) !== '' || literal.kind === 'import';
    const whole = isFile && !text.endsWith('/') ? await this.#asFile(literal) : [];
    if (whole.length > 0) return whole;
    if (pieces) return this.#asPattern(literal, patternOf(pieces));
    const folder = await this.#asFolder(literal);
    return folder.length > 0 || !isFile ? folder : this.#asMissing(literal);
  }

  #originsOf({ kind, text, callee = '' }: Literal): Origin[] {
    const own = kind === 'string' || isFromSiteRoot(text) ? [] : [{ base: folderOf(this.owner) }];
    const isBased =
      this.#loaderBase !== undefined && /load/i.test(callee) && !/\.set\w+$/.test(callee);
    const roots =
      kind === 'import' ? [] : [...(isBased ? [this.#loaderBase ?? ''] : []), ...this.#roots];
    return [...own, ...roots.map((base) => ({ base, root: 'web' as const }))];
  }

  async #asFile(literal: Literal): Promise<Reference[]> {
    const name = nameAt(literal);
    // Most strings are turned away here, without a look at any folder.
    if (literal.kind === 'string' && this.files.named(foldName(nameOf(name.target))).length === 0)
      return [];
    for (const origin of literal.pieces?.[0] === null ? [] : this.#originsOf(literal)) {
      const wanted = resolvePath(origin.base, name.target);
      for (const spelling of wanted === undefined ? [] : spellingsOf(wanted, literal)) {
        const path = await this.project.index.findFile(spelling);
        if (path === undefined) continue;
        if (path.normalize() !== spelling.normalize())
          this.#report(caseMismatch(name.target, path), name, origin, [path]);
        const found =
          folderOf(spelling) === wanted ? { path: folderOf(path), files: [path] } : { path };
        return [{ ...name, ...origin, ...found, weight: 'named' }];
      }
    }
    return literal.kind === 'import' ? [] : this.#byTail(name);
  }

  /** A name that is joined to a folder elsewhere: one that this file spells, else the nearest that fit. */
  async #byTail(name: Name): Promise<Reference[]> {
    const tail = name.target.replace(/^((\.\.?|[@~])\/)+/, '');
    const fitting = await foldersThatFit(this.project, tail);
    const base = this.#spelt.find((folder) => fitting.includes(folder));
    const most = fitting.reduce(
      (best, folder) => Math.max(best, sharedDepth(this.owner, folder)),
      0,
    );
    const bases =
      base === undefined
        ? fitting.filter((each) => sharedDepth(this.owner, each) === most)
        : [base];
    const files = bases.flatMap((folder) => this.#fitting(resolvePath(folder, tail) ?? ''));
    return files.length > 0 ? [{ ...name, weight: 'pattern', root: 'web', base, files }] : [];
  }

  async #asFolder(literal: Literal): Promise<Reference[]> {
    const { text, key } = literal;
    const isSure = isSurelyAFolder(literal, text);
    if (literal.kind !== 'string' || !(isSure || text.endsWith('/'))) return [];
    const name = nameAt(literal, text.replace(/\/+$/, '').length);
    const at = await this.#folderAt(literal, name.target);
    if (!at) return [];
    const all = `${at.path}/${GAP}`;
    if (!isSure) return this.#doubtful(literal, all, at.base);
    this.#spelt.unshift(at.path);
    if (SETS_THE_BASE.test(key)) this.#loaderBase = at.path;
    // The names that a loader puts behind its folder are each written somewhere.
    const isBase = /(path|url)$/i.test(key) || !text.endsWith('/');
    return [{ ...name, ...at, weight: 'pattern', files: isBase ? [] : this.#fitting(all) }];
  }

  /** Every file that fits counts as used, and the folder that is written follows a move. */
  async #asPattern(literal: Literal, pattern: string): Promise<Reference[]> {
    if (NOT_A_PATH.test(pattern)) return [];
    const length = Math.max(0, literal.text.lastIndexOf('/'));
    const name = nameAt(literal, length);
    const hasExtension = /\.[a-z]\w*$/i.test(pattern);
    const at = await this.#folderAt(literal, name.target);
    if (at) {
      const whole = `${at.path}/${pattern.slice(pattern.indexOf(literal.text) + length + 1)}`;
      return hasExtension || isSurelyAFolder(literal, name.target)
        ? [{ ...name, ...at, weight: 'pattern', files: this.#fitting(whole) }]
        : this.#doubtful(literal, whole, at.base);
    }
    if (!hasExtension) return [];
    const [base] = this.#spelt;
    const below = base === undefined ? [] : this.#doubtful(literal, `${base}/${pattern}`, base);
    // `key + '.png'` would fit every picture in the project, and says nothing of any.
    const isTelling = /\w{2}/.test(pattern.replace(/\.\w*$/, ''));
    if (below.length > 0 || !isTelling) return below;
    return this.#doubtful(literal, pattern.startsWith(GAP) ? pattern : `${GAP}/${pattern}`);
  }

  /** A literal that may be a path: files that fit count as used, and a move lists it but leaves it. */
  #doubtful(literal: Literal, pattern: string, base?: string): Reference[] {
    const files = this.#fitting(pattern);
    return files.length > 0
      ? [{ ...nameAt(literal), weight: 'pattern', root: 'web', base, files }]
      : [];
  }

  async #folderAt(literal: Literal, target: string) {
    if (!/[^./]/.test(target)) return undefined;
    for (const origin of this.#originsOf(literal)) {
      const wanted = resolvePath(origin.base, target);
      const found = wanted === undefined ? undefined : await this.project.index.find(wanted);
      if (found?.kind === 'folder') return { ...origin, path: found.path };
    }
    return undefined;
  }

  #fitting(pattern: string): readonly string[] {
    return this.files.fitting(foldGamePath(pattern));
  }

  /**
   * A path to an asset is missing if it starts in a folder of the project, or is given to a loader
   * that has one. Scripts may be built later.
   */
  async #asMissing(literal: Literal): Promise<Reference[]> {
    const name = nameAt(literal);
    const isAsset = !['text', 'archive', undefined].includes(this.project.typeNameOf(name.target));
    const start = /^((?:\.\.?\/)*[^./][^/]*)\//.exec(name.target)?.[1];
    const [own] = this.#originsOf(literal);
    const isBeside = own && !own.root && resolvePath(own.base, name.target) !== undefined;
    const isBased = own?.root && own.base === this.#loaderBase && isLoadersUrl(literal);
    const origin = isBeside
      ? own
      : ((await this.#folderAt(literal, start ?? '')) ?? (isBased && own));
    if (!isAsset || !origin) return [];
    const meant = await this.project.index.named(nameOf(name.target));
    this.#report(missingFile(name.target), name, origin, meant);
    return [{ ...name, base: origin.base, root: origin.root, weight: 'named' }];
  }

  /** Always a warning with manual fixes, since the string may be no path at all. */
  #report(fault: Diagnostic, { target, span }: Name, { base }: Origin, meant: readonly string[]) {
    const fixes = suggest(meant, (file) => relativePath(base, file));
    this.diagnostics.push(withManualFixes({ ...asWarning(fault), span, target, ...fixes }));
  }
}

function nameAt({ text, start, key }: Literal, length = text.length): Name {
  const target = pathOfUrl(text.slice(0, length).replace(/\\(.)/g, '$1'));
  return { target, span: { start, end: start + length }, label: key || 'path' };
}

function patternOf(pieces: readonly (string | null)[]): string {
  return pieces
    .map((piece) => piece ?? GAP)
    .join('')
    .replace(/[?#][^]*$/, '');
}

/** One word may be anything, unless what takes it says otherwise. A router's `path` starts with a slash. */
function isSurelyAFolder({ key, callee = '', position }: Literal, text: string): boolean {
  if (/[^./]\/[^/]|^\.\.?\//.test(text)) return true;
  const isTaken = TAKES_A_PATH.test(key) || (position !== undefined && TAKES_A_PATH.test(callee));
  return isTaken && !(key === 'path' && text.startsWith('/'));
}

/** What `loader.load` takes first, and Phaser's loader after the key. */
function isLoadersUrl({ key, callee = '', position }: Literal): boolean {
  return TAKES_A_KEY.test(callee) ? key !== 'key' : !!position && /\.load(Async)?$/.test(callee);
}

/** A module is named without its extension, by that of its build, or by its folder. */
function spellingsOf(path: string, { kind }: Literal): string[] {
  if (kind !== 'import') return [path];
  const stems = [/\.[cm]?js$/.test(path) ? withoutExtension(path) : path, `${path}/index`];
  return [path, ...stems.flatMap((stem) => MODULE_EXTENSIONS.map((ending) => `${stem}.${ending}`))];
}
