import { useEffect, useState } from 'react';
import { extensionOf } from '../../core/files/path';
import { BRIEFLY, useFileQuery } from '../session/queries';

/** A URL for a project file, released when the component goes. */
export function useObjectUrl(path: string): { url?: string; error: Error | null } {
  const { data: blob, error } = useFileQuery(
    path,
    ['blob'],
    // Browsers sniff every image format but SVG, whose scripts do not run inside an <img>.
    async ({ fs }) =>
      new Blob([await fs.read(path)], { type: extensionOf(path) === 'svg' ? 'image/svg+xml' : '' }),
    BRIEFLY,
  );
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    const created = blob && URL.createObjectURL(blob);
    setUrl(created);
    return created === undefined ? undefined : () => URL.revokeObjectURL(created);
  }, [blob]);
  return { url, error };
}
