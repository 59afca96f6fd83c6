import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
} from 'react';
import { type ChannelMap, mapChannels } from '../../../core/formats/image/channels';
import type { RgbaImage, Size } from '../../../core/formats/image/image';
import { type Camera, panned, type Spot, spotAt, stepped, ZOOM_STEP, zoomed } from './camera';
import { Pixels } from './Pixels';
import './pan-zoom.css';

interface Props {
  readonly label: string;
  /** Without one, the children draw the subject, and place it by the camera. */
  readonly image?: RgbaImage;
  readonly children?: ReactNode;
  /** The texture's full size. A smaller mip is stretched to it. */
  readonly size: Size;
  readonly channels?: ChannelMap;
  readonly camera: Camera;
  /** Undefined fits the image to the view. */
  readonly onCamera: (camera: Camera | undefined) => void;
  /** The keyboard reads the pixel at the centre, which is then marked. */
  readonly onPoint?: (spot: Spot | 'centre' | undefined) => void;
  readonly marksCentre?: boolean;
}

const ARROWS: Partial<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const KEY_PAN = 48;
const WHEEL_PER_DOUBLING = 300;

/** An image that the wheel zooms and a drag pans, as do the keys. */
export function PanZoom({
  label,
  image,
  children,
  size,
  channels,
  camera,
  onCamera,
  onPoint = () => undefined,
  marksCentre,
}: Props) {
  const view = useRef<HTMLDivElement>(null);
  const dragged = useRef<{ x: number; y: number; from: Camera }>(undefined);
  const shown = useMemo(
    () => (image && channels ? mapChannels(image, channels) : image),
    [image, channels],
  );
  const [width, height] = [size.width * camera.scale, size.height * camera.scale];

  function fromCentre({ clientX, clientY }: { clientX: number; clientY: number }) {
    const box = view.current?.getBoundingClientRect() ?? new DOMRect();
    return [clientX - box.x - box.width / 2, clientY - box.y - box.height / 2] as const;
  }

  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    onCamera(zoomed(camera, 2 ** (-event.deltaY / WHEEL_PER_DOUBLING), ...fromCentre(event)));
  });
  useEffect(() => {
    const controller = new AbortController();
    // React's own listener is passive, and could not stop a pinch from zooming the page.
    view.current?.addEventListener('wheel', onWheel, {
      passive: false,
      signal: controller.signal,
    });
    return () => controller.abort();
  }, []);

  function onPointerDown(event: PointerEvent) {
    event.currentTarget.setPointerCapture(event.pointerId);
    dragged.current = { x: event.clientX, y: event.clientY, from: camera };
  }

  function onPointerMove(event: PointerEvent) {
    const drag = dragged.current;
    if (drag) {
      onCamera(panned(drag.from, size, event.clientX - drag.x, event.clientY - drag.y));
      return;
    }
    const spot = spotAt(camera, size, ...fromCentre(event));
    onPoint(spot.every((part) => part >= 0 && part < 1) ? spot : undefined);
  }

  function onKeyDown(event: KeyboardEvent) {
    const zooms = zoomsFrom(camera);
    const [dx, dy] = ARROWS[event.key] ?? [];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (dx === undefined || dy === undefined) {
      if (!zooms.has(event.key)) return;
      onCamera(zooms.get(event.key));
    } else if (event.shiftKey) onCamera(stepped(camera, size, image ?? size, dx, dy));
    else onCamera(panned(camera, size, -dx * KEY_PAN, -dy * KEY_PAN));
    event.preventDefault();
    onPoint('centre');
  }

  return (
    <div
      ref={view}
      className="pan-zoom"
      role="application"
      aria-label={`${label}. Arrow keys pan, by one pixel with Shift. Plus and minus zoom, 0 fits.`}
      tabIndex={0}
      {...{ onPointerDown, onPointerMove, onKeyDown }}
      onLostPointerCapture={() => (dragged.current = undefined)}
      onPointerLeave={() => onPoint(undefined)}
      onBlur={() => onPoint(undefined)}
      onDoubleClick={() => onCamera(undefined)}
    >
      {shown && (
        <Pixels
          image={shown}
          style={{
            width,
            height,
            left: `calc(50% + ${camera.x - width / 2}px)`,
            top: `calc(50% + ${camera.y - height / 2}px)`,
            imageRendering: width >= 2 * shown.width ? 'pixelated' : 'auto',
          }}
        />
      )}
      {children}
      {marksCentre && <span className="pan-zoom-centre" />}
    </div>
  );
}

function zoomsFrom(camera: Camera) {
  return new Map([
    ['+', zoomed(camera, ZOOM_STEP)],
    ['=', zoomed(camera, ZOOM_STEP)],
    ['-', zoomed(camera, 1 / ZOOM_STEP)],
    ['1', zoomed(camera, 1 / camera.scale)],
    ['0', undefined],
  ]);
}
