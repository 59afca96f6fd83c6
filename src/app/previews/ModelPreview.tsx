import { lazy } from 'react';
import { extensionOf } from '../../core/files/path';
import type { PreviewProps, ThumbnailProps } from './registry';

const P3dPreview = lazy(() => import('../studio/preview/P3dPreview'));
const ScenePreview = lazy(() => import('./model/ScenePreview'));
const SceneThumbnail = lazy(() => import('./model/SceneThumbnail'));

/** In a row of a list, a model is too small to be worth loading. */
const SMALLEST_THUMBNAIL = 48;

/** Models are one asset type in several formats. */
export function ModelPreview(props: PreviewProps) {
  return extensionOf(props.path) === 'p3d' ? (
    <P3dPreview {...props} />
  ) : (
    <ScenePreview {...props} />
  );
}

export function ModelThumbnail(props: ThumbnailProps) {
  const isDrawn = props.size >= SMALLEST_THUMBNAIL && extensionOf(props.path) !== 'p3d';
  return isDrawn ? <SceneThumbnail {...props} /> : props.fallback;
}
