import { MonitorOff } from 'lucide-react';
import { useCallback, useRef, useState } from 'react';
import { Empty } from '../../ui/Empty';
import { Viewport } from './render/viewport';

/** A viewport, open for as long as `element` is in the page. Without WebGL that says so instead. */
export function useViewport() {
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

  const element = hasWebGl ? (
    <div ref={attach} className="preview-canvas" />
  ) : (
    <div className="preview-failure fill">
      <Empty icon={MonitorOff} title="No 3D preview">
        This browser has WebGL switched off. Everything else works without it.
      </Empty>
    </div>
  );
  return { viewport, element };
}
