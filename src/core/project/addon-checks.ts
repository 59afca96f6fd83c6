// The checks of a mod that take more than one file.
import type { Mention, ModFacts } from '../assets/asset-type';
import { gameByFiles } from '../assets/game/expand-config';
import { pboSignedBy } from '../assets/types/signature';
import { compareText, getOrCreate, groupBy } from '../base/collections';
import { distinctProblems, type Problem } from '../base/problem';
import { extensionOf, folderOf, foldName, nameOf } from '../files/path';
import type { Game } from '../formats/signing/signature';
import type { GamePaths } from '../materials/game-paths/resolve';

export interface FileFacts {
  readonly path: string;
  readonly facts?: ModFacts;
}

type Patch = NonNullable<ModFacts['patches']>[number] & { readonly config: string };

/** A mod may replace some of the games' own texts, which does not make the rest its own. */
const GAME_KEYS = /^str_(a3\w?|3den|action|cfg\w*|disp|dn|usract)_$/;

/** The game's classes are full of shorter words, as in `B_Soldier_AT_F`. */
const SHORTEST_TAG = 3;

export function checkAddons(paths: GamePaths, all: readonly FileFacts[], given?: Game): Problem[] {
  const files = all.filter(({ facts }) => facts).sort((a, b) => compareText(a.path, b.path));
  if (files.length === 0) return [];
  const game = given ?? gameOf(paths, files);
  const patches = files.flatMap(({ path: config, facts }) =>
    (facts?.patches ?? []).map((patch) => ({ ...patch, config })),
  );
  return distinctProblems([
    ...patchFaults(paths, patches),
    ...(game === 'arma' ? listFaults(files, patches) : []),
    ...missingKeys(paths, files, game),
    ...unsignedPbos(paths, files),
  ]).filter(({ file }) => !paths.isStub(file));
}

/** What the project shows: by its kinds of file, or by the addons of the game that it requires. */
export function gameOf(paths: GamePaths, files: readonly FileFacts[]): Game {
  const required = files
    .flatMap(({ facts }) => facts?.patches ?? [])
    .flatMap(({ requires }) => requires);
  const requiresOne = (start: RegExp) => required.some(({ name }) => start.test(name));
  if (requiresOne(/^(A3|CBA)_/i)) return 'arma';
  return requiresOne(/^DZ_/i) ? 'dayz' : gameByFiles(paths);
}

function warning(code: Problem['code'], { name, at }: Mention, message: string): Problem {
  return { code, severity: 'warning', ...at, message, target: name };
}

function patchFaults(paths: GamePaths, patches: readonly Patch[]): Problem[] {
  const byName = groupBy(patches, ({ name }) => foldName(name));
  const repeated = [...byName.values()].flatMap(([first, ...others]) =>
    others
      .filter(({ config }) => first && folderOf(config) !== folderOf(first.config))
      .map((patch) =>
        warning(
          'bad-patches',
          patch,
          `${first?.config ?? ''} has ${patch.name} in CfgPatches too, so the game loads only one of the two.`,
        ),
      ),
  );

  const byAlias = new Map(
    patches.flatMap((patch) => aliasesOf(paths, patch).map((alias) => [alias, patch])),
  );
  const misnamed = patches
    .flatMap(({ requires }) => requires)
    .flatMap((required) => {
      const key = foldName(required.name);
      const meant = byName.has(key) ? undefined : byAlias.get(key);
      // An addon that adapts another mod is often named after it.
      if (!meant || meant.requires.some(({ name }) => foldName(name) === key)) return [];
      const message = `${required.name} is the name of a folder or a PBO, and requiredAddons[] takes classes of CfgPatches. Did you mean ${meant.name}?`;
      return { ...warning('bad-patches', required, message), suggestion: meant.name };
    });
  return [...repeated, ...misnamed, ...cyclesAmong(byName)];
}

/** The names that its folder and its PBO have. */
function aliasesOf(paths: GamePaths, { config }: Patch): string[] {
  const folder = folderOf(config);
  const [name = '', above, mod] = paths.gamePathOfFolder(folder).split('\\').reverse();
  const pbo = mod !== undefined && above === 'addons' ? `${mod}_${name}` : name;
  return [nameOf(folder), pbo, `${pbo}.pbo`].map(foldName);
}

function cyclesAmong(byName: ReadonlyMap<string, readonly Patch[]>): Problem[] {
  const problems: Problem[] = [];
  const seen = new Set<Patch>();
  // A stack of its own, since a chain may be longer than the call stack.
  const way: { patch: Patch; rest: Iterator<Mention, undefined> }[] = [];
  const enter = (patch: Patch) => {
    if (!seen.has(patch)) way.push({ patch, rest: patch.requires.values() });
    seen.add(patch);
  };
  for (const [start] of byName.values()) {
    if (start) enter(start);
    for (let top; (top = way.at(-1));) {
      const required = top.rest.next().value;
      if (!required) way.pop();
      const next = required && byName.get(foldName(required.name))?.[0];
      if (!next) continue;
      const from = seen.has(next) ? way.findIndex(({ patch }) => patch === next) : -1;
      if (from < 0) enter(next);
      else {
        const round = [...way.slice(from).map(({ patch }) => patch.name), next.name].join(' → ');
        problems.push(
          warning(
            'bad-patches',
            required,
            `These addons require each other, so none can load first: ${round}.`,
          ),
        );
      }
    }
  }
  return problems;
}

