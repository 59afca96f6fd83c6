import { count } from '../../core/base/wording';
import { planPlainMove } from '../../core/files/operations';
import { isInside, nameOf } from '../../core/files/path';
import { edit } from '../session/edit';
import { useNavigation } from '../session/navigation';
import { reveal } from './view-state';

interface Move {
  readonly from: string;
  readonly to: string;
}

/** Every rename and move of files and folders in the Files workspace. */
export async function movePaths(moves: readonly Move[]): Promise<void> {
  const label = `Move ${moves.length === 1 ? nameOf(moves[0]?.from ?? '') : count(moves.length, 'item')}`;
  const moved = await edit(label, async ({ index }) =>
    (await Promise.all(moves.map(({ from, to }) => planPlainMove(index, from, to)))).flat(),
  );
  if (moved) follow(moves);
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
