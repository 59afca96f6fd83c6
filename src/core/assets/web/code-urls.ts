import type { Diagnostic } from '../../base/problem';
import type { Project } from '../../context/project';
import { foldersThatFit, nearness, usualWebRoots } from '../../context/web-folders';
import {
  extensionOf,
  folderOf,
  foldName,
  nameOf,
  relativePath,
  resolvePath,
  withoutExtension,
} from '../../files/path';
import { isFromSiteRoot, pathOfUrl } from '../../formats/url';
import type { Literal } from '../../formats/web/literal';
import { foldGamePath } from '../../materials/game-paths/game-path';
import { GAP, type PathTable } from '../../materials/game-paths/path-table';
import type { Reference } from '../asset-type';
import { offer, onRequest } from '../relative-references';

type Origin = Pick<Reference, 'root'> & { readonly base: string };

const LONGEST_PATH = 400;
/** Markup, an escape, a URL with a scheme, or a sentence. */
const NOT_A_PATH = /[<>|*\\{}\r\n\t]|^[a-z][a-z\d+.-]*:|^\/\/|^[\s#?]|\s$|\s\/|\/\s/i;
/** A loader puts this folder before other names, each of which is written somewhere else. */
const SETS_A_BASE = /^(set)?(base_?(path|url)|(resource|texture)?path)$/i;
const MODULE_EXTENSIONS = ['ts', 'tsx', 'js', 'jsx', 'mjs', 'mts', 'json'];

/** Tells which literals of a script, a page or a style sheet name files, and how surely. */
export class CodeUrls {
  readonly diagnostics: Diagnostic[] = [];
  /** The folders that this file spells, and then the usual web roots. */
  readonly #roots: string[];

  constructor(
    private readonly project: Project,
    private readonly owner: string,
    private readonly files: PathTable,
  ) {
    this.#roots = [...usualWebRoots(owner), project.servedFrom ?? `/${project.name}`];
  }

  /** Takes the literals in the order of the text, since a folder holds for the names after it. */
  async referencesOf(literal: Literal): Promise<Reference[]> {
    const { text, pieces } = literal;
    if (text.length > LONGEST_PATH || NOT_A_PATH.test(text)) return [];
    const isFile = extensionOf(pathOfUrl(text)) !== '' || literal.kind === 'import';
    const whole = isFile && !/\/$/.test(text) ? await this.#asFile(literal) : [];
    if (whole.length > 0) return whole;
    if (pieces) return this.#asPattern(literal, pieces);
    const folder = await this.#asFolder(literal);
    return folder.length > 0 || !isFile ? folder : this.#asMissing(literal);
  }

  #originsOf({ kind, text }: Literal): Origin[] {
    const own = kind === 'string' || isFromSiteRoot(text) ? [] : [{ base: folderOf(this.owner) }];
    const roots = kind === 'import' ? [] : this.#roots;
    return [...own, ...roots.map((base) => ({ base, root: 'web' as const }))];
  }

  async #asFile(literal: Literal): Promise<Reference[]> {
    const { index } = this.project;
    const name = nameAt(literal, literal.text.length);
    // Most strings are turned away here, without a look at any folder.
    const mayExist =
      literal.kind !== 'string' || this.files.named(foldName(nameOf(name.target))).length > 0;
    if (!mayExist) return [];
    for (const origin of this.#originsOf(literal)) {
      const wanted = resolvePath(origin.base, name.target);
      for (const spelling of wanted === undefined ? [] : spellingsOf(wanted, literal)) {
        const path = await index.findFile(spelling);
        if (path === undefined) continue;
        if (path.normalize() !== spelling.normalize())
          this.#report('case-mismatch', name, origin, [path]);
        const isIndex = folderOf(spelling) === wanted;
        const found = isIndex ? { path: folderOf(path), files: [path] } : { path };
        return [{ ...name, ...origin, ...found, weight: 'named' }];
      }
    }
    return literal.kind === 'import' ? [] : this.#byTail(name);
  }

  /** A name that is joined to a folder elsewhere. It is sure only with a folder of its own, and one answer. */
  async #byTail(name: ReturnType<typeof nameAt>): Promise<Reference[]> {
    const tail = name.target.replace(/^((\.\.?|[@~])\/)+/, '');
    const fitting = await foldersThatFit(this.project, tail);
    const most = fitting.reduce((best, base) => Math.max(best, nearness(this.owner, base)), 0);
    const bases = fitting.filter((base) => nearness(this.owner, base) === most);
    const isSure = bases.length === 1 && tail.includes('/') && !/^(\.\.|[@~])\//.test(name.target);
    return Promise.all(
      bases.map(async (base): Promise<Reference> => {
        const path = await this.project.index.findFile(resolvePath(base, tail) ?? '');
        const found = isSure ? { path } : { files: path === undefined ? [] : [path] };
        return { ...name, ...found, base, root: 'web', weight: isSure ? 'named' : 'pattern' };
      }),
    );
  }

  async #asFolder(literal: Literal): Promise<Reference[]> {
    const { text, key } = literal;
    const setsBase = SETS_A_BASE.test(key) && (key !== 'path' || text.includes('/'));
    if (!setsBase && (!text.includes('/') || literal.kind !== 'string')) return [];
    const name = nameAt(literal, text.replace(/\/+$/, '').length);
    const at = await this.#folderAt(literal, name.target);
    if (!at) return [];
    this.#roots.unshift(at.path);
    const files = setsBase || !text.endsWith('/') ? [] : this.#fitting(`${at.path}/${GAP}`);
    return [{ ...name, ...at, weight: 'pattern', files }];
  }

  /** Every file that fits counts as used, and the folder that is written follows a move. */
  async #asPattern(literal: Literal, pieces: readonly (string | null)[]): Promise<Reference[]> {
    const pattern = pieces
      .map((piece) => piece ?? GAP)
      .join('')
      .replace(/[?#][^]*$/, '');
    if (NOT_A_PATH.test(pattern)) return [];
    const name = nameAt(literal, Math.max(0, literal.text.lastIndexOf('/')));
    const rest = pattern
      .slice(pattern.indexOf(literal.text) + name.span.end - literal.start)
      .replace(/^\//, '');
    const at = await this.#folderAt(literal, name.target);
    if (at) {
      const files = this.#fitting(`${at.path}/${rest}`);
      return [{ ...name, ...at, weight: 'pattern', files }];
    }
    // `key + '.png'` would fit every picture, and says nothing of any.
    const fileName = nameOf(pattern);
    const isTelling =
      name.target === '' && /\w{2}/.test(fileName.replace(/\.\w*$/, '')) && /\.\w+$/.test(fileName);
    const files = isTelling
      ? this.#fitting(`${GAP}${pattern.startsWith(GAP) ? '' : '/'}${rest}`)
      : [];
    return files.length > 0
      ? [{ ...nameAt(literal, literal.text.length), weight: 'pattern', files }]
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

  /** A path to an asset is missing if it starts in a folder of the project. Scripts may be built later. */
  async #asMissing(literal: Literal): Promise<Reference[]> {
    const name = nameAt(literal, literal.text.length);
    const isAsset = !['text', 'archive', undefined].includes(this.project.typeNameOf(name.target));
    const start = /^((?:\.\.?\/)*[^./][^/]*)\//.exec(name.target)?.[1];
    const [own] = this.#originsOf(literal);
    const isBeside = own && !own.root && resolvePath(own.base, name.target) !== undefined;
    const origin = isBeside ? own : await this.#folderAt(literal, start ?? '');
    if (!isAsset || !origin) return [];
    this.#report('missing-file', name, origin, await this.project.index.named(nameOf(name.target)));
    return [{ ...name, base: origin.base, root: origin.root, weight: 'named' }];
  }

  #report(
    code: 'missing-file' | 'case-mismatch',
    { target, span }: Pick<Reference, 'target' | 'span'>,
    { base }: Origin,
    meant: readonly string[],
  ): void {
    const message =
      code === 'missing-file'
        ? `"${target}" does not exist.`
        : `"${target}" is spelt "${meant[0] ?? ''}" on disk. It will not load where letter case counts.`;
    const fixes = offer(meant, (file) => relativePath(base, file));
    this.diagnostics.push(
      onRequest({ code, severity: 'warning', message, span, target, ...fixes }),
    );
  }
}

function nameAt({ text, start, key }: Literal, length: number) {
  const span = { start, end: start + length };
  return { target: pathOfUrl(text.slice(0, length)), span, label: key || 'path' };
}

/** A module is named without its extension, by that of its build, or by its folder. */
function spellingsOf(path: string, { kind }: Literal): string[] {
  if (kind !== 'import') return [path];
  const stems = [/\.[cm]?js$/.test(path) ? withoutExtension(path) : path, `${path}/index`];
  return [path, ...stems.flatMap((stem) => MODULE_EXTENSIONS.map((ending) => `${stem}.${ending}`))];
}
