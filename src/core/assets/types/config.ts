import type { Problem } from '../../base/problem';
import type { Project } from '../../context/project';
import { nameOf } from '../../files/path';
import type { Expansion } from '../../formats/rv-preprocessor/expansion';
import type { Source } from '../../formats/rv-preprocessor/source';
import { loadGamePaths } from '../../materials/game-paths/load';
import type { AssetType } from '../asset-type';
import { addImpliedNames, parseForNames } from '../game/config-names';
import { rewriteConfigNames } from '../game/config-text';
import { expandConfig } from '../game/expand-config';
import { type Reader, scanCode, withoutFollowOnErrors } from '../game/scan-code';

/** All but the files that the game opens by their names. */
const FRAGMENTS = /^(?!(config\.(cpp|bin)|description\.ext|mission\.sqm|mod\.cpp|meta\.cpp)$)/i;
/** Strings, and the words that only C and C++ have. Configs share those languages' extensions. */
const PROGRAM =
  /"[^"\r\n]*"|::|#\s*include\s*<\w+>|\b(const|namespace|return|struct|typedef|void)\b/g;

/** Drops the preprocessor's notes, which matter only to someone who reads the expanded text. */
export const withoutNotes = (problem: Problem) =>
  problem.severity === 'info' ? undefined : problem;

const READERS = {
  whole: wholeConfig(false),
  partial: wholeConfig(true),
  header: { language: 'config', standing: 'loaded', weigh: () => undefined },
  program: { language: 'sqf', standing: 'skipped', weigh: () => undefined },
} satisfies Record<string, Reader>;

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
    return scanCode(await loadGamePaths(project), expansion, readerFor(expansion));
  },
  rewriteNames: rewriteConfigNames,
};

function expand(project: Project, path: string): Promise<Expansion> {
  return expandConfig(project, path, {
    isAlone: (source) => FRAGMENTS.test(nameOf(path)) || isProgram(source),
  });
}

function isProgram({ path, code }: Source): boolean {
  const isCertain = /\.(bin|ext|sqm)$/i.test(path) || /\bCfgPatches\b/i.test(code);
  if (isCertain) return false;
  for (const [token] of code.matchAll(PROGRAM)) if (!token.startsWith('"')) return true;
  return false;
}

function readerFor({ source, outcome }: Expansion): Reader {
  if (isProgram(source)) return READERS.program;
  // A mission's file under another name is put in its place by a build, so its folder says nothing.
  if (FRAGMENTS.test(nameOf(source.path)))
    return /\.(ext|sqm)$/i.test(source.path) ? READERS.program : READERS.header;
  return outcome === 'complete' ? READERS.whole : READERS.partial;
}

function wholeConfig(lacksHeader: boolean): Reader {
  return {
    language: 'config',
    standing: 'loaded',
    weigh: withoutNotes,
    parse(found, code, text) {
      const { root, diagnostics } = parseForNames(text);
      found.reportParsed(lacksHeader ? withoutFollowOnErrors(text, diagnostics) : diagnostics);
      return addImpliedNames(found, code, root);
    },
  };
}
