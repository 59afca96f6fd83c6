import * as z from 'zod/mini';
import type { NormalConvention } from '../../../core/textures/convert/recipe';
import { DEFAULT_SPECULAR } from '../../../core/textures/pbr/recipes';
import { readPreference, writePreference } from '../../session/preferences';
import { createForProject, session } from '../../session/store';

const NAME = 'conversion';

const schema = z.object({
  /** The convention of all PBR exports whose names give none, since one tool usually made them. */
  normals: z.enum(['directx', 'opengl']),
  /** Normal maps with a game suffix that the person has marked as OpenGL. The rest are DirectX. */
  openGlImages: z.array(z.string()),
  specularBase: z.number(),
  specularMetal: z.number(),
});

type Choices = z.infer<typeof schema>;

const DEFAULTS: Choices = { normals: 'directx', openGlImages: [], ...DEFAULT_SPECULAR };

function settingsOf(choices: Choices) {
  return { ...choices, isOpenGl: (path: string) => choices.openGlImages.includes(path) };
}

function rememberedSettings() {
  return settingsOf(readPreference(session().source, NAME, schema) ?? DEFAULTS);
}

/** How images are converted. Kept for each folder, so that next week's export comes out alike. */
export const useConversionSettings = createForProject(rememberedSettings);

export function setConversion(change: Partial<Choices>): void {
  const choices = schema.parse({ ...useConversionSettings.getState(), ...change });
  useConversionSettings.setState(settingsOf(choices));
  writePreference(session().source, NAME, choices);
}

export function setImageNormals(image: string, normals: NormalConvention): void {
  const others = useConversionSettings.getState().openGlImages.filter((path) => path !== image);
  setConversion({ openGlImages: normals === 'opengl' ? [...others, image] : others });
}
