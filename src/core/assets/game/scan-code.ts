// The scan of a file that the game preprocesses: a config, a material or a script.
import { getOrCreate } from '../../base/collections';
import type { Diagnostic, Problem } from '../../base/problem';
import { folderOf, relativePath, resolvePath } from '../../files/path';
import type { Expansion, Include } from '../../formats/rv-preprocessor/expansion';
import { foldGamePath, isGameData, joinGamePath } from '../../materials/game-paths/game-path';
import type { GamePaths } from '../../materials/game-paths/resolve';
import type { Reading, Scan } from '../asset-type';
import { CodeNames, type Standing } from './code-names';
import { Collector } from './collector';
import { ConfigSource } from './expand-config';
import { checkName, reportMissing } from './game-names';
import { findLiterals, type Language } from './literals';

/** How a kind of file is read once it is expanded. */
export interface Reader {
  readonly language: Language;
  /** What the game does with the names in it. */
  readonly standing: Standing;
  /** What a fault of the preprocessor's is here, if it is worth a word. */
  weigh(problem: Problem): Problem | undefined;
  /** Reads the grammar, and returns where the values start whose names it has added. */
  parse?(found: Collector, code: CodeNames, text: string): ReadonlySet<number>;
}

const preludes = new WeakMap<Expansion, Map<Reader, readonly Reading[]>>();

export function scanCode(paths: GamePaths, expansion: Expansion, reader: Reader): Scan {
  const { prelude } = expansion;
  const [{ references, problems }, ...readings] = read(paths, expansion, reader);
  if (!prelude) return { references, problems, readings };
  const shared = getOrCreate(
    getOrCreate(preludes, prelude, () => new Map()),
    reader,
    () => read(paths, prelude, { ...reader, parse: undefined }, prelude.codeEnd),
  );
  return { references, problems, readings: [...shared, ...readings] };
}

/** Names are looked for from the offset `from` on. */
function read(paths: GamePaths, expansion: Expansion, reader: Reader, from = 0) {
  const { source, mapped, codeEnd, skippedEnd, prelude } = expansion;
  const found = new Collector(paths, source.path, mapped);
  for (const problem of expansion.problems) {
    const weighed = reader.weigh(problem);
    if (weighed) found.note(weighed);
  }
  if (source instanceof ConfigSource && reader.standing === 'loaded')
    for (const problem of source.encodingProblems) found.note(problem);
  for (const include of expansion.includes) {
    addInclude(found, include);
    const { path, isRead } = include;
    if (path !== undefined && isRead && path !== prelude?.source.path) found.readingOf(path);
  }

  const code = new CodeNames(found);
  const taken = reader.parse?.(found, code, mapped.text.slice(0, codeEnd));
  const sections: readonly [number, number, Standing, Language][] = [
    [from, codeEnd, reader.standing, reader.language],
    [codeEnd, skippedEnd, 'skipped', 'config'],
    [skippedEnd, mapped.text.length, 'defined', 'config'],
  ];
  for (const [start, end, standing, language] of sections) {
    for (const literal of start < end ? findLiterals(mapped.text, { start, end }, language) : [])
      if (!taken?.has(literal.start)) code.add(literal, standing);
  }
  return found.readings;
}

function addInclude(found: Collector, include: Include): void {
  const { name: target, source, span, path, isRead } = include;
  const name = { target, source, span, label: 'include' };
  const base = folderOf(source.path);
  const beside = resolvePath(base, target);
  const isAbsolute = /^[\\/]/.test(target);
  const isRelative =
    !isAbsolute &&
    (path === undefined
      ? !isGameData(target)
      : foldGamePath(target) !== foldGamePath(found.paths.gamePathOf(path)) ||
        foldGamePath(beside ?? '') === foldGamePath(path));
  const origin = isRelative ? { base } : { root: 'prefix' as const };

  if (path !== undefined) found.add(name, { weight: isRead ? 'loaded' : 'named', path, ...origin });
  else if (!isRead) found.add(name, { weight: 'passed-over', ...origin });
  else if (isRelative && beside !== undefined) {
    found.add(name, { weight: 'loaded', base });
    reportMissing(found, name, 'loaded', (file) => joinGamePath(relativePath(base, file)));
  } else if (!isRelative && ['missing', 'absolute'].includes(found.paths.resolve(target).kind)) {
    checkName(found, name);
  } else {
    found.add(name, { weight: 'outside', ...origin });
    found.report(name, missingHeader(target, isRelative));
  }
}

function missingHeader(name: string, isRelative: boolean): Diagnostic {
  const copy = `include/${joinGamePath(name).replaceAll('\\', '/')}`;
  const advice = isRelative ? 'Open the folder above' : `Put a copy at ${copy}, or mount it,`;
  const message = `"${name}" is not in the project, so what depends on it is unchecked. ${advice} to check that too.`;
  return { code: 'missing-header', severity: 'info', message, cause: message };
}

/**
 * Leaves out the faults that a macro of a missing header could explain: those on a line with a
 * likely macro and, since one may open or close a class, then those of braces.
 */
export function withoutFollowOnErrors(
  text: string,
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const lineAt = (offset: number) =>
    text.slice(text.lastIndexOf('\n', offset) + 1, text.indexOf('\n', offset) + 1 || undefined);
  const certain = diagnostics.filter(({ span }) => {
    const line = lineAt(span?.start ?? 0).replace(/"[^"]*"/g, '""');
    return !/\b[A-Z][A-Z\d_]{2,}\b|\w\(|(^|[;{])\s*\w+\s*(;|$)/.test(line);
  });
  if (certain.length === diagnostics.length) return certain;
  return certain.filter(({ span }) => !/^(class\b|\}$)/.test(text.slice(span?.start, span?.end)));
}
