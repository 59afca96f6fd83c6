import { create } from 'zustand';
import type { NormalConvention } from '../../core/textures/convert/recipe';
import { DEFAULT_SPECULAR } from '../../core/textures/pbr/recipes';
import { useSessionStore } from '../session/store';

interface Settings {
  readonly normals: NormalConvention;
  readonly specularBase: number;
  readonly specularMetal: number;
}

const DEFAULTS: Settings = { normals: 'directx', ...DEFAULT_SPECULAR };

/** How images are converted, in every workspace, until another project is opened. */
export const useConversionSettings = create(() => DEFAULTS);

useSessionStore.subscribe((now, before) => {
  if (now.session?.opening !== before.session?.opening) useConversionSettings.setState(DEFAULTS);
});
