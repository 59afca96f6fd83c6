import { ProblemError } from '../../core/base/problem';
import { extensionOf, segmentsOf } from '../../core/files/path';

/** Chromium's folder handles neither list nor open these names. */
const ALWAYS_HIDDEN = [
  /^([\s~]|\.\.)|[\s.~]$/,
  /["*:<>?|\\\p{Cc}\p{Cf}]/u,
  /\.(lnk|scf|url|\{.*\})$/i,
  /^(desktop\.ini|thumbs\.db|conin\$|conout\$)$/i,
  /^(con|prn|aux|nul|clock\$|com[1-9]|lpt[1-9])(\.|$)/i,
];
/** Whether these are hidden as well depends on the system. */
const SUSPECTS = ['cfg', 'ini', 'dll', 'drv', 'sys', 'manifest', 'local'];

const hiddenExtensions = new Set<string>();

/** A handle refuses a hidden name with a TypeError, whether or not such a file exists. */
export async function learnHiddenNames(folder: FileSystemDirectoryHandle): Promise<void> {
  const probe = (extension: string) =>
    folder.getFileHandle(`probe.${extension}`).catch((error: unknown) => {
      if (error instanceof TypeError) hiddenExtensions.add(extension);
    });
  await Promise.all(SUSPECTS.map(probe));
}

export function isHiddenByBrowser(path: string): boolean {
  return segmentsOf(path).some(
    (name) =>
      ALWAYS_HIDDEN.some((rule) => rule.test(name)) || hiddenExtensions.has(extensionOf(name)),
  );
}

export function hiddenExamples(): string {
  return [
    ...[...hiddenExtensions, 'lnk', 'url'].map((extension) => `*.${extension}`),
    'desktop.ini',
  ].join(', ');
}

export function hiddenByBrowser(path: string): ProblemError {
  const message = `"${path}" is hidden by the browser, which lets no page change a file of that name. It can be read if the project is opened by dropping its folder here.`;
  return new ProblemError('hidden-by-browser', message, { file: path });
}
