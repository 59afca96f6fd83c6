import { type ReactNode, useState } from 'react';
import { nameOf } from '../../../core/files/path';
import { Failure, Loading } from '../../ui/Loaded';
import { useObjectUrl } from './object-url';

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
