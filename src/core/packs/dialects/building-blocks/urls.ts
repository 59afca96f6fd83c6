import { relativePath, resolvePath } from '../../../files/path';
import { isRemoteUrl } from '../../../formats/url';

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
