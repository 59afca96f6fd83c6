// The plan of one PBO.
import { stringtableKeys } from '../assets/game/config-facts';
import { append, compareText } from '../base/collections';
import { asWarning, type Problem, toProblem } from '../base/problem';
import { type Work, yieldToEvents } from '../base/work';
import type { Project } from '../context/project';
import { inParallel } from '../files/in-parallel';
import { folderOf, foldName, joinPath, nameOf, relativePath } from '../files/path';
import { holdsPrivateKey } from '../files/private-keys';
import { readTextFile } from '../files/text-file';
import type { Game } from '../formats/signing/signature';
import type { FileFacts } from '../project/addon-checks';
import { buildConfig, buildMaterial, type BuiltConfig } from './configs';
import {
  entryFaults,
  type LeftOut,
  lookInto,
  NO_BINARISING,
  packedAs,
  type PackedFile,
  PRIVATE_KEY,
  reasonToLeaveOut,
  type SourceFile,
} from './contents';
import { type AddonSettings, excluding, type Hemtt, readAddonSettings } from './hemtt';
import type { ImagePlan } from './images';
import type { Addon } from './layout';

export interface AddonPlan extends Addon {
  readonly properties: ReadonlyMap<string, string>;
  readonly files: readonly PackedFile[];
  readonly leftOut: readonly LeftOut[];
}

/** What all addons of a build share. */
export interface Setting extends Work {
  readonly project: Project;
  readonly images: ImagePlan;
  readonly hemtt: Hemtt | undefined;
  readonly isMission: boolean;
  readonly game?: Game;
  readonly binarize?: boolean;
}

const MATERIALS = { plain: /\.rvmat$/i, hemtt: /\.(rvmat|bisurf|bikb|ext|sqm)$/i };
const EXCLUDED = 'Excluded by the settings';

export async function planAddon(
  addon: Addon,
  sources: readonly SourceFile[],
  leftOutFolders: readonly LeftOut[],
  setting: Setting,
) {
  const { project, images, hemtt } = setting;
  const { folder } = addon;
  const own = await readAddonSettings(project, folder);
  const excludes = excluding([...(hemtt?.files.exclude ?? []), ...own.files.exclude]);
  const isExcluded = (path: string) =>
    excludes(relativePath(folder, path)) || excludes(relativePath(hemtt?.folder ?? folder, path));
  const isSuperseded = supersededAmong(sources);
  const reasons = new Map(
    sources.map(({ path }) => [
      path,
      reasonToLeaveOut(path) ??
        (isExcluded(path) ? EXCLUDED : undefined) ??
        (images.needless.has(path) ? 'Its PAA is packed' : undefined) ??
        (isSuperseded(path) ? 'config.cpp takes its place' : undefined),
    ]),
  );
  const kept = () => sources.filter(({ path }) => reasons.get(path) === undefined);

  const { built, facts, problems } = await readTexts(folder, kept(), sources, own, setting);
  // The game reads the headers of a config that stays text.
  for (const header of [...built.values()].flatMap(({ headers }) => headers))
    if (reasons.get(header) === EXCLUDED) reasons.set(header, undefined);

  const unbinarised: string[] = [];
  const staysAsItIs = excluding(own.binarize.enabled ? own.binarize.exclude : ['**']);
  await inParallel(kept(), async (file) => {
    const found = await lookInto(project, file);
    if (found.problem) problems.push(found.problem);
    if (await holdsPrivateKey(project.fs, file.path, file.size))
      reasons.set(file.path, PRIVATE_KEY);
    if (found.isUnbinarised && !staysAsItIs(relativePath(folder, file.path)))
      unbinarised.push(file.path);
  });

  const files = new Map(
    kept().map((file) => [file.path, packed(folder, file, built.get(file.path))]),
  );
  for (const source of sources) {
    const paa = images.conversions.get(source.path);
    if (paa === undefined || isExcluded(paa)) continue;
    const fallback =
      files.get(paa) ?? (files.has(source.path) ? undefined : packedAs(folder, source));
    files.set(paa, { ...packedAs(folder, source, paa), isConverted: true, fallback });
    reasons.delete(source.path);
  }

  const leftOut = [...reasons].flatMap(([path, reason]) => (reason ? { path, reason } : []));
  const plan: AddonPlan = {
    ...addon,
    properties: propertiesOf(addon, hemtt, own),
    files: [...files.values()].sort((a, b) => compareText(a.name, b.name)),
    leftOut: [...leftOutFolders, ...leftOut],
  };
  append(problems, entryFaults(folder, plan.files));
  problems.sort((a, b) => compareText(a.file, b.file));
  const needs = [...built].flatMap(([owner, each]) =>
    [...each.needs, ...each.headers].map((path) => ({ owner, path })),
  );
  return { plan, facts, needs, problems, unbinarised: unbinarised.sort() };
}

