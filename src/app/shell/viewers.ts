import {
  Archive,
  Bone,
  Box,
  Braces,
  FileCode,
  FileText,
  Film,
  Image,
  LayoutGrid,
  MapIcon,
  Music,
  Package,
  Palette,
  Table,
  Type,
} from 'lucide-react';
import { lazy } from 'react';
import { ImagePreview, ImageThumbnail } from '../parts/preview/ImagePreview';
import type { Viewers } from '../parts/preview/viewer';
import { TextureViewer } from '../viewers/image/TextureViewer';

const AtlasThumbnail = lazy(() => import('../viewers/sheet/AtlasThumbnail'));
const ConfigView = lazy(() => import('../viewers/text/ConfigView'));

export const VIEWERS: Viewers = {
  pack: { icon: Package },
  image: {
    icon: Image,
    Preview: ImagePreview,
    Thumbnail: ImageThumbnail,
    Editor: lazy(() => import('../viewers/image/ImageViewer')),
  },
  svg: { icon: Image, Preview: ImagePreview, Thumbnail: ImageThumbnail },
  texture: {
    icon: Image,
    Preview: lazy(() => import('../viewers/image/TexturePreview')),
    Thumbnail: lazy(() => import('../viewers/image/TextureThumbnail')),
    Editor: TextureViewer,
  },
  atlas: {
    icon: LayoutGrid,
    Preview: lazy(() => import('../viewers/sheet/AtlasPreview')),
    LargeThumbnail: AtlasThumbnail,
  },
  audio: {
    icon: Music,
    Preview: lazy(() => import('../viewers/audio/AudioPreview')),
    LargeThumbnail: lazy(() => import('../viewers/audio/AudioThumbnail')),
  },
  video: { icon: Film },
  font: {
    icon: Type,
    Preview: lazy(() => import('../viewers/font/FontPreview')),
    LargeThumbnail: lazy(async () => ({
      default: (await import('../viewers/font/FontPreview')).FontThumbnail,
    })),
  },
  'bitmap-font': { icon: Type },
  animations: {
    icon: Film,
    Preview: lazy(() => import('../viewers/sheet/AnimationsPreview')),
    LargeThumbnail: lazy(() => import('../viewers/sheet/AnimationsThumbnail')),
  },
  tilemap: {
    icon: MapIcon,
    Preview: lazy(() => import('../viewers/map/MapPreview')),
    LargeThumbnail: lazy(() => import('../viewers/map/MapThumbnail')),
  },
  'spine-atlas': { icon: LayoutGrid },
  skeleton: { icon: Bone },
  'audio-sprite': { icon: Music },
  'model-materials': { icon: Palette },
  code: { icon: FileCode },
  'style-sheet': { icon: FileCode },
  model: {
    icon: Box,
    Preview: lazy(() => import('../viewers/model/ModelPreview')),
    LargeThumbnail: lazy(() => import('../viewers/model/SceneThumbnail')),
  },
  material: {
    icon: Palette,
    Preview: lazy(() => import('../viewers/material/RvmatPreview')),
    Editor: lazy(() => import('../viewers/material/RvmatEditor')),
  },
  config: { icon: FileCode, Editor: ConfigView },
  script: { icon: FileCode, Editor: ConfigView },
  template: { icon: FileCode, Editor: lazy(() => import('../viewers/template/TemplateEditor')) },
  'cod-template': {
    icon: FileCode,
    Editor: lazy(() => import('../viewers/template/cod/CodEditor')),
  },
  gdt: { icon: Table },
  archive: { icon: Archive },
  json: { icon: Braces, LargeThumbnail: AtlasThumbnail },
  edn: { icon: Braces },
  csv: { icon: Table, Preview: lazy(() => import('../viewers/table/TablePreview')) },
  shader: { icon: FileCode },
  text: { icon: FileText },
};
