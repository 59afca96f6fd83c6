import { ProblemError } from '../../base/problem';
import { p3dFormatOf } from '../../formats/p3d/layout';
import { type ModelPath, rewriteModelPaths, scanModelPaths } from '../../formats/p3d/paths';
import { loadGamePaths } from '../../materials/game-paths/load';
import { parseProcedural } from '../../materials/rvmat/procedural';
import type { AssetType } from '../asset-type';
import { Collector, type GameName } from '../game/collector';
import { checkName, resolveName } from '../game/game-names';

/** In a binarised model, the bytes of a number before a name may look like its start. */
const MAX_STRAY_BYTES = 4;

export const p3dType: AssetType = {
  name: 'model',
  extensions: ['p3d'],
  hasGameNames: true,
  async scan(project, file) {
    const { editable, paths } = scanModelPaths(await project.fs.read(file));
    const found = new Collector(await loadGamePaths(project), file);
    for (const path of paths) {
      const name = nameOf(path);
      check(found, editable ? name : withoutStrayBytes(found, name));
    }
    const { references, problems } = found.scan;
    const fixable = problems.map((problem) => ({
      ...problem,
      fixes: problem.fixes?.filter(({ kind }) => editable || kind === 'convert'),
    }));
    return { references, problems: fixable };
  },
  async rewriteNames(project, path, names) {
    const madeFrom = await project.fs.read(path);
    if (p3dFormatOf(madeFrom) === 'odol') {
      throw new ProblemError('unsupported', 'The model is binarised.');
    }
    const byStart = new Map(names.map(({ span, text }) => [span.start, text]));
    const bytes = rewriteModelPaths(madeFrom, (old) => byStart.get(nameOf(old).span.start));
    return { kind: 'write', path, bytes, madeFrom };
  },
};

/** A name that many faces repeat is one reference, at the first of them. */
function nameOf({ kind, target, spans: [span = { start: 0, end: 0 }] }: ModelPath): GameName {
  return { target, span, label: kind, implied: kind === 'proxy' ? ['p3d'] : undefined };
}

function check(found: Collector, name: GameName): void {
  const procedural = parseProcedural(name.target);
  if (procedural?.kind === 'malformed') {
    const { message, suggestion: text } = procedural;
    const fixes = text ? [{ kind: 'rewrite', label: 'Add the "#"', text } as const] : [];
    found.report(name, { code: 'bad-procedural', severity: 'error', message, fixes });
  } else if (name.implied && !/[\\/]/.test(name.target)) {
    // A proxy such as `driver` only marks a place.
    found.add(name, { weight: 'outside' });
  } else checkName(found, name);
}

function withoutStrayBytes({ paths }: Collector, name: GameName): GameName {
  for (let stray = 0; stray <= MAX_STRAY_BYTES; stray++) {
    const shorter = { ...name, target: name.target.slice(stray) };
    const { kind } = resolveName(paths, shorter);
    if (kind === 'file' || kind === 'game' || (kind === 'missing' && stray === 0)) return shorter;
  }
  return name;
}
