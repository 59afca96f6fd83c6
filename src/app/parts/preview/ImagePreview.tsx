import pLimit from 'p-limit';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import type { Project } from '../../../core/context/project';
import { extensionOf, nameOf } from '../../../core/files/path';
import { SHORT_CACHE, useFileQuery } from '../../session/queries';
import { type Backdrop, backdropForPicture } from '../../ui/backdrop';
import { Failure, Loading } from '../../ui/Loaded';
import { readBytes } from './file-bytes';
import { type Defer, useResource } from './resource';

const SVG = 'image/svg+xml';
const SAMPLE = { resizeWidth: 64, resizeHeight: 64, resizeQuality: 'pixelated' } as const;
const inQueue = pLimit(2);

export function ImagePreview({ path }: { path: string }) {
  const { image, isBroken, error } = useImage(path);
  if (error) return <Failure error={error} />;
  if (!image) return <Loading />;
  if (isBroken)
    return (
      <Failure
        error={`${nameOf(path)} is damaged, or is not the kind of image that its name says.`}
      />
    );
  return <img className="image-preview" alt={nameOf(path)} {...image} />;
}

export function ImageThumbnail({ path, fallback }: { path: string; fallback: ReactNode }) {
  const { image, isBroken } = useImage(path);
  return !image || isBroken ? (
    fallback
  ) : (
    <img alt="" decoding="async" draggable={false} {...image} />
  );
}

/** The attributes of an `<img>` for a project file. Its URL is released when the component goes. */
function useImage(path: string) {
  const file = useFileQuery(path, ['blob'], (project) => readBlob(project, path), SHORT_CACHE);
  const src = useResource(file.data, urlFor).value;
  const [broken, setBroken] = useState<string>();
  const [backdrop, setBackdrop] = useState<Backdrop>();
  function onLoad({ currentTarget: element }: SyntheticEvent<HTMLImageElement>) {
    const blob = file.data;
    if (blob) void inQueue(() => backdropOf(blob, element)).then(setBackdrop, () => undefined);
  }
  const image = { src, 'data-backdrop': backdrop, onLoad, onError: () => setBroken(src) };
  return { image: src && image, isBroken: src === broken, error: file.error };
}

/** The file is decoded again, off this thread, since reading the element would decode it on it. */
async function backdropOf(blob: Blob, element: HTMLImageElement): Promise<Backdrop> {
  if (!element.isConnected) return undefined;
  if (blob.type === SVG) return backdropForPicture(element);
  if (isOpaque(new Uint8Array(await blob.slice(0, 26).arrayBuffer()))) return undefined;
  const sample = await createImageBitmap(blob, SAMPLE);
  const backdrop = backdropForPicture(sample);
  sample.close();
  return backdrop;
}

/** A JPEG, or a PNG of plain grey or RGB, told by its first bytes. */
function isOpaque(head: Uint8Array): boolean {
  return head[0] === 0xff || (head[0] === 0x89 && (head[25] === 0 || head[25] === 2));
}

async function readBlob(project: Project, path: string): Promise<Blob> {
  const { bytes } = await readBytes(project, path);
  // Browsers sniff every image format but SVG, whose scripts do not run inside an <img>.
  return new Blob([bytes], { type: extensionOf(path) === 'svg' ? SVG : '' });
}

function urlFor(blob: Blob, defer: Defer): Promise<string> {
  const url = URL.createObjectURL(blob);
  defer(() => URL.revokeObjectURL(url));
  return Promise.resolve(url);
}
