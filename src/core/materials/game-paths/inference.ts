// The prefixes that a project does not state, as its own paths show them.
import { groupBy } from '../../base/collections';
import type { Project } from '../../context/project';
import { type Claim, clearMajority, type Root, TailMatcher, type Vote } from '../../context/roots';
import { inParallel } from '../../files/in-parallel';
import {
  extensionOf,
  folderOf,
  foldersAbove,
  foldName,
  isInside,
  joinPath,
  nameOf,
  relativePath,
  segmentsOf,
} from '../../files/path';
import { scanModelPaths } from '../../formats/p3d/paths';
import { decodeConfig } from '../../formats/rv-config/binarised';
import { Source } from '../../formats/rv-preprocessor/source';
import { isAddonsFolder } from './declared-roots';
import {
  isAbsoluteGamePath,
  isEngineData,
  isGameData,
  joinGamePath,
  modOf,
  prefixFromName,
  startsWithGamePath,
} from './game-path';
import { gamePathUnder } from './prefixes';

/** How many files of each kind are read in an addon. A prefix shows in a few of them. */
const SAMPLES: readonly (readonly [kind: RegExp, most: number])[] = [
  [/(^|\/)config\.(cpp|bin)$/i, 16],
  [/\.hpp$/i, 16],
  [/\.rvmat$/i, 16],
  [/\.(layout|imageset)$/i, 8],
  [/\.(sqf|c)$/i, 24],
  [/\.p3d$/i, 4],
];
/** Outside an addon, a `.hpp` or a `.c` is as likely to be C++ or C. */
const ONLY_IN_MODS = /\.(rvmat|layout|imageset|sqf|p3d)$/i;
const MAX_BYTES = 8 * 1024 * 1024;
const STRING = /"(?:\{[\da-f]{16}\})?([^"'\r\n]*)"|'([^"'\r\n]*)'/gi;
const MOD_FOLDER = /\bCfgMods\b[^]*?\bdir\s*=\s*"([\w\\/]+)"/i;

/** What one file says: the game paths that it spells out, and the `dir` of its `CfgMods`. */
interface Evidence {
  readonly paths: readonly string[];
  readonly modFolder?: string;
}

export interface Setting {
  /** Those under no declared root. */
  readonly files: readonly string[];
  readonly addons: ReadonlySet<string>;
  /** Whether a game path leads to a declared root or into a mount, and so says nothing new. */
  isAccountedFor(written: string): boolean;
}

/** Infers the prefixes of addons from the game paths in a sample of their files. */
export class Inference {
  readonly #evidence = new Map<string, Evidence>();
  #matcher: TailMatcher | undefined;

  private constructor(
    private readonly project: Pick<Project, 'name' | 'prefixes'>,
    private readonly setting: Setting,
  ) {}

  static async of(project: Project, setting: Setting): Promise<Inference> {
    const inference = new Inference(project, setting);
    const sampled = [
      ...groupBy(
        setting.files,
        (file) => inference.#addonOf(file) ?? `/${segmentsOf(folderOf(file))[0] ?? ''}`,
      ),
    ].flatMap(([group, files]) =>
      sampleOf(group.startsWith('/') ? files.filter((file) => ONLY_IN_MODS.test(file)) : files),
    );
    // Entered first, so that their order does not depend on which read ends first.
    for (const file of sampled) inference.#evidence.set(file, { paths: [] });
    await inference.reread(project, sampled);
    return inference;
  }

  /** Reads those of these files again that are in the sample, and says whether any is. */
  async reread(project: Project, files: readonly string[]): Promise<boolean> {
    const sampled = files.filter((file) => this.#evidence.has(file));
    await inParallel(sampled, async (file) => {
      this.#evidence.set(file, await evidenceIn(project, file).catch(() => ({ paths: [] })));
    });
    return sampled.length > 0;
  }

  roots(): Root[] {
    const claims = [...this.#evidence].flatMap(([owner, { paths }]) =>
      paths.flatMap((written) => (this.setting.isAccountedFor(written) ? [] : { owner, written })),
    );
    const votes = claims.flatMap((claim) => {
      const isNear = (path: string) => this.#addonOf(path) === this.#addonOf(claim.owner);
      return (this.#matcher ??= new TailMatcher(this.setting.files)).voteOf(claim, isNear) ?? [];
    });
    const cast = votes.flatMap((vote) => this.#forItsRoot(vote) ?? []);
    const ballots = groupBy(cast, ({ folder }) => folder);
    const roots = new Map<string, Root | undefined>();
    for (const [folder, ballot] of ballots) {
      const isNested =
        !this.setting.addons.has(folder) &&
        foldersAbove(folder).some((above) => ballots.has(above));
      const [winner] = isNested ? [] : clearMajority(ballot, ({ value }) => value);
      roots.set(
        folder,
        winner &&
          inferred(
            folder,
            winner.value,
            `from paths such as "${winner.written}" in ${winner.owner}`,
          ),
      );
    }
    const votesByFolder = groupBy(votes, ({ folder }) => folder);
    const claimsByAddon = groupBy(claims, ({ owner }) => this.#addonOf(owner));
    for (const addon of this.setting.addons) {
      if (!ballots.has(addon))
        roots.set(addon, this.#byPlace(addon, votesByFolder, claimsByAddon.get(addon) ?? []));
    }
    // A config in a subfolder is mostly packed with the addon around it, and then needs no root.
    return [...roots.values()].flatMap((root) => {
      const outer = foldersAbove(root?.folder ?? '')
        .map((above) => roots.get(above))
        .find(Boolean);
      return !root ||
        (outer && foldName(gamePathUnder(outer, root.folder)) === foldName(root.value))
        ? []
        : root;
    });
  }

  #addonOf(path: string): string | undefined {
    return [path, ...foldersAbove(path)].find((folder) => this.setting.addons.has(folder));
  }

  /** A vote counts for the addon that holds its file, if the tail reaches that far up. */
  #forItsRoot(vote: Vote): Vote | undefined {
    const addon = this.#addonOf(vote.path);
    if (addon !== undefined) {
      const value = isInside(vote.folder, addon) ? valueAt(vote, addon) : '';
      return value === '' || addon === vote.path ? undefined : { ...vote, folder: addon, value };
    }
    if (extensionOf(vote.path) === '') return undefined;
    const folder =
      vote.value === ''
        ? joinPath(vote.folder, modOf(vote.written).replace('\\', '/'))
        : vote.folder;
    // A name alone is no more than a namesake, and so is a file of a folder that was moved.
    const isLoose =
      folder !== '' &&
      vote.value !== '' &&
      (folder === folderOf(vote.path) || startsWithGamePath(vote.written, this.project.name));
    const spelt = foldersAbove(vote.path).find((above) => foldName(above) === foldName(folder));
    return isLoose || spelt === undefined
      ? undefined
      : { ...vote, folder: spelt, value: valueAt(vote, spelt) };
  }

  /** For an addon that no path leads into: what its neighbours, its name and its place suggest. */
  #byPlace(
    addon: string,
    votes: ReadonlyMap<string, Vote[]>,
    claims: readonly Claim[],
  ): Root | undefined {
    const own = (addon === '' ? [] : [addon, nameOf(addon)]).flatMap((value) => {
      const claim = claims.find(({ written }) => startsWithGamePath(written, value));
      return claim
        ? inferred(addon, value, `from paths such as "${claim.written}" in ${claim.owner}`)
        : [];
    });
    if (own[0]) return own[0];
    const around =
      [addon, ...foldersAbove(addon)].map((folder) => votes.get(folder)).find(Boolean) ?? [];
    const [neighbour] = clearMajority(
      around.filter((vote) => valueAt(vote, addon) !== ''),
      (vote) => valueAt(vote, addon),
    );
    if (neighbour)
      return inferred(
        addon,
        valueAt(neighbour, addon),
        `from its neighbours' paths, such as "${neighbour.written}"`,
      );
    if (this.project.prefixes?.some(({ value }) => value === '')) return undefined;
    const parent = nameOf(folderOf(addon)) || this.project.name;
    if (addon !== '' && isAddonsFolder(parent))
      return inferred(
        addon,
        prefixFromName(nameOf(addon)),
        `as a folder in ${parent} is packed under its own name`,
      );
    const modFolder = [...this.#evidence].find(([file]) => folderOf(file) === addon)?.[1].modFolder;
    const usesName = claims.some(({ written }) => startsWithGamePath(written, this.project.name));
    return modFolder && addon === '' && !usesName
      ? inferred(addon, modFolder, 'from "dir" in CfgMods')
      : undefined;
  }
}

function inferred(folder: string, value: string, evidence: string): Root {
  return { folder, kind: 'prefix', value: joinGamePath(value), standing: 'inferred', evidence };
}

/** What a vote makes of a folder at or below its own. */
function valueAt({ folder, value }: Vote, inner: string): string {
  return joinPath(value, relativePath(folder, inner));
}

/** Spread evenly over the files of each kind. */
function sampleOf(files: readonly string[]): string[] {
  return SAMPLES.flatMap(([kind, most]) => {
    const all = files.filter((file) => kind.test(file));
    return all.filter((_, at) => at % Math.ceil(all.length / most) === 0);
  });
}

async function evidenceIn({ fs }: Project, file: string): Promise<Evidence> {
  const stat = await fs.stat(file);
  if ((stat?.size ?? 0) > MAX_BYTES) return { paths: [] };
  const bytes = await fs.read(file);
  if (extensionOf(file) === 'p3d')
    return {
      paths: scanModelPaths(bytes)
        .paths.map(({ target }) => target)
        .filter(isEvidence),
    };
  const { code } = new Source(file, decodeConfig(bytes, stat?.codePages).text);
  const strings = [...code.matchAll(STRING)].map(([, double, single = '']) => double ?? single);
  return { paths: [...new Set(strings)].filter(isEvidence), modFolder: MOD_FOLDER.exec(code)?.[1] };
}

/** Many mods hold a copy of one of the game's files, so a path into the game proves nothing. */
function isEvidence(written: string): boolean {
  const isPath = /^[\\/]?[^\\/.%$#:<>\s][^%:<>]*[\\/][^%:<>]+$/.test(written);
  return isPath && !isAbsoluteGamePath(written) && !isGameData(written) && !isEngineData(written);
}
