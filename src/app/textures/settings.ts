import { create } from 'zustand';
import type { NormalConvention } from '../../core/textures/convert/recipe';
import { DEFAULT_SPECULAR } from '../../core/textures/pbr/recipes';
import { onProjectChange } from '../session/store';

interface Settings {
  /** Of every PBR export whose file names do not say, since one tool usually made them all. */
  readonly normals: NormalConvention;
  /** An image named for the game is DirectX, unless the person says otherwise of that one. */
  readonly isOpenGl: (path: string) => boolean;
  readonly specularBase: number;
  readonly specularMetal: number;
}

const DEFAULTS: Settings = { normals: 'directx', isOpenGl: () => false, ...DEFAULT_SPECULAR };

/** How images are converted, in every workspace, until another project is opened. */
export const useConversionSettings = create(() => DEFAULTS);

onProjectChange(() => useConversionSettings.setState(DEFAULTS));

export function setImageNormals(image: string, normals: NormalConvention): void {
  useConversionSettings.setState(({ isOpenGl }) => ({
    isOpenGl: (path) => (path === image ? normals === 'opengl' : isOpenGl(path)),
  }));
}
