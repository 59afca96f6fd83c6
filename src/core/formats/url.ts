/** What a URL or a loader would misread in a file's name. */
const MISREAD = /[%?#{}\p{Cc}]/gu;
/** All that RFC 3986 forbids, but for letters beyond ASCII. It is safe inside any quotes. */
export const STRICTLY = /[^\w./~!*@+,=\u0080-\uffff-]/g;

/** A URL with a scheme, which is never fetched and so never checked. */
export function isRemote(text: string): boolean {
  return /^([a-z][a-z\d+.-]+:\/\/|data:|blob:)/i.test(text);
}

export function isRemoteUrl(url: string): boolean {
  return isRemote(url) || url.startsWith('//');
}

export function isDataUri(uri: string): boolean {
  return /^data:/i.test(uri);
}

/** The file that a server would send for a URL. A `%` that starts no escape stands for itself. */
export function pathOfUrl(url: string): string {
  if (isRemoteUrl(url)) return url.replace(/^\/\//, 'https://');
  const path = url.replace(/[?#][^]*$/, '').replace(/^\/+/, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The URL for a path. The query and the leading slash of the `old` one stay. */
export function urlOfPath(path: string, old = '', escaped = MISREAD): string {
  if (isRemoteUrl(path)) return path;
  const query = isRemoteUrl(old) ? '' : (/[?#][^]*$/.exec(old)?.[0] ?? '');
  const slash = isFromSiteRoot(old) ? '/' : '';
  return slash + path.replace(escaped, percentEscape) + query;
}

export function isFromSiteRoot(url: string): boolean {
  return /^\/(?!\/)/.test(url);
}

function percentEscape(character: string): string {
  const escape = encodeURIComponent(character);
  return escape === character ? `%${character.charCodeAt(0).toString(16)}` : escape;
}
