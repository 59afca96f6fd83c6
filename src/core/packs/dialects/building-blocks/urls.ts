import { relativePath, resolvePath } from '../../../files/path';
import { isRemote } from '../../resolve/find-path';

export function isRemoteUrl(url: string): boolean {
  return isRemote(url) || url.startsWith('//');
}

/** The file that a server would send for a URL, from the web root. */
export function pathOfUrl(url: string): string {
  if (isRemoteUrl(url)) return url.replace(/^\/\//, 'https://');
  const path = url.replace(/[?#][^]*$/, '').replace(/^\/+/, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Escapes only what a URL or a loader would misread. A query on the `old` URL stays. */
export function urlOfPath(path: string, old = ''): string {
  if (isRemoteUrl(path)) return path;
  const query = isRemoteUrl(old) ? '' : (/[?#][^]*$/.exec(old)?.[0] ?? '');
  const slash = /^\/(?!\/)/.test(old) ? '/' : '';
  return slash + path.replace(/[%?#{}\p{Cc}]/gu, encodeURIComponent) + query;
}

/** `path` as it is written where the engine puts `folder` before it. */
export function pathBelow(folder: string, path: string): string {
  return folder === '' || isRemoteUrl(path) ? path : relativePath(tidy(folder), tidy(path));
}

/** Without `./`, doubled slashes and detours, unless it starts above the root. */
export function tidy(path: string): string {
  return isRemoteUrl(path) ? path : (resolvePath('', path) ?? path);
}

/** The one folder that has each of `files` at the end of its `rest`, if there is one. */
export function sharedFolder(
  files: readonly { readonly path: string | undefined; readonly rest: string }[],
): string | undefined {
  const folders = new Set(
    files.map(({ path, rest }) =>
      path !== undefined && `/${path}`.endsWith(`/${rest}`)
        ? path.slice(0, Math.max(0, path.length - rest.length - 1))
        : undefined,
    ),
  );
  return folders.size === 1 ? [...folders][0] : undefined;
}
