import { Scan, ZoomIn, ZoomOut } from 'lucide-react';
import { useMemo, useRef, useState } from 'react';
import { extensionOf, nameOf } from '../../../core/files/path';
import { describeSize, type RgbaImage } from '../../../core/formats/image/image';
import { isTextureFile } from '../../../core/textures/image-files';
import { ImagePreview } from '../../parts/preview/ImagePreview';
import { pixelsOf, usePicture } from '../../parts/preview/picture';
import type { PreviewProps } from '../../parts/preview/viewer';
import { useCommands } from '../../session/commands';
import { Failure, Loading } from '../../ui/Loaded';
import { CommandIconButton } from '../../ui/Menu';
import { useSize } from '../../ui/size';
import { type Camera, fitted, ZOOM_STEP, zoomed } from '../../ui/pan-zoom/camera';
import { PanZoom } from '../../ui/pan-zoom/PanZoom';
import { TextureViewer } from './TextureViewer';
import './viewer.css';

/** A picture to zoom and pan. A GIF is left to the browser, which plays it. */
export default function ImageViewer({ path }: PreviewProps) {
  // The browser shows a WebP even if it is an animation.
  if (isTextureFile(path) && extensionOf(path) !== 'webp') return <TextureViewer path={path} />;
  return extensionOf(path) === 'gif' ? <ImagePreview path={path} /> : <Decoded path={path} />;
}

/** For the formats that only the browser decodes. */
function Decoded({ path }: PreviewProps) {
  const { picture, error } = usePicture(path);
  const image = useMemo(() => picture && pixelsOf(picture), [picture]);
  if (error) return <Failure error={error} />;
  return image ? <Zoomable label={nameOf(path)} image={image} /> : <Loading />;
}

function Zoomable({ label, image }: { label: string; image: RgbaImage }) {
  const area = useRef<HTMLDivElement>(null);
  const room = useSize(area);
  const [moved, setMoved] = useState<Camera>();
  const camera = moved ?? fitted(image, room);
  const commands = [
    { label: 'Zoom out', icon: ZoomOut, run: () => setMoved(zoomed(camera, 1 / ZOOM_STEP)) },
    { label: 'Zoom in', icon: ZoomIn, run: () => setMoved(zoomed(camera, ZOOM_STEP)) },
    { label: 'Fit', icon: Scan, run: () => setMoved(undefined) },
  ];
  useCommands(commands);
  return (
    <>
      <div ref={area} className="fill">
        <PanZoom
          {...{ label, image, camera }}
          size={image}
          channels={undefined}
          marksCentre={false}
          onCamera={setMoved}
          onPoint={() => undefined}
        />
      </div>
      <div className="toolbar footer">
        <span className="grow muted">
          {describeSize(image)} at {Math.round(camera.scale * 100)}%
        </span>
        {commands.map((command) => (
          <CommandIconButton key={command.label} command={command} />
        ))}
      </div>
    </>
  );
}
