import { lazy } from 'react';
import { extensionOf } from '../../core/files/path';
import type { PreviewProps, ThumbnailProps } from './registry';

const P3dPreview = lazy(() => import('../studio/preview/P3dPreview'));
const ScenePreview = lazy(() => import('./model/ScenePreview'));
const SceneThumbnail = lazy(() => import('./model/SceneThumbnail'));

/** Models are one asset type in several formats. */
export default function ModelPreview(props: PreviewProps) {
  return extensionOf(props.path) === 'p3d' ? (
    <P3dPreview {...props} />
  ) : (
    <ScenePreview {...props} />
  );
}

export function ModelThumbnail(props: ThumbnailProps) {
  return extensionOf(props.path) === 'p3d' ? props.fallback : <SceneThumbnail {...props} />;
}