/** A `config.bin` beside a `config.cpp` is older, and the game would prefer it. */
function supersededAmong(sources: readonly SourceFile[]): (path: string) => boolean {
  const isNamed = (path: string, name: string) => foldName(nameOf(path)) === name;
  const withText = new Set(
    sources.flatMap(({ path }) => (isNamed(path, 'config.cpp') ? folderOf(path) : [])),
  );
  return (path) => isNamed(path, 'config.bin') && withText.has(folderOf(path));
}

/** Builds the configs and materials among `files`, and reads the string tables. */
async function readTexts(
  folder: string,
  files: readonly SourceFile[],
  all: readonly SourceFile[],
  { rapify }: AddonSettings,
  { project, hemtt, isMission, game, binarize = true, signal }: Setting,
) {
  const asksForText = all.some(
    ({ path }) => foldName(path) === foldName(joinPath(folder, NO_BINARISING)),
  );
  const staysText = excluding(
    binarize && rapify.enabled && !asksForText && !isMission ? rapify.exclude : ['**'],
  );
  const built = new Map<string, BuiltConfig>();
  const facts: FileFacts[] = [];
  const problems: Problem[] = [];
  for (const { path } of files) {
    const [name, inAddon] = [foldName(nameOf(path)), relativePath(folder, path)];
    const isConfig = isMission
      ? foldName(inAddon) === 'description.ext'
      : /^config\.(cpp|bin)$/.test(name);
    const isMaterial = !isMission && MATERIALS[hemtt ? 'hemtt' : 'plain'].test(name);
    try {
      if (/^stringtable\.(xml|csv)$/.test(name))
        facts.push({
          path,
          facts: { keys: stringtableKeys(await readTextFile(project.fs, path)) },
        });
      if (!isConfig && !isMaterial) continue;
      await yieldToEvents(signal);
      const options = {
        game,
        binarises: !staysText(inAddon),
        foldsArithmetic: hemtt !== undefined,
      };
      const result = await (isConfig ? buildConfig : buildMaterial)(project, path, options);
      built.set(path, result);
      facts.push({ path, facts: result.facts });
      append(problems, name === 'config.bin' ? result.problems.map(asWarning) : result.problems);
    } catch (error) {
      const problem = toProblem(error, path);
      problems.push(isConfig && name !== 'config.bin' ? problem : asWarning(problem));
    }
  }
  return { built, facts, problems };
}

function packed(
  folder: string,
  file: SourceFile,
  { bytes }: Partial<BuiltConfig> = {},
): PackedFile {
  if (!bytes) return packedAs(folder, file);
  const path = file.path.replace(/config\.cpp$/i, 'config.bin');
  return packedAs(folder, { ...file, bytes, size: bytes.length }, path);
}

function propertiesOf({ prefix }: Addon, hemtt: Hemtt | undefined, own: AddonSettings) {
  const all = { version: hemtt?.version, ...hemtt?.properties, ...own.properties };
  const others = Object.entries(all).filter(([key]) => key !== '' && foldName(key) !== 'prefix');
  // A zero would end the text early, and the directory with it.
  const clean = (text: string) => text.replaceAll('\0', '');
  return new Map(
    [['prefix', prefix] as const, ...others].flatMap(([key, value]) =>
      value && clean(key) ? [[clean(key), clean(value)] as const] : [],
    ),
  );
}
