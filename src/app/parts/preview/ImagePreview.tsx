import { type ReactNode, useState } from 'react';
import type { Project } from '../../../core/context/project';
import { extensionOf, nameOf } from '../../../core/files/path';
import { SHORT_CACHE, useFileQuery } from '../../session/queries';
import { Failure, Loading } from '../../ui/Loaded';
import { readBytes } from './file-bytes';
import { type Defer, useResource } from './resource';

export function ImagePreview({ path }: { path: string }) {
  const { url, error } = useObjectUrl(path);
  const [broken, setBroken] = useState<string>();
  if (error) return <Failure error={error} />;
  if (!url) return <Loading />;
  if (url === broken)
    return (
      <Failure
        error={`${nameOf(path)} is damaged, or is not the kind of image that its name says.`}
      />
    );
  return (
    <img className="image-preview" src={url} alt={nameOf(path)} onError={() => setBroken(url)} />
  );
}

export function ImageThumbnail({ path, fallback }: { path: string; fallback: ReactNode }) {
  const { url } = useObjectUrl(path);
  const [broken, setBroken] = useState<string>();
  if (!url || url === broken) return fallback;
  return <img src={url} alt="" decoding="async" draggable={false} onError={() => setBroken(url)} />;
}

/** A URL for a project file, released when the component goes. */
function useObjectUrl(path: string) {
  const blob = useFileQuery(path, ['blob'], (project) => readBlob(project, path), SHORT_CACHE);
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
