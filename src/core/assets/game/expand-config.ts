// Runs the preprocessor on a project's files, with includes found as the game finds them.
import { getOrCreate } from '../../base/collections';
import type { Problem } from '../../base/problem';
import { perPass, type Project } from '../../context/project';
import { extensionOf, folderOf, foldersAbove, joinPath, resolvePath } from '../../files/path';
import { encodingProblems } from '../../files/text-file';
import type { Expansion, Host } from '../../formats/rv-preprocessor/expansion';
import { macrosIn } from '../../formats/rv-preprocessor/macro';
import { preprocess } from '../../formats/rv-preprocessor/preprocess';
import { Source } from '../../formats/rv-preprocessor/source';
import type { Game } from '../../formats/signing/signature';
import { foldGamePath } from '../../materials/game-paths/game-path';
import { loadGamePaths } from '../../materials/game-paths/load';
import { GAP } from '../../materials/game-paths/path-table';
import type { GamePaths } from '../../materials/game-paths/resolve';
import { readConfig } from './config-text';

/** A file as the preprocessor takes it. */
export class ConfigSource extends Source {
  private constructor(
    path: string,
    text: string,
    readonly isBinarised: boolean,
    readonly encodingProblems: readonly Problem[],
    isPreprocessed: boolean,
  ) {
    super(path, text, isPreprocessed && !isBinarised);
  }

  static async read(project: Project, path: string, isPreprocessed = true): Promise<ConfigSource> {
    const file = await readConfig(project, path);
    return new ConfigSource(
      path,
      file.text,
      file.binarised,
      encodingProblems(file),
      isPreprocessed,
    );
  }
}

const ARMA = macrosIn(new Source('', '#define __ARMA__ 1\n#define __ARMA3__ 1'));

const sharedIn = perPass(() => ({
  headers: new Map<string, Promise<ConfigSource>>(),
  hosts: new Map<string, Host>(),
}));

interface ExpandOptions {
  /** Read without what would include it: its includes are not followed, and CBA's macros stand in. */
  readonly isAlone?: (source: Source) => boolean;
  /** Only the pieces of paths need to know their source, which is quicker. */
  readonly forPathsOnly?: boolean;
  /** By default, the one that the project's files show. */
  readonly game?: Game;
}

export async function expandConfig(
  project: Project,
  path: string,
  { isAlone = () => false, forPathsOnly = false, game }: ExpandOptions = {},
): Promise<Expansion> {
  const paths = await loadGamePaths(project);
  const { headers, hosts } = sharedIn(project);
  // Only headers are kept, since a mod has thousands of scripts.
  const source = await (headers.get(path) ?? ConfigSource.read(project, path));
  const [addon, alone] = [addonOf(paths, path), isAlone(source)];
  const host = getOrCreate(hosts, [alone, forPathsOnly, addon, game].join(), (): Host => {
    const standIns = macrosIn(new Source('', cbaMacros(paths, addon)));
    const found = new Map<string, string | undefined>();
    const read = (file: string) =>
      getOrCreate(headers, file, () => ConfigSource.read(project, file));
    return {
      find: (name, from) =>
        getOrCreate(found, `${folderOf(from)}\n${name}`, () => findInclude(paths, name, from)),
      read: alone ? undefined : read,
      gamePathOf: (file) => paths.gamePathOf(file),
      predefined: new Map([
        ...((game ?? gameByFiles(paths)) === 'dayz' ? [] : ARMA),
        ...(alone ? standIns : []),
      ]),
      standIns,
      plainCalls: forPathsOnly ? new WeakMap() : undefined,
      preludes: new Map(),
    };
  });
  return preprocess(source, host);
}

/** Beside the including file or, after a backslash, by prefix and then in an `include` folder. */
function findInclude(paths: GamePaths, name: string, from: string): string | undefined {
  const inProject = (path: string | undefined) =>
    path === undefined ? undefined : paths.inProject.get(foldGamePath(path));
  const atGamePath = (written: string) =>
    paths.inGame.get(foldGamePath(written)) ?? paths.stubAt(written);
  if (/^[\\/]/.test(name)) {
    const copies = () =>
      foldersAbove(from).map((folder) => inProject(joinPath(folder, 'include', name)));
    // A mod ships its `userconfig` folder for players to copy into the game's.
    const shipped = /^.userconfig[\\/]/i.test(name) ? inProject(name) : undefined;
    return atGamePath(name) ?? shipped ?? copies().find((path) => path !== undefined);
  }
  // `..` may lead from one addon into the next, and builders also try the name as a game path.
  const beside = resolvePath(folderOf(paths.gamePathOf(from).replaceAll('\\', '/')), name);
  return (
    inProject(resolvePath(folderOf(from), name)) ?? atGamePath(beside ?? '') ?? atGamePath(name)
  );
}

function addonOf(paths: GamePaths, file: string): string {
  const { folder, standing } = paths.prefixOf(folderOf(file));
  const withConfig = foldersAbove(file).findLast((above) => paths.survey.addons.has(above));
  return standing === 'assumed' ? (withConfig ?? folder) : folder;
}

const games = new WeakMap<GamePaths, Game>();

export function gameByFiles(paths: GamePaths): Game {
  return getOrCreate(games, paths, () => {
    const extensions = new Set(paths.survey.files.map(extensionOf));
    const hasEnfusion = ['c', 'layout', 'edds'].some((each) => extensions.has(each));
    return hasEnfusion && !extensions.has('sqf') ? 'dayz' : 'arma';
  });
}

/** Most mods build their paths with CBA's macros. Where its header is absent, these yield the same. */
function cbaMacros(paths: GamePaths, addon: string): string {
  const own = paths.gamePathOfFolder(addon);
  const hasFolder = paths.inGame.fitting(`${foldGamePath(own)}\\functions\\fnc_${GAP}`).length > 0;
  // `##` ends a word, so one inside each keeps the prefix from being taken for a macro.
  const literal = (path: string) => path.replace(/\b[A-Za-z_](?=\w)/g, '$&##');
  const [here, mod] = [literal(own), literal(own.replace(/\\?[^\\]*$/, ''))];
  return String.raw`
    #define QUOTE(text) #text
    #define DOUBLES(first,second) first##_##second
    #define TRIPLES(first,second,third) first##_##second##_##third
    #define PATHTOF(file) ${'\\'}${here}\file
    #define PATHTO_R(file) ${here}\file
    #define PATHTOEF(addon,file) ${mod && '\\'}${mod}\addon\file
    #define QPATHTOF(file) QUOTE(PATHTOF(file))
    #define QPATHTO_R(file) QUOTE(PATHTO_R(file))
    #define QPATHTOEF(addon,file) QUOTE(PATHTOEF(addon,file))
    #define COMPILE_FILE(name) compile preprocessFileLineNumbers 'PATHTOF(name.sqf)'
    #define COMPILE_FILE2(file) compile preprocessFileLineNumbers 'file'
    #define COMPILE_FILE_CFG(name) COMPILE_FILE(name)
    #define COMPILE_FILE2_CFG(file) COMPILE_FILE2(file)
    #define COMPILE_SCRIPT(name) compileScript ['PATHTOF(name.sqf)']
    #define PATHTO_FNC(name) class name { file = QPATHTOF(fnc_##name.sqf); }
    #define PREP(name) fnc_##name = COMPILE_SCRIPT(${hasFolder ? 'functions\\' : ''}fnc_##name)`;
}
