import { create } from 'zustand';
import type { LightPlace, Shape } from '../render/scene';

/** How the person likes to look at materials. It carries over from one to the next. */
export const usePreviewSettings = create<{ shape: Shape; light: LightPlace }>(() => ({
  shape: 'sphere',
  light: [-0.45, 0.55],
}));
