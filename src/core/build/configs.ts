// Checks configs and materials, and binarises those that can be.
import type { ModFacts, Scan } from '../assets/asset-type';
import { ConfigSource, expandConfig } from '../assets/game/expand-config';
import { materialType } from '../assets/types/material';
import { scanConfig } from '../assets/types/config';
import type { Bytes } from '../base/bytes';
import { asWarning, distinctProblems, hasErrors, type Problem, toProblem } from '../base/problem';
import type { Project } from '../context/project';
import { extensionOf } from '../files/path';
import { binarise } from '../formats/rv-config/binarise';
import { type StoredValue, storedValue } from '../formats/rv-config/entries';
import { parseConfig, singleQuoteWarnings } from '../formats/rv-config/parse';
import { allProperties, type Config, type ConfigValue, itemsOf } from '../formats/rv-config/tree';
import { KNOWN_TO_THE_GAME } from '../formats/rv-preprocessor/condition';
import type { Expansion, Include } from '../formats/rv-preprocessor/expansion';
import type { Game } from '../formats/signing/signature';
import { joinGamePath } from '../materials/game-paths/game-path';
import { loadGamePaths } from '../materials/game-paths/load';
import type { GamePaths } from '../materials/game-paths/resolve';
import { isPaa } from '../textures/image-files';

export interface ConfigOptions {
  /** Without one, the project's files decide. */
  readonly game?: Game;
  readonly binarises: boolean;
  readonly foldsArithmetic: boolean;
}

export interface BuiltConfig {
  /** Absent where the file is packed as it is. */
  readonly bytes?: Bytes;
  /** The files that the game then needs to read it. */
  readonly headers: readonly string[];
  /** The files that it names. */
  readonly needs: readonly string[];
  readonly problems: readonly Problem[];
  readonly facts?: ModFacts;
}

/** The faults of a name, which leave the config itself whole. */
const OF_NAMES = ['missing-file', 'absolute-path'];

/** The other notes are for `check`. */
const NOTES_KEPT = ['guessed-encoding', 'too-large'];

/** For `config.cpp`, `config.bin` and `description.ext`. An error among its problems stops the build. */
export async function buildConfig(
  project: Project,
  path: string,
  options: ConfigOptions,
): Promise<BuiltConfig> {
  const paths = await loadGamePaths(project);
  const { expansion, config, includes, faults, obstacle } = await read(project, path, options);
  const scan = scanConfig(paths, expansion, config);
  const { problems: own, readings = [], facts } = scan;
  const binarises = options.binarises && !isBinarised(expansion) && obstacle === undefined;
  const lost = includes.filter((include) => include.path === undefined);

  const found = [...readings.flatMap((each) => each.problems), ...own].flatMap((problem) => {
    const isOfInclude = lost.some(({ name }) => name === problem.target);
    if (problem.code === 'no-patches') return { ...problem, severity: 'warning' as const };
    if (problem.severity === 'info') return NOTES_KEPT.includes(problem.code) ? problem : [];
    return OF_NAMES.includes(problem.code) && !isOfInclude ? tolerated(problem) : problem;
  });
  const isReported = ({ name }: Include) =>
    hasErrors(found.filter(({ target }) => target === name));
  const problems = [
    ...found,
    ...(binarises ? lost.filter((each) => !isReported(each)).map(missingHeader) : []),
    ...locatedIn(expansion, singleQuoteWarnings(config)),
    ...(options.binarises && obstacle !== undefined ? [keptAsText(path, obstacle, 'info')] : []),
  ];
  // A scan is silent about copies of other mods' headers, and these would leave a hole.
  if (binarises && !hasErrors(problems)) problems.push(...faults);
  const store = (value: ConfigValue) => storedValue(value, options.foldsArithmetic);
  return {
    bytes: binarises && !hasErrors(problems) ? binarise(config, store) : undefined,
    headers: binarises ? [] : includes.flatMap((each) => each.path ?? []),
    needs: needsOf(scan),
    problems: distinctProblems(problems),
    facts,
  };
}

