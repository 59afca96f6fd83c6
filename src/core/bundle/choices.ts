// The choices for each bundle, as the project's settings keep them.
import type { Project } from '../context/project';
import type { BundleChoices } from '../context/settings-schema';
import { foldName, resolvePath } from '../files/path';

/** What an output folder knows a bundle's files by. */
export const COMMAND = 'bundle';
export const DEFAULT_PAGE_SIZE = 2048;

/** The choices for a pack or a folder, and its path as the settings spell it. */
export function storedChoices(
  { settings }: Project,
  path: string,
): { key: string; choices: BundleChoices } | undefined {
  const [key, choices] =
    Object.entries(settings.bundles ?? {}).find(
      ([each]) => foldName(resolvePath('', each) ?? each) === foldName(path),
    ) ?? [];
  return key !== undefined && choices ? { key, choices } : undefined;
}
