import type { Project } from '../../context/project';
import { extensionOf } from '../../files/path';
import { MappedText } from '../../formats/rv-preprocessor/mapped-text';
import { loadGamePaths } from '../../materials/game-paths/load';
import type { AssetType, Scan } from '../asset-type';
import { CodeNames, type Standing } from '../game/code-names';
import { Collector } from '../game/collector';
import { stringtableKeys } from '../game/config-facts';
import { rewriteConfigNames } from '../game/config-text';
import { ConfigSource, expandConfig } from '../game/expand-config';
import { findLiterals, type Language } from '../game/literals';
import { type Reader, scanCode } from '../game/scan-code';

const SQF: Reader = {
  language: 'sqf',
  standing: 'named',
  // Released mods have scripts with such faults, which harm only the line that they are on.
  weigh(problem) {
    if (problem.severity === 'info') return undefined;
    const stopsTheScript = problem.code === 'include-cycle' || problem.code === 'too-large';
    return stopsTheScript ? problem : { ...problem, severity: 'warning' };
  },
};

const COMMON = {
  text: true,
  standalone: true,
  hasGameNames: true,
  rewriteNames: rewriteConfigNames,
};

export const scriptType: AssetType = {
  ...COMMON,
  name: 'script',
  extensions: ['sqf'],
  expand: (project, path) => expandConfig(project, path),
  scan: async (project, path) =>
    scanCode(
      await loadGamePaths(project),
      await expandConfig(project, path, { forPathsOnly: true }),
      SQF,
    ),
};

/** Scripts and resources that are not preprocessed, or not with macros. */
export const plainScriptType: AssetType = {
  ...COMMON,
  name: 'script',
  extensions: [],
  fileNames: /\.(c|emat|fsm|imageset|layout|ptc|sqs|styles)$/i,
  async scan(project, path) {
    const extension = extensionOf(path);
    const language = extension === 'fsm' || extension === 'sqs' ? 'sqf' : 'enfusion';
    return scanStrings(project, await ConfigSource.read(project, path, false), language, 'named');
  },
};

/** The game finds these by their names. Their texts may show pictures. */
export const stringtableTypes: readonly AssetType[] = [
  ['text', /^stringtable\.xml$/i] as const,
  ['csv', /^stringtable\.csv$/i] as const,
].map(([name, fileNames]) => ({
  ...COMMON,
  name,
  extensions: [],
  fileNames,
  async scan(project, path) {
    const source = await ConfigSource.read(project, path, false);
    const scan = await scanStrings(project, source, 'markup', 'skipped');
    return { ...scan, facts: { keys: stringtableKeys(source) } };
  },
}));

async function scanStrings(
  project: Project,
  source: ConfigSource,
  language: Language,
  standing: Standing,
): Promise<Scan> {
  const found = new Collector(await loadGamePaths(project), source.path, MappedText.of(source));
  const code = new CodeNames(found);
  for (const literal of findLiterals(source.text, { start: 0, end: source.text.length }, language))
    code.add(literal, standing);
  return found.scan;
}
