import { count } from '../../../core/base/wording';
import { nameOf } from '../../../core/files/path';
import { session } from '../../session/store';

/** `crate.p3d`, or `3 items`. */
export function nameOrCount(paths: readonly string[]): string {
  return paths.length === 1 ? nameOf(paths[0] ?? '') : count(paths.length, 'item');
}

/** The top of the project has no path, and goes by the project's name. */
export function placeName(folder: string): string {
  return folder || session().project.name;
}
