import { LIMITS } from '../../base/limits';
import { hasErrors, type Problem } from '../../base/problem';
import { formatSize } from '../../base/wording';
import type { Project } from '../../context/project';
import { nameOf } from '../../files/path';
import { parseConfig } from '../../formats/rv-config/parse';
import type { Config } from '../../formats/rv-config/tree';
import type { Expansion } from '../../formats/rv-preprocessor/expansion';
import type { Source } from '../../formats/rv-preprocessor/source';
import { loadGamePaths } from '../../materials/game-paths/load';
import type { GamePaths } from '../../materials/game-paths/resolve';
import type { AssetType, ModFacts, Scan } from '../asset-type';
import { checkClasses } from '../game/config-checks';
import { FACT_PROPERTIES, factsOf } from '../game/config-facts';
import { addImpliedNames, NAMING } from '../game/config-names';
import { rewriteConfigNames } from '../game/config-text';
import { expandConfig } from '../game/expand-config';
import { type Reader, scanCode, withoutFollowOnErrors } from '../game/scan-code';

/** All but the files that the game opens by their names. */
const FRAGMENTS = /^(?!(config\.(cpp|bin)|description\.ext|mission\.sqm|mod\.cpp|meta\.cpp)$)/i;
/** Those whose classes people write. */
const CHECKED = /^(config\.(cpp|bin)|description\.ext)$/i;
/** Strings, and the words that only C and C++ have. Configs share those languages' extensions. */
const PROGRAM =
  /"[^"\r\n]*"|::|#\s*include\s*<\w+>|\b(const|namespace|return|struct|typedef|void)\b/g;

/** Drops the preprocessor's notes, which matter only to someone who reads the expanded text. */
export const withoutNotes = (problem: Problem) =>
  problem.severity === 'info' ? undefined : problem;

const READERS = {
  header: { language: 'config', standing: 'loaded', weigh: () => undefined },
  program: { language: 'sqf', standing: 'skipped', weigh: () => undefined },
} satisfies Record<string, Reader>;

const OUTLINE = { properties: new Set([...NAMING.properties, ...FACT_PROPERTIES]) };

export const configType: AssetType = {
  name: 'config',
  extensions: ['cpp', 'hpp'],
  fileNames: /^(config\.bin|(model|layers)\.cfg)$|\.(cpp|hpp|h|inc|ext|sqm|bikb)$/i,
  fragments: FRAGMENTS,
  text: true,
  standalone: true,
  hasGameNames: true,
  expand,
  async scan(project, path) {
    const expansion = await expand(project, path);
    const [paths, reader] = [await loadGamePaths(project), readerOfPart(expansion)];
    if (reader) return scanCode(paths, expansion, reader);
    const text = expansion.mapped.text.slice(0, expansion.codeEnd);
    return scanConfig(paths, expansion, parseConfig(text, true, isHuge(text) ? NAMING : OUTLINE));
  },
  rewriteNames: rewriteConfigNames,
};

function expand(project: Project, path: string): Promise<Expansion> {
  return expandConfig(project, path, {
    isAlone: (source) => FRAGMENTS.test(nameOf(path)) || isProgram(source),
  });
}

function isHuge(text: string): boolean {
  return text.length > LIMITS.checkedConfigBytes;
}

function isProgram({ path, code }: Source): boolean {
  const isCertain = /\.(bin|ext|sqm)$/i.test(path) || /\bCfgPatches\b/i.test(code);
  if (isCertain) return false;
  for (const [token] of code.matchAll(PROGRAM)) if (!token.startsWith('"')) return true;
  return false;
}

/** Undefined for a whole config. */
function readerOfPart({ source }: Expansion): Reader | undefined {
  if (isProgram(source)) return READERS.program;
  if (!FRAGMENTS.test(nameOf(source.path))) return undefined;
  // A mission's file under another name is put in its place by a build, so its folder says nothing.
  return /\.(ext|sqm)$/i.test(source.path) ? READERS.program : READERS.header;
}

/** The names in a whole config, and its faults. `config` is the parse of its expanded text. */
export function scanConfig(paths: GamePaths, expansion: Expansion, config: Config): Scan {
  const { text, root, diagnostics } = config;
  const isComplete = expansion.outcome === 'complete';
  let facts: ModFacts | undefined;
  const scan = scanCode(paths, expansion, {
    language: 'config',
    standing: 'loaded',
    weigh: withoutNotes,
    parse(found, code) {
      found.reportParsed(isComplete ? diagnostics : withoutFollowOnErrors(text, diagnostics));
      // After a syntax error, the classes may not be the ones that were meant.
      const isChecked = !hasErrors(diagnostics) && CHECKED.test(nameOf(found.owner));
      if (isChecked && isHuge(text)) {
        const message = `The classes of a config over ${formatSize(LIMITS.checkedConfigBytes)} are not checked.`;
        found.note({ code: 'too-large', severity: 'info', file: found.owner, message });
      } else if (isChecked) {
        checkClasses(found, config, isComplete);
        facts = factsOf(found, config, isComplete);
      }
      return addImpliedNames(found, code, root);
    },
  });
  return { ...scan, facts };
}
