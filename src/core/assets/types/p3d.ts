import { ProblemError } from '../../base/problem';
import { type ModelPath, rewriteModelPaths, scanModelPaths } from '../../formats/p3d/paths';
import { p3dFormatOf } from '../../formats/p3d/layout';
import { parseProcedural } from '../../materials/rvmat/procedural';
import type { AssetType } from '../asset-type';
import { type GameName, GameNames } from '../game/game-names';

/** In a binarised model, the bytes of a number before a name may look like its start. */
const MOST_STRAY_BYTES = 4;

export const p3dType: AssetType = {
  name: 'model',
  extensions: ['p3d'],
  async scan(project, file) {
    const { editable, paths } = scanModelPaths(await project.fs.read(file));
    const names = await GameNames.of(project);
    for (const path of paths) {
      const name = nameOf(path);
      await check(names, editable ? name : withoutStrayBytes(names, name));
    }
    const problems = names.diagnostics.map(({ fixes, ...diagnostic }) => ({
      ...diagnostic,
      file,
      fixes: fixes?.filter(({ kind }) => editable || kind === 'convert'),
    }));
    return { references: names.references, problems };
  },
  async respell(project, path, names) {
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
  return { target, span, label: kind, implied: kind === 'proxy' ? 'p3d' : undefined };
}

async function check(names: GameNames, name: GameName): Promise<void> {
  const procedural = parseProcedural(name.target);
  if (procedural?.kind === 'malformed') {
    const { message, suggestion: text } = procedural;
    const fixes = text ? [{ kind: 'respell', label: 'Add the "#"', text } as const] : [];
    names.report(name, { code: 'bad-procedural', severity: 'error', message, fixes });
  } else if (name.implied && !/[\\/]/.test(name.target)) {
    // A proxy such as `driver` only marks a place.
    names.add(name, { unchecked: true });
  } else await names.check(name);
}

function withoutStrayBytes(names: GameNames, name: GameName): GameName {
  for (let stray = 0; stray <= MOST_STRAY_BYTES; stray++) {
    const shorter = { ...name, target: name.target.slice(stray) };
    const { kind } = names.resolve(shorter);
    if (kind === 'file' || kind === 'game' || (kind === 'missing' && stray === 0)) return shorter;
  }
  return name;
}
