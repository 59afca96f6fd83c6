// Looks up one game path, and says what is wrong with it.
import type { Fix } from '../../base/problem';
import { extensionOf, folderOf, foldName, segmentsOf, withoutExtension } from '../../files/path';
import { explain } from '../../materials/game-paths/explain';
import { foldGamePath, isEngineData, modOf } from '../../materials/game-paths/game-path';
import type { GamePaths, Resolution } from '../../materials/game-paths/resolve';
import { fileNameIn } from '../../packs/resolve/find-path';
import { SOURCE_EXTENSIONS } from '../../textures/image-files';
import { suggest } from '../relative-references';
import type { Collector, GameName } from './collector';

export type Demand = 'loaded' | 'named';

/** The ways in which a name may be meant, the likeliest first. */
export function spellingsOf({ target, implied = [] }: GameName): string[] {
  const isWhole = target.trim() === '' || implied.includes(extensionOf(fileNameIn(target)));
  return isWhole || implied.length === 0
    ? [target]
    : [...implied.map((each) => `${target}.${each}`), target];
}

export function resolveName(paths: GamePaths, name: GameName): Resolution {
  const resolutions = spellingsOf(name).map((spelling) => paths.resolve(spelling));
  return resolutions.find((each) => 'path' in each) ?? resolutions.at(-1) ?? { kind: 'nothing' };
}

/** Adds a game path that should lead to a file. */
export function checkName(found: Collector, name: GameName, weight: Demand = 'loaded'): Resolution {
  const resolution = resolveName(found.paths, name);
  const root = 'prefix';
  switch (resolution.kind) {
    case 'nothing':
      break;
    case 'file':
      found.add(name, { weight, root, path: resolution.path });
      if (weight === 'loaded') reportOptional(found, name, resolution.path);
      break;
    case 'game':
    case 'foreign':
      found.add(name, { weight: 'outside', root });
      if (resolution.kind === 'foreign') reportForeign(found, name, weight);
      break;
    case 'missing':
      found.add(name, { weight, root });
      reportMissing(found, name, weight, (file) => formatGamePath(found.paths, name, file));
      break;
    case 'absolute':
      found.add(name, { weight, root, named: resolution.path });
      reportAbsolute(found, name, resolution);
  }
  return resolution;
}

/** The game path of `file`, written like `name`: its slashes, and its extension or lack of one. */
export function formatGamePath(paths: GamePaths, name: GameName, file: string): string {
  const lead = /^\\(?!\\)/.test(name.target) ? '\\' : '';
  const isLeftOut = spellingsOf(name).length > 1 && name.implied?.includes(extensionOf(file));
  const gamePath = lead + paths.gamePathOf(isLeftOut ? withoutExtension(file) : file);
  return /^[^\\]*\/[^\\]*$/.test(name.target) ? gamePath.replaceAll('\\', '/') : gamePath;
}

/** `format` gives the name of a file that may be meant, or undefined if it can have none here. */
export function reportMissing(
  found: Collector,
  name: GameName,
  weight: Demand,
  format: (file: string) => string | undefined,
  cause?: string,
): void {
  const { paths } = found;
  const namesakes = namesakesOf(paths, name).filter((file) => format(file) !== undefined);
  const { suggestion, fixes = [] } = suggest(namesakes, (file) => format(file) ?? '');
  const conversion = conversionFor(paths, name);
  const advice = conversion
    ? ` ${conversion.from} has not been converted yet.`
    : suggestion && ` Did you mean ${suggestion}?`;
  // Addons are full of files with the same names, so one in another addon is only a guess.
  const isSure = (file: string) => {
    const mission = paths.missionOf(file);
    const prefix = paths.prefixOf(folderOf(file));
    const start = foldGamePath(name.target);
    const isOwn =
      prefix === paths.prefixOf(folderOf(found.owner)) || start.startsWith(foldName(prefix.value));
    return mission
      ? mission === paths.missionOf(found.owner)
      : isOwn && prefix.standing !== 'assumed';
  };
  const manual = !namesakes.every(isSure);
  found.report(name, {
    code: 'missing-file',
    severity: weight === 'loaded' ? 'error' : 'warning',
    message: `"${name.target}" does not exist.${advice ?? ''}`,
    suggestion,
    fixes: [conversion ?? [], fixes.map((fix) => ({ ...fix, manual }))].flat(),
    cause,
  });
}

