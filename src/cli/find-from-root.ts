import { isAbsolute } from 'node:path';
import type { Found } from '../core/files/file-index';
import { notFound } from '../core/files/file-system';
import { resolvePath } from '../core/files/path';
import type { LocalProject } from './local-project';

/** Looks a path up from the root and, failing that, as the shell would complete it. */
export async function findFromRoot(local: LocalProject, argument: string): Promise<Found> {
  const { index } = local.project;
  const fromRoot = isAbsolute(argument) ? undefined : resolvePath('', argument);
  const path = fromRoot ?? local.pathOf(argument);
  const found = (await index.find(path)) ?? (await index.find(local.pathFromRoot(argument)));
  if (!found) throw notFound(path);
  return found;
}
