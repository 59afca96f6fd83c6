import { create } from 'zustand';
import { FIRST_LIGHT, type LightPlace, type Shape } from './render/scene';

/** How the person likes to look at materials. It carries over from one to the next. */
export const usePreviewSettings = create<{ shape: Shape; light: LightPlace }>(() => ({
  shape: 'sphere',
  light: FIRST_LIGHT,
}));
