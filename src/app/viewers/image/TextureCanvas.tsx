import { Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { ChannelMap } from '../../../core/formats/image/channels';
import type { RgbaImage, Size } from '../../../core/formats/image/image';
import { useCommands } from '../../session/commands';
import { CommandButton, CommandIconButton } from '../../ui/Menu';
import { useSize } from '../../ui/size';
import { Wipe } from '../../ui/Wipe';
import {
  type Camera,
  fitted,
  pixelAt,
  type Spot,
  spotAt,
  ZOOM_STEP,
  zoomed,
} from '../../ui/pan-zoom/camera';
import { PanZoom } from '../../ui/pan-zoom/PanZoom';

/** One way of looking at the channels. Several stand side by side, and move together. */
export interface Pane {
  readonly label?: string;
  readonly channels: ChannelMap | undefined;
}

export interface Shown {
  readonly label: string;
  readonly image: RgbaImage;
}

interface Props {
  /** Two are shown as a wipe. */
  readonly pictures: readonly [Shown] | readonly [Shown, Shown];
  /** The images whose pixels are read out, if those are not the pictures. */
  readonly readings?: readonly Shown[];
  readonly size: Size;
  readonly panes: readonly Pane[];
  readonly caption: ReactNode;
  /** They float over the foot of the picture. */
  readonly controls?: ReactNode;
  /** Undefined fits the image to the view. */
  readonly camera: Camera | undefined;
  readonly onCamera: (camera: Camera | undefined) => void;
}

/** A texture to zoom and pan, above its caption and the pixel being read. */
export function TextureCanvas({
  pictures,
  readings = pictures,
  size,
  panes,
  caption,
  ...props
}: Props) {
  const [pointed, setPointed] = useState<Spot | 'centre'>();
  const [divider, setDivider] = useState(50);
  const area = useRef<HTMLDivElement>(null);
  const room = useSize(area);
  const fittedIn = (columns: number) =>
    fitted(size, {
      width: room.width / columns,
      height: room.height / Math.ceil(panes.length / columns),
    });
  const columns = panes.length > 1 && fittedIn(2).scale >= fittedIn(1).scale ? 2 : 1;
  const camera = props.camera ?? fittedIn(columns);
  const spot = pointed === 'centre' ? spotAt(camera, size) : pointed;

  const draw = ({ label, image }: Shown, pane: Pane) => (
    <PanZoom
      {...{ image, size, camera }}
      label={pane.label ? `${label}, ${pane.label}` : label}
      channels={pane.channels}
      onCamera={props.onCamera}
      onPoint={setPointed}
      marksCentre={pointed === 'centre'}
    />
  );
  const [first, second] = pictures;
  return (
    <>
      <div ref={area} className="texture-panes" data-columns={columns}>
        {panes.map((pane, at) => (
          <div key={at} className="texture-pane">
            {second ? (
              <Wipe
                before={draw(first, pane)}
                after={draw(second, pane)}
                beforeLabel={first.label}
                afterLabel={second.label}
                value={divider}
                onChange={setDivider}
              />
            ) : (
              draw(first, pane)
            )}
            {pane.label && <span className="picture-label">{pane.label}</span>}
          </div>
        ))}
        {props.controls && <div className="texture-controls">{props.controls}</div>}
      </div>
      <div className="toolbar footer">
        <div className="grow">
          <div className="ellipsis">{caption}</div>
          <div className="ellipsis muted" aria-live={pointed === 'centre' ? 'polite' : 'off'}>
            {spot ? (
              <code>{describePixel(readings, spot)}</code>
            ) : (
              'Point, or use the arrow keys, to read a pixel'
            )}
          </div>
        </div>
        <ZoomControls camera={camera} onCamera={props.onCamera} />
      </div>
    </>
  );
}

function describePixel(readings: readonly Shown[], spot: Spot): string {
  const values = readings.map(({ image }, index) => {
    const [x, y] = pixelAt(spot, image);
    const at = (y * image.width + x) * 4;
    return `${index === 0 ? `${x}, ${y}: RGBA ` : ''}${image.pixels.subarray(at, at + 4).join(' ')}`;
  });
  return values.join(' to ');
}

function ZoomControls({ camera, onCamera }: { camera: Camera } & Pick<Props, 'onCamera'>) {
  const zoom = (factor: number) => () => onCamera(zoomed(camera, factor));
  const zoomIn = { label: 'Zoom in', icon: ZoomIn, run: zoom(ZOOM_STEP) };
  const zoomOut = { label: 'Zoom out', icon: ZoomOut, run: zoom(1 / ZOOM_STEP) };
  const actual = { label: 'Zoom to actual pixels', run: zoom(1 / camera.scale) };
  const fit = { label: 'Zoom to fit', icon: Scan, run: () => onCamera(undefined) };
  useCommands([zoomIn, zoomOut, actual, fit]);
  return (
    <div className="row texture-zoom">
      <CommandIconButton command={zoomOut} />
      <output aria-label="Zoom" aria-live="off">
        {Math.round(camera.scale * 100)}%
      </output>
      <CommandIconButton command={zoomIn} />
      <CommandButton command={{ ...actual, label: '1:1' }} variant="quiet" />
      <CommandIconButton command={fit} />
    </div>
  );
}
