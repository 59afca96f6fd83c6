import { Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useCommands } from '../../session/commands';
import { CommandButton, CommandIconButton } from '../../ui/Menu';
import { type Camera, ZOOM_STEP, zoomed } from './camera';

interface Props {
  readonly camera: Camera;
  /** Undefined fits the image to the view. */
  readonly onCamera: (camera: Camera | undefined) => void;
}

export function ZoomBar({ camera, onCamera }: Props) {
  const zoom = (factor: number) => () => onCamera(zoomed(camera, factor));
  const zoomIn = { label: 'Zoom in', icon: ZoomIn, run: zoom(ZOOM_STEP) };
  const zoomOut = { label: 'Zoom out', icon: ZoomOut, run: zoom(1 / ZOOM_STEP) };
  const actual = { label: 'Zoom to actual pixels', run: zoom(1 / camera.scale) };
  const fit = { label: 'Zoom to fit', icon: Scan, run: () => onCamera(undefined) };
  useCommands([zoomIn, zoomOut, actual, fit]);
  return (
    <div className="toolbar texture-zoom">
      <CommandIconButton command={zoomOut} />
      <output aria-label="Zoom" aria-live="off">
        {Math.round(camera.scale * 100)}%
      </output>
      <CommandIconButton command={zoomIn} />
      <CommandButton command={{ ...actual, label: '1:1' }} variant="quiet" />
      <CommandButton command={{ ...fit, label: 'Fit' }} variant="quiet" />
    </div>
  );
}
