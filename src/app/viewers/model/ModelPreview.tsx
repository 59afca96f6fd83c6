import { lazy } from 'react';
import { extensionOf } from '../../../core/files/path';
import type { PreviewProps } from '../../parts/preview/viewer';

const P3dPreview = lazy(() => import('./P3dPreview'));
const ScenePreview = lazy(() => import('./ScenePreview'));

/** Models are one asset type in several formats. */
export default function ModelPreview(props: PreviewProps) {
  return extensionOf(props.path) === 'p3d' ? (
    <P3dPreview {...props} />
  ) : (
    <ScenePreview {...props} />
  );
}
