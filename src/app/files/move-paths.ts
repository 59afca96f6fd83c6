import { count } from '../../core/base/wording';
import { isInside, nameOf } from '../../core/files/path';
import type { Move } from '../../core/project/moves/relocation';
import { moveWithReferences } from '../references/rewrites';
import { useNavigation } from '../session/navigation';
import { reveal } from './view-state';

/** Every rename and move of files and folders in the Files workspace. */
export async function movePaths(moves: readonly Move[]): Promise<void> {
  const label = `Move ${moves.length === 1 ? nameOf(moves[0]?.from ?? '') : count(moves.length, 'item')}`;
  if (await moveWithReferences(label, moves)) follow(moves);
}

/** Keeps what was open or selected so, under its new path. */
function follow(moves: readonly Move[]): void {
  const newPathOf = (path: string) => {
    const move = moves.find(({ from }) => isInside(from, path));
    return move ? move.to + path.slice(move.from.length) : path;
  };
  useNavigation.setState(({ open }) => ({
    open: Object.fromEntries(
      Object.entries(open).map(([workspace, path]) => [workspace, path && newPathOf(path)]),
    ),
  }));
  reveal(moves.map(({ to }) => to));
}
