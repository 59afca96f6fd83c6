import { MonitorOff } from 'lucide-react';
import { useCallback, useEffect, useRef, useState } from 'react';
import { Empty } from '../../ui/Empty';
import type { Drawing, LightPlace } from '../render/scene';
import type { View } from '../render/shader';
import { Viewport } from '../render/viewport';

interface Props extends Drawing {
  readonly light: LightPlace;
  readonly view: View;
  /** Each new value takes the camera back to where it started. */
  readonly resets: number;
}

export default function Canvas({ subject, parts, images, light, view, resets }: Props) {
  const viewport = useRef<Viewport>(undefined);
  const [hasWebGl, setHasWebGl] = useState(true);
  const attach = useCallback((host: HTMLDivElement) => {
    try {
      viewport.current = Viewport.open(host);
    } catch {
      setHasWebGl(false);
    }
    return () => {
      viewport.current?.close();
      viewport.current = undefined;
    };
  }, []);

  useEffect(() => viewport.current?.show({ subject, parts, images }), [subject, parts, images]);
  useEffect(() => viewport.current?.light(light, view), [light, view]);
  useEffect(() => viewport.current?.resetCamera(), [resets]);

  return hasWebGl ? (
    <div ref={attach} className="preview-canvas" />
  ) : (
    <div className="preview-failure fill">
      <Empty icon={MonitorOff} title="No 3D preview">
        This browser has WebGL switched off. Everything else works without it.
      </Empty>
    </div>
  );
}
