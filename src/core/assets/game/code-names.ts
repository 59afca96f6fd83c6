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
const LONGEST_PATH = 1024;

/** Where a name that is no game path runs from. */
interface Origin extends Pick<Reference, 'isConfined' | 'unchecked'> {
  readonly base: string;
}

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
    if (target.length > LONGEST_PATH) return this.#addInner(literal);
    const isModel = key.toLowerCase() === 'model' && this.isConfig;
    const label = key.replace('#', '') || 'path';
    const name = { target, span, label, implied: isModel ? 'p3d' : undefined };
    const origin = await this.#originOf(literal);
    if ((origin && (await this.#addRelative(name, origin))) || this.#addFound(name)) return;

    const hasFolder = /[\\/]/.test(target);
    const isFile = (isModel && hasFolder) || ASSET_EXTENSIONS.has(extensionOf(fileNameIn(target)));
    const isPlain = hasFolder && !NOT_A_PLAIN_PATH.test(target);
    if (isFile && isPlain && isWhole && this.isConfig && !origin) await this.names.check(name);
    else if (/["']/.test(target)) await this.#addInner(literal);
    else {
      if (isFile && this.isConfig) this.names.add(name, { unchecked: true });
      await this.#addFolder(name, origin);
    }
  }

  async #addInner(literal: Literal): Promise<void> {
    for (const inner of innerLiterals(literal)) await this.add(inner);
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

  async #addRelative(name: GameName, origin: Origin): Promise<boolean> {
    const wanted = resolvePath(origin.base, name.target);
    if (wanted === undefined) return false;
    for (const ending of ['', ...(origin.isConfined ? IMPLIED.map((each) => `.${each}`) : [])]) {
      const path = await this.project.index.findFile(wanted + ending);
      if (path === undefined) continue;
      this.names.add(name, { ...origin, path, isGamePath: false });
      return true;
    }
    return false;
  }

  async #originOf({ key, before }: Literal): Promise<Origin | undefined> {
    const macro = ADDON_MACRO.exec(before);
    // The macro's definition is not read, so this is what it means by convention only.
    if (macro)
      return { base: await this.#addonFolder(macro[1]), isConfined: true, unchecked: true };
    if (key === '#include' || nameOf(this.owner).toLowerCase() === 'mod.cpp') {
      return { base: folderOf(this.owner) };
    }
    const base = await this.#missionFolder();
    return base === undefined ? undefined : { base, isConfined: true };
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
  async #addFolder({ target, span, label }: GameName, origin: Origin | undefined): Promise<void> {
    const cuts = [...target.matchAll(/(?<=[^\\/])[\\/]/g)].map(({ index }) => index);
    if (cuts.length > 0 && !/[\\/]$/.test(target)) cuts.push(target.length);
    for (const cut of cuts.reverse()) {
      const start = target.slice(0, cut);
      const local = origin?.isConfined ? await this.#folderFrom(origin.base, start) : undefined;
      const path = local ?? (await this.names.folderAt(start));
      if (path === undefined) continue;
      const how = local === undefined ? { isGamePath: true } : { ...origin, isGamePath: false };
      const part = { start: span.start, end: span.start + cut };
      this.folders.push({ ...how, target: start, span: part, label, path });
      return;
    }
  }

  async #folderFrom(base: string, relative: string): Promise<string | undefined> {
    const path = resolvePath(base, relative);
    const found = path === undefined ? undefined : await this.project.index.find(path);
    return found?.kind === 'folder' ? found.path : undefined;
  }
}
