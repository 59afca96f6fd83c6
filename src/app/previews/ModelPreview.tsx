import { lazy } from 'react';
import { extensionOf } from '../../core/files/path';
import type { PreviewProps } from './registry';

const P3dPreview = lazy(() => import('../studio/preview/P3dPreview'));
const ScenePreview = lazy(() => import('./model/ScenePreview'));

/** Models are one asset type in several formats. */
export default function ModelPreview(props: PreviewProps) {
  return extensionOf(props.path) === 'p3d' ? (
    <P3dPreview {...props} />
  ) : (
    <ScenePreview {...props} />
  );
}
