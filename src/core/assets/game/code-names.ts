import type { Project } from '../../context/project';
import {
  extensionOf,
  folderOf,
  foldersAbove,
  joinPath,
  nameOf,
  resolvePath,
} from '../../files/path';
import { fileNameIn, isRemote } from '../../packs/resolve/find-path';
import type { Reference } from '../asset-type';
import type { GameName, GameNames } from './game-names';
import { innerLiterals, type Literal } from './literals';

const ASSET_EXTENSIONS = new Set(
  `paa pac tga png jpg jpeg edds rvmat bisurf p3d rtm anm wss ogg wav ogv
   sqf sqs fsm hpp html xml layout imageset styles wrp`.split(/\s+/),
);
/** The engine adds these to the names of models, pictures, sounds and animations. */
const IMPLIED = ['p3d', 'paa', 'wss', 'ogg', 'wav', 'rtm'];
/** Markup, code, a sentence, or a name with a gap for a macro or `format` to fill. */
const NOT_A_PLAIN_PATH = /[<>|*?;=%"$#,{}[\]\t]|^[^\\/]*\s|\s[\\/]|['"]\s|\s['"]/;
/** CBA's macros, which nearly every mod that uses macros uses: a path from this addon, or another. */
const ADDON_MACRO = /\bQ*PATHTO(?:E?F|_E?R)\(\s*(?:(\w+)\s*,\s*)?$/;
const MISSION_FILES = ['description.ext', 'mission.sqm'];

/** Tells which literals of a config or a script name files or folders, and how surely. */
export class CodeNames {
  readonly folders: Reference[] = [];
  #mission: Promise<string | undefined> | undefined;

  /** A config's whole strings are checked. Elsewhere a name counts only where it leads somewhere. */
  constructor(
    private readonly project: Project,
    private readonly owner: string,
    private readonly names: GameNames,
    private readonly isConfig: boolean,
  ) {}

  async add(literal: Literal): Promise<void> {
    const { text: target, span, key, isWhole } = literal;
    if (target === '' || isRemote(target) || target.startsWith('#(')) return;
    const isModel = key.toLowerCase() === 'model' && this.isConfig;
    const label = key.replace('#', '') || 'path';
    const name = { target, span, label, implied: isModel ? 'p3d' : undefined };
    if ((await this.#addRelative(literal, name)) || this.#addFound(name)) return;

    const isFile = isModel || ASSET_EXTENSIONS.has(extensionOf(fileNameIn(target)));
    const isPlain = /[\\/]/.test(target) && !NOT_A_PLAIN_PATH.test(target);
    const isSure = isFile && isPlain && isWhole && key !== '#include' && this.isConfig;
    if (isSure && (await this.#missionFolder()) === undefined) await this.names.check(name);
    else if (/["']/.test(target)) for (const inner of innerLiterals(literal)) await this.add(inner);
    else {
      if (isFile && this.isConfig) this.names.add(name, { unchecked: true });
      await this.#addFolder(name);
    }
  }

  #addFound(name: GameName): boolean {
    const isPath = /[\\/]/.test(name.target) && !name.target.includes('.');
    for (const implied of [name.implied, ...(isPath ? IMPLIED : [])]) {
      const resolution = this.names.resolve({ ...name, implied });
      if (resolution.kind !== 'file') continue;
      this.names.add(name, { path: resolution.path });
      return true;
    }
    return false;
  }

  async #addRelative(literal: Literal, name: GameName): Promise<boolean> {
    const macro = ADDON_MACRO.exec(literal.before);
    const base = macro ? await this.#addonFolder(macro[1]) : await this.#plainBase(literal);
    const wanted = base === undefined ? undefined : resolvePath(base, name.target);
    if (wanted === undefined) return false;
    for (const ending of ['', ...(macro ? IMPLIED.map((implied) => `.${implied}`) : [])]) {
      const path = await this.project.index.findFile(wanted + ending);
      if (path === undefined) continue;
      // The macro's definition is not read, so this is what it means by convention only.
      this.names.add(name, { path, base, isGamePath: false, unchecked: macro !== null });
      return true;
    }
    return false;
  }

  async #plainBase({ key }: Literal): Promise<string | undefined> {
    const isLocal = key === '#include' || nameOf(this.owner).toLowerCase() === 'mod.cpp';
    return isLocal ? folderOf(this.owner) : this.#missionFolder();
  }

  async #addonFolder(other: string | undefined): Promise<string> {
    const prefix = this.names.paths.prefixOf(folderOf(this.owner));
    const own = prefix.file ? prefix.folder : await this.#nearestWith(['config.cpp']);
    const folder = own ?? folderOf(this.owner);
    return other === undefined ? folder : joinPath(folderOf(folder), other);
  }

  /** A mission's paths run from its own folder. */
  #missionFolder(): Promise<string | undefined> {
    return (this.#mission ??= this.#nearestWith(MISSION_FILES));
  }

  async #nearestWith(files: readonly string[]): Promise<string | undefined> {
    for (const folder of foldersAbove(this.owner)) {
      for (const file of files) {
        if (await this.project.index.findFile(joinPath(folder, file))) return folder;
      }
    }
    return undefined;
  }

  /** The longest start of a name that is a folder: all of `my_mod/scripts`, part of `my_mod\ui\%1.paa`. */
  async #addFolder({ target, span, label }: GameName): Promise<void> {
    const cuts = [...target.matchAll(/(?<=[^\\/])[\\/]/g)].map(({ index }) => index);
    if (cuts.length === 0) return;
    if (!/[\\/]$/.test(target)) cuts.push(target.length);
    for (const cut of cuts.reverse()) {
      const start = target.slice(0, cut);
      const path = await this.names.folderAt(start);
      if (path === undefined) continue;
      const part = { start: span.start, end: span.start + cut };
      this.folders.push({ target: start, span: part, label, path, isGamePath: true });
      return;
    }
  }
}