/** For a material and its like. One that cannot be binarised is packed as text, which the game also reads. */
export async function buildMaterial(
  project: Project,
  path: string,
  options: ConfigOptions,
): Promise<BuiltConfig> {
  try {
    const paths = await loadGamePaths(project);
    const { expansion, config, includes, faults, obstacle } = await read(project, path, options);
    const scan =
      extensionOf(path) === 'rvmat' ? await materialType.scan?.(project, path) : undefined;
    const missing = (scan?.problems ?? [])
      .filter(({ code }) => OF_NAMES.includes(code))
      .map(tolerated);
    const needs = scan ? needsOf(scan) : [];
    const asText = {
      needs,
      headers: includes.flatMap((each) => each.path ?? []),
      problems: missing,
    };
    if (!options.binarises || isBinarised(expansion)) return asText;

    const [fault] = [
      ...includes.filter((each) => each.path === undefined).map(missingHeader),
      ...faults,
    ];
    if (fault)
      return {
        ...asText,
        problems: [...missing, { ...fault, ...keptAsText(fault.file, fault.message, 'warning') }],
      };
    if (obstacle !== undefined)
      return { ...asText, problems: [...missing, keptAsText(path, obstacle, 'info')] };
    const bytes = binarise(config, (value) =>
      withTextures(paths, storedValue(value, options.foldsArithmetic)),
    );
    return { bytes, headers: [], needs, problems: missing };
  } catch (error) {
    return { headers: [], needs: [], problems: [asWarning(toProblem(error, path))] };
  }
}

/** Says why a fault that fails a check does not stop the build. */
function tolerated(problem: Problem): Problem {
  if (problem.severity !== 'error') return problem;
  const explained = (text: string) =>
    `${text} A check counts this as an error, but the mod can be built and loaded all the same.`;
  const { message, cause } = problem;
  return { ...asWarning(problem), message: explained(message), cause: cause && explained(cause) };
}

async function read(project: Project, path: string, { game }: ConfigOptions) {
  const expansion = await expandConfig(project, path, { game });
  const config = parseConfig(expansion.mapped.text.slice(0, expansion.codeEnd), true);
  const runs = expansion.prelude ? [expansion.prelude, expansion] : [expansion];
  const problems = [
    ...runs.flatMap((run) => run.problems),
    ...locatedIn(expansion, config.diagnostics),
  ];
  return {
    expansion,
    config,
    includes: runs.flatMap((run) => run.includes).filter(({ isRead }) => isRead),
    faults: problems.filter(({ severity }) => severity === 'error'),
    obstacle: obstacleIn(config, problems),
  };
}

/** Why binarising would bake in a guess at what only the game knows. */
function obstacleIn({ text, root }: Config, problems: readonly Problem[]): string | undefined {
  const code = text.includes('__') ? text.replace(/"[^"]*"/g, '""') : '';
  const asked = problems.find(({ code }) => code === 'computed')?.message;
  const name = KNOWN_TO_THE_GAME.exec(asked ?? code)?.[0];
  if (name !== undefined) return `Only the game knows ${name}.`;
  for (const [{ value }] of code.includes('__EVAL') ? allProperties(root) : []) {
    const isPartial = itemsOf(value).some(
      (item) =>
        item.kind === 'bare' && item.value.includes('__EVAL') && storedValue(item) === item.value,
    );
    if (isPartial) return 'Only the game can work out an __EVAL that is part of a value.';
  }
  return undefined;
}

/** Makes the name of a source image that of the PAA which is packed for it, as Binarize does. */
function withTextures(paths: GamePaths, value: StoredValue): StoredValue {
  if (typeof value !== 'string' || !/\.(tga|png)$/i.test(value)) return value;
  const found = paths.resolve(value);
  return found.kind === 'file' && isPaa(found.path) ? value.replace(/\w+$/, 'paa') : value;
}

function needsOf({ references, readings = [] }: Scan): string[] {
  return [...references, ...readings.flatMap((each) => each.references)]
    .filter(({ weight, label }) => weight === 'loaded' && label !== 'include')
    .flatMap(({ path, files }) => (files ? [] : (path ?? [])));
}

function isBinarised({ source }: Expansion): boolean {
  return source instanceof ConfigSource && source.isBinarised;
}

function locatedIn({ mapped, source }: Expansion, diagnostics: Config['diagnostics']): Problem[] {
  return diagnostics.map((each) => {
    const place = each.span && mapped.placeOf(each.span);
    const located = { ...each, span: place?.span, fixes: undefined };
    return (place?.source ?? source).locate(located);
  });
}

function missingHeader({ name, source, span }: Include): Problem {
  const advice = /^\.\./.test(name)
    ? 'Build from the folder above'
    : `Put a copy at include/${joinGamePath(name).replaceAll('\\', '/')}, or mount it`;
  const message = `"${name}" is not in the project, and binarising needs it. ${advice}, or keep the configs as text.`;
  return source.locate({
    code: 'missing-header',
    severity: 'error',
    message,
    span,
    target: name,
    cause: message,
  });
}

function keptAsText(file: string, reason: string, severity: 'info' | 'warning'): Problem {
  return { code: 'kept-as-text', severity, file, message: `This is packed as text. ${reason}` };
}