/**
 * Tells the mod's own classes by its tag, the first word of its addons' names. A config reopens
 * another's class just as it defines a new one, so nothing else tells them apart.
 */
function ownNames(patches: readonly Patch[]): (mention: Mention) => boolean {
  const wordsOf = ({ name }: Mention) => foldName(name).split('_');
  const own = new Set(patches.map(({ name }) => foldName(name)));
  const others = patches
    .flatMap(({ requires }) => requires)
    .map(({ name }) => foldName(name))
    .filter((name) => !own.has(name));
  // An addon that adapts another mod often borrows its tag.
  const tags = new Set(
    [...new Set(patches.flatMap((patch) => wordsOf(patch).slice(0, 1)))].filter(
      (tag) => tag.length >= SHORTEST_TAG && !others.some((name) => name.startsWith(tag)),
    ),
  );
  return (mention) => wordsOf(mention).some((word) => tags.has(word));
}

/** One addon may list a class that another defines, so all of the mod's count. */
function listFaults(files: readonly FileFacts[], patches: readonly Patch[]): Problem[] {
  const isOwn = ownNames(patches);
  const all = files.flatMap(({ path, facts }) =>
    (facts?.lists ?? []).map((each) => ({ ...each, path })),
  );
  const setOf = (names: readonly string[]) => new Set(names.map(foldName));
  const defined = setOf(all.flatMap((each) => each.defined));
  const listed = setOf(all.flatMap((each) => each.listed.map(({ name }) => name)));
  return all.flatMap(({ path, list, holder, ...own }) => [
    ...own.listed
      .filter((each) => isOwn(each) && !defined.has(foldName(each.name)))
      .map((each) => ({
        ...warning(
          'unlisted-class',
          each,
          `${list}[] lists ${each.name}, which is not in this mod's ${holder}.`,
        ),
        cause: `${list}[] in ${path} lists classes that are not in this mod's ${holder}.`,
      })),
    ...own.shown
      .filter((each) => isOwn(each) && !listed.has(foldName(each.name)))
      .map((each) => ({
        ...warning(
          'unlisted-class',
          each,
          `${each.name} has scope = 2 and is not in ${list}[] of CfgPatches, so Zeus offers it only if another mod lists it.`,
        ),
        cause: `Classes with scope = 2 are not in ${list}[] of ${path}, so Zeus offers them only if another mod lists them.`,
      })),
  ]);
}

function missingKeys(paths: GamePaths, files: readonly FileFacts[], game: Game): Problem[] {
  const tables = files.filter(({ facts }) => facts?.keys);
  const withXml = new Set(
    tables.flatMap(({ path }) => (extensionOf(path) === 'xml' ? folderOf(path) : [])),
  );
  const addonAt = (folder: string) => foldName(paths.gamePathOfFolder(folder).replace(/.*\\/, ''));
  const keys = new Set<string>();
  // Where keys go on with their addon's name, those of an addon that is not here are not the project's.
  const starts = new Map<string, { namesAddon: boolean }>();
  for (const { path, facts } of tables) {
    const isRead = game === 'dayz' || extensionOf(path) === 'xml' || !withXml.has(folderOf(path));
    const addon = addonAt(folderOf(path));
    for (const key of facts?.keys?.map((each) => each.toLowerCase()) ?? []) {
      if (isRead) keys.add(key);
      const start = startOf(key);
      const habit = getOrCreate(starts, start, () => ({ namesAddon: true }));
      habit.namesAddon &&= key.startsWith(`${start}${addon}_`);
    }
  }
  const addons = [...paths.survey.addons].map(addonAt);
  const isOwn = (key: string) => {
    const start = startOf(key);
    const habit = start === '' || GAME_KEYS.test(start) ? undefined : starts.get(start);
    return (
      habit && (!habit.namesAddon || addons.some((addon) => key.startsWith(`${start}${addon}_`)))
    );
  };
  return files
    .flatMap(({ facts }) => facts?.usedKeys ?? [])
    .filter(({ name }) => !keys.has(name.toLowerCase()) && isOwn(name.toLowerCase()))
    .map((used) => {
      const message = `No string table of the project has the key ${used.name}.`;
      return { ...warning('missing-string', used, message), cause: message };
    });
}

/** `str_prefix_`, or nothing. */
function startOf(key: string): string {
  return /^str_[^_]+_/.exec(key)?.[0] ?? '';
}

/** The PBOs without a signature, in folders where others have one. */
function unsignedPbos(paths: GamePaths, files: readonly FileFacts[]): Problem[] {
  const folders = new Set(
    files.flatMap(({ path, facts }) => (facts?.signature ? folderOf(path) : [])),
  );
  const near =
    folders.size > 0 ? paths.survey.files.filter((file) => folders.has(folderOf(file))) : [];
  const signed = new Set(near.map((file) => foldName(pboSignedBy(file) ?? '')));
  const message =
    'This has no signature, unlike the PBOs beside it, so a server that checks them refuses the mod.';
  return near
    .filter((file) => extensionOf(file) === 'pbo' && !signed.has(foldName(file)))
    .map((file) => ({ code: 'bad-signature', severity: 'warning', file, message }));
}
