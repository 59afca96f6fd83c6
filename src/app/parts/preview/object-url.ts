import type { Project } from '../../../core/context/project';
import { extensionOf } from '../../../core/files/path';
import { BRIEFLY, useFileQuery } from '../../session/queries';
import { readBytes } from './file-bytes';
import { type Defer, useResource } from './resource';

/** A URL for a project file, released when the component goes. */
export function useObjectUrl(path: string) {
  const blob = useFileQuery(path, ['blob'], (project) => readBlob(project, path), BRIEFLY);
  return { url: useResource(blob.data, urlFor).value, error: blob.error };
}

async function readBlob(project: Project, path: string): Promise<Blob> {
  const { bytes } = await readBytes(project, path);
  // Browsers sniff every image format but SVG, whose scripts do not run inside an <img>.
  return new Blob([bytes], { type: extensionOf(path) === 'svg' ? 'image/svg+xml' : '' });
}

function urlFor(blob: Blob, defer: Defer): Promise<string> {
  const url = URL.createObjectURL(blob);
  defer(() => URL.revokeObjectURL(url));
  return Promise.resolve(url);
}
