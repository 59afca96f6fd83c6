// A config or a script as the game reads it, for people and programs to look at.
import { expandConfig } from '../assets/game/expand-config';
import { type Reader, scanCode, withoutFollowOnErrors } from '../assets/game/scan-code';
import { distinctProblems, type Problem } from '../base/problem';
import { inOnePass, type Project } from '../context/project';
import { extensionOf, foldersAbove, joinPath } from '../files/path';
import { entriesOf, type Entry } from '../formats/rv-config/entries';
import { parseConfig, singleQuoteWarnings } from '../formats/rv-config/parse';
import { HEMTT_SETTINGS } from '../materials/game-paths/declared-roots';
import { loadGamePaths } from '../materials/game-paths/load';
import type { ReferenceGraph } from './graph/graph';

const NOTHING = { properties: new Set<string>(), topClasses: new Set<string>() };

export interface ExpandedConfig {
  readonly text: string;
  /** Empty for a script. */
  readonly entries: readonly Entry[];
  /** Faults of its includes, macros and syntax. The files that it names are not looked for. */
  readonly problems: readonly Problem[];
}

/** The entries take many times the memory of the text, so they can be left out. */
export async function readExpanded(
  project: Project,
  path: string,
  withEntries = true,
): Promise<ExpandedConfig> {
  const expansion = await expandConfig(inOnePass(project), path);
  const text = expansion.mapped.text.slice(0, expansion.codeEnd);
  const config =
    extensionOf(path) === 'sqf'
      ? undefined
      : parseConfig(text, true, withEntries ? undefined : NOTHING);
  const syntax = config?.diagnostics ?? [];
  const reader: Reader = {
    language: 'config',
    standing: 'skipped',
    weigh: (problem) => problem,
    parse(found) {
      found.reportParsed(
        expansion.outcome === 'complete' ? syntax : withoutFollowOnErrors(text, syntax),
      );
      found.reportParsed(config ? singleQuoteWarnings(config) : []);
      return new Set();
    },
  };
  const { problems, readings = [] } = scanCode(await loadGamePaths(project), expansion, reader);
  return {
    text: withoutBlankRuns(text),
    entries: config ? entriesOf(config.root, await isBuiltByHemtt(project, path)) : [],
    problems: distinctProblems([...readings.flatMap((each) => each.problems), ...problems]),
  };
}

export interface ExpandedView {
  readonly text: string;
  /** For a header: the file in whose context it is shown. */
  readonly loader?: string;
}

/** A header shows what it adds to the first config that includes it, with that one's macros. */
export async function expandedViewOf(graph: ReferenceGraph, path: string): Promise<ExpandedView> {
  const loaders = graph
    .loadersOf(path)
    .map((file) => file.path)
    .sort();
  const loader = loaders.find((file) => extensionOf(file) !== 'sqf') ?? loaders[0];
  const { code } = await expandConfig(inOnePass(graph.project), loader ?? path);
  const own = code.filter(
    ({ call, source }) => !loader || ((call?.source ?? source)?.path ?? path) === path,
  );
  return { text: withoutBlankRuns(own.map(({ text }) => text).join('')), loader };
}

/** Each directive leaves an empty line behind. */
function withoutBlankRuns(text: string): string {
  const tidy = text.replace(/"[^"]*"|\r?\n(?:[ \t]*\r?\n){2,}/g, (match) =>
    match.startsWith('"') ? match : '\n\n',
  );
  return tidy.trim() === '' ? '' : `${tidy.trim()}\n`;
}

async function isBuiltByHemtt({ index }: Project, path: string): Promise<boolean> {
  for (const folder of foldersAbove(path))
    if (await index.findFile(joinPath(folder, HEMTT_SETTINGS))) return true;
  return false;
}