/** Reports a path into another mod. One that is only `named` must also fit a file of the project. */
export function reportForeign(found: Collector, name: GameName, weight: Demand): void {
  const { paths, owner } = found;
  const { target } = name;
  if (isEngineData(target) && !paths.inProject.get(foldGamePath(target))) return;
  const explanation = explain(paths, target, owner);
  // `Audio/Data` is no path just because the addon has a folder of that name.
  if (
    weight === 'named' &&
    (!explanation || (explanation.isFolder && explanation.depth === 1 && name.label !== 'files'))
  )
    return;

  const prefix = paths.prefixOf(folderOf(owner));
  const mod = modOf(target);
  const isSameMod = foldName(mod) === foldName(modOf(prefix.value));
  const isBeyondTheFolder = isSameMod && prefix.folder === '';
  const isFaint = weight === 'named' && (explanation?.isFolder || explanation?.depth === 1);
  const namesakes = isBeyondTheFolder ? [] : namesakesOf(paths, name);
  const { suggestion, fixes = [] } = suggest(namesakes, (file) =>
    formatGamePath(paths, name, file),
  );
  // A material or a model is often copied with its textures. Any other path may work as it is.
  const isCopied = (file: string) =>
    paths.prefixOf(folderOf(file)) === prefix && /\.(rvmat|p3d)$/i.test(owner);
  const manual = isSameMod || prefix.standing !== 'declared' || !namesakes.every(isCopied);

  const where = isBeyondTheFolder
    ? 'outside the folder that is open'
    : "under another mod's prefix";
  const advice = [
    namesakes[0] === undefined ? [] : `${namesakes[0]} has that name.`,
    namesakes[0] === undefined && !isBeyondTheFolder ? 'It loads only if that mod does.' : [],
    namesakes[0] !== undefined && prefix.standing === 'assumed' && prefix.value !== ''
      ? `Without a $PBOPREFIX$ file, the prefix is taken to be "${prefix.value}".`
      : [],
  ];
  found.report(name, {
    code: 'foreign-path',
    severity: isBeyondTheFolder || isFaint ? 'info' : 'warning',
    message: [`"${target}" is ${where}.`, ...advice.flat()].join(' '),
    suggestion,
    fixes: fixes.map((fix) => ({ ...fix, manual })),
    cause:
      namesakes.length > 0
        ? undefined
        : `Paths lead into "${foldName(mod)}", which is ${isBeyondTheFolder ? where : 'another mod, and load only if it does'}.`,
  });
}

function reportAbsolute(
  found: Collector,
  name: GameName,
  { gamePath, path }: Resolution & { kind: 'absolute' },
) {
  const isLeftOut = path !== undefined && spellingsOf(name).length > 1;
  const text = isLeftOut ? gamePath && withoutExtension(gamePath) : gamePath;
  const manual = path !== undefined && found.paths.prefixOf(folderOf(path)).standing === 'assumed';
  found.report(name, {
    code: 'absolute-path',
    severity: 'error',
    message: `"${name.target}" is a path on one computer. The game needs ${text ? `"${text}"` : "a path that starts with an addon's prefix"}.`,
    suggestion: text,
    fixes: text ? [{ kind: 'rewrite', label: `Use ${text}`, text, manual }] : [],
  });
}

function reportOptional(found: Collector, name: GameName, path: string): void {
  const inFolder = (file: string) =>
    segmentsOf(foldName(found.paths.prefixOf(folderOf(file)).folder)).at(-2);
  if (inFolder(path) !== 'optionals' || inFolder(found.owner) !== 'addons') return;
  const message = `"${name.target}" is in an optional addon, which a player may not have.`;
  found.report(name, { code: 'optional-path', severity: 'warning', message });
}

/** The project's files with the same name. A PAA counts for a TGA or PNG, as in a path that resolves. */
function namesakesOf({ inProject, survey }: GamePaths, name: GameName): string[] {
  const isOwn = (file: string) => !survey.ignored.has(file);
  for (const spelling of spellingsOf(name)) {
    const fileName = foldName(fileNameIn(spelling.trim()));
    for (const each of [fileName.replace(/\.(tga|png)$/, '.paa'), fileName]) {
      const files = inProject.named(each).filter(isOwn);
      if (files.length > 0) return files;
    }
  }
  return [];
}

function conversionFor(
  paths: GamePaths,
  { target }: GameName,
): (Fix & { kind: 'convert' }) | undefined {
  if (extensionOf(target) !== 'paa') return undefined;
  for (const extension of SOURCE_EXTENSIONS) {
    const source = paths.resolve(`${withoutExtension(target)}.${extension}`);
    if (source.kind === 'file') return conversionFix(source.path);
  }
  return undefined;
}

export function conversionFix(from: string, to = `${withoutExtension(from)}.paa`) {
  return { kind: 'convert', label: `Convert ${fileNameIn(from)}`, from, to } as const;
}
