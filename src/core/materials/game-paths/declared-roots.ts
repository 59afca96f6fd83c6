// The roots that a project states: in prefix files, HEMTT's settings, missions and PBOs.
import { parse as parseToml } from 'smol-toml';
import { append, groupBy } from '../../base/collections';
import { messageOf, type Problem, toProblem } from '../../base/problem';
import type { Project } from '../../context/project';
import type { Root } from '../../context/roots';
import { Archive } from '../../files/archives/archive';
import {
  extensionOf,
  folderOf,
  foldersAbove,
  foldName,
  joinPath,
  nameOf,
  withoutExtension,
} from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { joinGamePath } from './game-path';
import { isPrefixFile } from './prefix-file';
import { type FoundRoots, readPrefixFiles } from './prefixes';

export const HEMTT_SETTINGS = '.hemtt/project.toml';

export const ADDON_CONFIG = /(^|\/)config\.(cpp|bin)$/i;
export const MISSION_FILE = /(^|\/)(description\.ext|mission\.sqm)$/i;
const HEADER = /\.(hpp|h|inc)$/i;
const INCLUDE_FOLDER = /^(.*?\/)??include(?=\/)/i;

export interface DeclaredRoots extends FoundRoots {
  /** The folders that hold a config, whether or not they have a prefix. */
  readonly addons: ReadonlySet<string>;
  /** The files inside the PBOs of a mod that has no sources. */
  readonly packed: readonly string[];
}

export function isAddonsFolder(name: string): boolean {
  return /^(addons|optionals)$/i.test(name);
}

export async function declaredRoots(
  project: Project,
  files: readonly string[],
): Promise<DeclaredRoots> {
  const foldersWith = (test: (file: string) => boolean) =>
    new Set(files.filter(test).map(folderOf));
  const addons = foldersWith((file) => ADDON_CONFIG.test(file));
  const prefixed = await readPrefixFiles(project, foldersWith(isPrefixFile));
  const includeFolders = includeFoldersOf(files, addons, prefixed.roots);
  const roots = withHeadersMarked(prefixed.roots, files, includeFolders);
  const { problems } = prefixed;
  for (const folder of includeFolders) {
    const evidence = 'holds copies of headers for the build';
    roots.push({ folder, kind: 'headers', value: '', standing: 'declared', evidence });
  }

  const declared = new Set(roots.map(({ folder }) => folder));
  const unnamed = [...addons].filter((addon) => !declared.has(addon));
  append(roots, await hemttRoots(project, unnamed, problems));
  const hasSources = addons.size > 0 || files.some((file) => MISSION_FILE.test(file));
  const packed: string[] = [];
  for (const pbo of hasSources ? [] : files.filter((file) => extensionOf(file) === 'pbo')) {
    try {
      roots.push(await pboRoot(project, pbo));
      append(packed, (await project.index.walk(pbo)).files);
    } catch (error) {
      problems.push(toProblem(error, pbo));
    }
  }
  const missionFiles = files.concat(packed).filter((file) => MISSION_FILE.test(file));
  for (const [folder, [file = '']] of groupBy(missionFiles, folderOf))
    roots.push({
      folder,
      kind: 'mission',
      value: '',
      standing: 'declared',
      evidence: `from ${nameOf(file)}`,
    });
  return { roots, problems: [...problems, ...duplicates(roots)], addons, packed };
}

/** `include` beside the addons. One inside an addon is that addon's own. */
function includeFoldersOf(
  files: readonly string[],
  addons: ReadonlySet<string>,
  prefixes: readonly Root[],
) {
  const all = new Set(files.flatMap((file) => INCLUDE_FOLDER.exec(file)?.[0] ?? []));
  const mods = new Set([...addons, ...prefixes.map(({ folder }) => folder)]);
  const besideMods = new Set([...mods].flatMap(foldersAbove));
  return [...all].filter(
    (folder) =>
      besideMods.has(folderOf(folder)) && !foldersAbove(folder).some((above) => mods.has(above)),
  );
}

function withHeadersMarked(
  roots: readonly Root[],
  files: readonly string[],
  includeFolders: readonly string[],
): Root[] {
  const [withHeaders, withOthers] = [new Set<string>(), new Set<string>()];
  for (const file of roots.length > 0 ? files : []) {
    if (isPrefixFile(file)) continue;
    const marked = HEADER.test(file) ? withHeaders : withOthers;
    for (let folder = folderOf(file); !marked.has(folder); folder = folderOf(folder))
      marked.add(folder);
  }
  return roots.map((root) => {
    const { folder } = root;
    const hasOnlyHeaders = folder !== '' && withHeaders.has(folder) && !withOthers.has(folder);
    const isCopied = foldersAbove(folder).some((above) => includeFolders.includes(above));
    return hasOnlyHeaders || isCopied ? { ...root, kind: 'headers' } : root;
  });
}

/** HEMTT's habit gives a prefix to the addons that have no prefix file. */
async function hemttRoots({ fs, index }: Project, addons: readonly string[], problems: Problem[]) {
  const roots: Root[] = [];
  const listed = addons.filter((addon) => isAddonsFolder(nameOf(folderOf(addon))));
  for (const [mod, folders] of groupBy(listed, (addon) => folderOf(folderOf(addon)))) {
    const file = await index.findFile(joinPath(mod, HEMTT_SETTINGS));
    if (file === undefined) continue;
    try {
      const { mainprefix, prefix } = parseToml((await readTextFile(fs, file)).text);
      if (typeof mainprefix !== 'string' || typeof prefix !== 'string') continue;
      for (const folder of folders) {
        const value = joinGamePath(mainprefix, prefix, 'addons', nameOf(folder));
        roots.push({
          folder,
          kind: 'prefix',
          value,
          standing: 'declared',
          evidence: `from ${file}`,
        });
      }
    } catch (error) {
      const message = `No prefix is taken from this file. ${messageOf(error).split('\n')[0] ?? ''}`;
      problems.push({ code: 'bad-prefix-file', severity: 'warning', file, message });
    }
  }
  return roots;
}

/** A PBO whose header has no prefix goes by its own name. */
async function pboRoot({ fs }: Project, folder: string): Promise<Root> {
  const { prefix } = await Archive.open(fs, folder);
  const value = joinGamePath(prefix || withoutExtension(nameOf(folder)));
  const evidence = prefix === '' ? 'from the PBO’s name' : 'from the PBO’s header';
  return { folder, kind: 'prefix', value, standing: 'declared', evidence };
}

function duplicates(roots: readonly Root[]): Problem[] {
  const prefixes = roots.filter(({ kind }) => kind === 'prefix');
  return [...groupBy(prefixes, ({ value }) => foldName(value)).values()].flatMap((rivals) => {
    // The one whose folder the prefix names is the likelier original.
    const first =
      rivals.find(({ folder, value }) => foldName(value).endsWith(foldName(nameOf(folder)))) ??
      rivals[0];
    return rivals
      .filter((root) => root !== first)
      .map(({ file, folder, value }): Problem => {
        const message = `${first?.folder || 'The project’s own folder'} has the prefix "${value}" too, so one addon's files can hide the other's. Give each its own.`;
        return {
          code: 'duplicate-prefix',
          severity: 'warning',
          file: file ?? folder,
          message,
          target: value,
        };
      });
  });
}
