import { useEffect } from 'react';
import type { Drawing, LightPlace } from './render/scene';
import type { View } from './render/shader';
import { useViewport } from './use-viewport';

interface Props extends Drawing {
  readonly light: LightPlace;
  readonly view: View;
  /** Each new value takes the camera back to where it started. */
  readonly resets: number;
}

export default function Canvas({ subject, parts, images, heating, light, view, resets }: Props) {
  const { viewport, element } = useViewport();
  useEffect(
    () => viewport.current?.show({ subject, parts, images, heating }),
    [viewport, subject, parts, images, heating],
  );
  useEffect(() => viewport.current?.light(light, view), [viewport, light, view]);
  useEffect(() => viewport.current?.resetCamera(), [viewport, resets]);

  return element;
}
