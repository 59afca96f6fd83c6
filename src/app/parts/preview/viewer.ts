import { File, type LucideIcon } from 'lucide-react';
import { type ComponentType, createContext, use } from 'react';
import type { LoaderEffects } from '../../../core/packs/loader-effects';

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
export interface Viewer {
  readonly icon: LucideIcon;
  /** Fills whatever box it is given, down to an inspector's. */
  readonly Preview?: ComponentType<PreviewProps>;
  readonly Thumbnail?: ComponentType<ThumbnailProps>;
  /** Like `Thumbnail`, but too costly to make for a row of a list. */
  readonly LargeThumbnail?: ComponentType<ThumbnailProps>;
  /** The main view, where that is more than the preview or the text. */
  readonly Editor?: ComponentType<PreviewProps>;
}

/** By the asset type's name. */
export type Viewers = Partial<Record<string, Viewer>>;

/** The shell provides the table, so that no part imports a viewer. */
export const ViewersContext = createContext<Viewers>({});

const NO_VIEWER: Viewer = { icon: File };

export function useViewers(): (typeName: string | undefined) => Viewer {
  const viewers = use(ViewersContext);
  return (typeName) => viewers[typeName ?? ''] ?? NO_VIEWER;
}
