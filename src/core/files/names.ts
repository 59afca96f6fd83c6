// Which names a new file may have.
import type { Problem } from '../base/problem';
import { foldName, segmentsOf } from './path';
import { SAVE_FOLDER } from './saving/journal';
import { isSwapFile } from './saving/swap-files';

const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** Why a new name would not do. The rules are those of Windows, where the games run. */
export function nameFault(name: string): string | undefined {
  if (name.trim() === '') return 'Type a name.';
  const [forbidden] = /[<>:"/\\|?*\p{Cc}]/u.exec(name) ?? [];
  if (forbidden) return `A name cannot contain ${JSON.stringify(forbidden)}.`;
  if (/[. ]$/.test(name)) return 'A name cannot end in a dot or a space.';
  if (WINDOWS_DEVICE.test(name)) return `Windows reserves the name "${name}".`;
  return undefined;
}

/** A warning for `file` if Windows cannot hold one of the names in `path`. */
export function unportableName(file: string, path: string): Problem[] {
  return segmentsOf(path)
    .flatMap((name): Problem[] => {
      const fault = nameFault(name);
      if (fault === undefined) return [];
      const cause = `"${name}" cannot be used on Windows. ${fault}`;
      return [{ code: 'bad-name', severity: 'warning', file, message: cause, cause }];
    })
    .slice(0, 1);
}

/** An error if `path` has a name that a save uses for itself, and so would hide or clear away. */
export function reservedName(file: string, path = file): Problem | undefined {
  const name = segmentsOf(path).find((each) => foldName(each) === SAVE_FOLDER || isSwapFile(each));
  if (name === undefined) return undefined;
  const message = `Packwright keeps the name "${name}" for its own use while it saves.`;
  return { code: 'bad-name', severity: 'error', file, message };
}
