import { Box } from 'lucide-react';
import { lazy } from 'react';
import { extensionOf } from '../../core/files/path';
import { Empty } from '../ui/Empty';
import type { PreviewProps } from './registry';

const P3dPreview = lazy(() => import('../studio/preview/P3dPreview'));

/** Models are one asset type in several formats. */
export function ModelPreview({ path }: PreviewProps) {
  if (extensionOf(path) === 'p3d') return <P3dPreview path={path} />;
  return <Empty icon={Box}>There is no preview for this kind of model.</Empty>;
}
