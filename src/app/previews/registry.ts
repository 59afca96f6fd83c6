import {
  Archive,
  Bone,
  Box,
  Braces,
  File,
  FileCode,
  FileText,
  Film,
  Image,
  LayoutGrid,
  type LucideIcon,
  Music,
  Package,
  Palette,
  Table,
  Type,
} from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import { TextureViewer } from '../textures/viewer/TextureViewer';
import type { LoaderEffects } from '../../core/packs/loader-effects';
import { ImagePreview, ImageThumbnail } from './ImagePreview';

export interface PreviewProps {
  readonly path: string;
  /** From the loader options of the asset that names the file. Memoise them. */
  readonly effects?: LoaderEffects;
}

export interface ThumbnailProps {
  readonly path: string;
  /** The side of its square, in CSS pixels. */
  readonly size: number;
  /** What to show while it loads, and if it cannot. */
  readonly fallback: React.ReactNode;
}

/** How files of one asset type are shown. Wrap heavy components in `lazy`. */
export interface Presentation {
  readonly icon: LucideIcon;
  /** Fills whatever box it is given, down to an inspector's. */
  readonly Preview?: ComponentType<PreviewProps>;
  readonly Thumbnail?: ComponentType<ThumbnailProps>;
  /** Like `Thumbnail`, but too costly to make for a row of a list. */
  readonly LargeThumbnail?: ComponentType<ThumbnailProps>;
  /** The main view, where that is more than the preview or the text. */
  readonly Editor?: ComponentType<PreviewProps>;
}

const AtlasThumbnail = lazy(() => import('./sheet/AtlasThumbnail'));
const ConfigView = lazy(() => import('../studio/editor/ConfigView'));

/** By the asset type's name. */
const PRESENTATIONS: Partial<Record<string, Presentation>> = {
  pack: { icon: Package },
  image: {
    icon: Image,
    Preview: ImagePreview,
    Thumbnail: ImageThumbnail,
    Editor: lazy(() => import('./ImageViewer')),
  },
  svg: { icon: Image, Preview: ImagePreview, Thumbnail: ImageThumbnail },
  texture: {
    icon: Image,
    Preview: lazy(() => import('../textures/TexturePreview')),
    Thumbnail: lazy(() => import('../textures/TextureThumbnail')),
    Editor: TextureViewer,
  },
  atlas: {
    icon: LayoutGrid,
    Preview: lazy(() => import('./sheet/AtlasPreview')),
    LargeThumbnail: AtlasThumbnail,
  },
  audio: {
    icon: Music,
    Preview: lazy(() => import('./audio/AudioPreview')),
    LargeThumbnail: lazy(() => import('./audio/AudioThumbnail')),
  },
  video: { icon: Film },
  font: {
    icon: Type,
    Preview: lazy(() => import('./FontPreview')),
    LargeThumbnail: lazy(async () => ({ default: (await import('./FontPreview')).FontThumbnail })),
  },
  'bitmap-font': { icon: Type },
  tilemap: { icon: LayoutGrid },
  'spine-atlas': { icon: LayoutGrid },
  skeleton: { icon: Bone },
  'audio-sprite': { icon: Music },
  'model-materials': { icon: Palette },
  code: { icon: FileCode },
  'style-sheet': { icon: FileCode },
  model: {
    icon: Box,
    Preview: lazy(() => import('./ModelPreview')),
    LargeThumbnail: lazy(() => import('./model/SceneThumbnail')),
  },
  material: {
    icon: Palette,
    Preview: lazy(() => import('../studio/preview/RvmatPreview')),
    Editor: lazy(() => import('../studio/editor/RvmatEditor')),
  },
  config: { icon: FileCode, Editor: ConfigView },
  script: { icon: FileCode, Editor: ConfigView },
  template: { icon: FileCode, Editor: lazy(() => import('../materials/templates/TemplateEditor')) },
  'cod-template': { icon: FileCode, Editor: lazy(() => import('../materials/cod/CodEditor')) },
  gdt: { icon: Table },
  archive: { icon: Archive },
  json: { icon: Braces, LargeThumbnail: AtlasThumbnail },
  edn: { icon: Braces },
  csv: { icon: Table, Preview: lazy(() => import('./TablePreview')) },
  shader: { icon: FileCode },
  text: { icon: FileText },
};

export function presentationOf(typeName: string | undefined): Presentation {
  return PRESENTATIONS[typeName ?? ''] ?? { icon: File };
}
