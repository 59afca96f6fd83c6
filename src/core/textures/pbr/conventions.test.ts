// Every exporter's way to write one surface must give the same textures.
import { expect, test } from 'vitest';
import { findSetsAndExports, planSetConversions } from '../../materials/generate/conversions';
import { flat, pixelAt, png } from '../../testing/images';
import { projectWith } from '../../testing/project';
import { makeImage } from '../convert/make-file';
import { withSources } from '../convert/run';
import { textureJobs } from '../jobs';
import { findExports } from './exports';
import { withOpacities } from './opacity';

const [OPACITY, OCCLUSION, ROUGH, GLOSS, METAL, HEIGHT] = [96, 100, 55, 200, 153, 7];
const PAINT = [200, 80, 40];
const VEIL = [...PAINT, OPACITY];
const [DX, GL] = [
  [160, 200, 228],
  [160, 55, 228],
];
/** Its brightness is 140. */
const SPECULAR = [200, 120, 86];
const ORM = [OCCLUSION, ROUGH, METAL];

const co = { co: [...PAINT, 255] };
const ca = { ca: VEIL };
const nohq = { nohq: [...DX, 255] };
const as = { as: [255, OCCLUSION, 255, 255] };
/** Green is 0.22 + 0.78 × metal. */
const metal = { smdi: [255, 175, GLOSS, 255] };
const paint = { smdi: [255, 56, GLOSS, 255] };
const specular = { smdi: [255, 140, GLOSS, 255] };

/** `*` in the pattern stands for each map's name. The files are PNG, whatever they are called. */
// prettier-ignore
const CONVENTIONS = [
  ['Painter, metal and rough', 'Gun_Body_*.png', 'Gun_Body', { BaseColor: PAINT, Roughness: ROUGH, Metallic: METAL, Normal: DX, Height: HEIGHT, Emissive: PAINT }, [co, nohq, metal]],
  ['Painter, document channels', 'Body_*.png', 'Body', { Base_color: PAINT, Mixed_AO: OCCLUSION, Normal: HEIGHT, Normal_OpenGL: GL }, [co, nohq, as]],
  ['Painter, both normals', 'Body_*.png', 'Body', { Normal_OpenGL: HEIGHT, Normal_DirectX: DX, Opacity: OPACITY, Base_Color: PAINT }, [ca, nohq]],
  ['Painter, spec and gloss', 'a_*.png', 'a', { Diffuse: VEIL, Specular: SPECULAR, Glossiness: GLOSS, Normal: DX }, [ca, nohq, specular]],
  ['Painter, Unreal packed', 'a_*.tga', 'a', { BaseColor: VEIL, OcclusionRoughnessMetallic: ORM, Normal: DX }, [ca, nohq, as, metal]],
  ['Painter, Unity metal', 'a_*.png', 'a', { AlbedoTransparency: VEIL, MetallicSmoothness: [METAL, METAL, METAL, GLOSS], Normal: GL, Emission: PAINT }, [ca, nohq, metal]],
  ['Painter, Unity specular', 'a_*.png', 'a', { AlbedoTransparency: PAINT, SpecularSmoothness: [...SPECULAR, GLOSS], Normal: GL }, [co, nohq, specular]],
  ['Painter, Unity HDRP', 'a_*.png', 'a', { BaseMap: VEIL, MaskMap: [METAL, OCCLUSION, 0, GLOSS], Normal: GL }, [ca, nohq, as, metal]],
  ['Painter, colour spaces', 'a_*.png', 'a', { BaseColor_sRGB: PAINT, Normal_Raw: DX, 'Roughness_Non-Color': ROUGH }, [co, nohq, paint]],
  ['Painter, ACES', 'a_*.1001.exr', 'a', { 'BaseColor_ACES - ACEScg': PAINT, 'Normal_Utility - Raw': DX }, [co, nohq]],
  ['UDIM after', 'a_*.1001.png', 'a', { BaseColor: PAINT, Normal: DX }, [co, nohq]],
  ['UDIM before', 'a_1001_*.png', 'a', { BaseColor: PAINT, Normal: DX }, [co, nohq]],
  ['ambientCG', 'Fence006_2K-JPG_*.jpg', 'Fence006', { Color: PAINT, NormalDX: DX, NormalGL: HEIGHT, Roughness: ROUGH, Metalness: METAL, AmbientOcclusion: OCCLUSION, Opacity: OPACITY }, [ca, nohq, as, metal]],
  ['ambientCG, older', 'Rusty_Metal_2K_*.jpg', 'Rusty_Metal', { Color: PAINT, Normal: DX, Metalness: METAL, Roughness: ROUGH }, [co, nohq, metal]],
  ['Poly Haven', 'metal_plate_*_2k.exr', 'metal_plate', { diff: PAINT, nor_gl: GL, rough: ROUGH, ao: OCCLUSION, alpha: OPACITY, disp: HEIGHT }, [ca, nohq, as, paint]],
  ['Poly Haven, packed', 'rock_01_*_2k.jpg', 'rock_01', { diff: PAINT, nor_dx: DX, arm: ORM }, [co, nohq, as, metal]],
  ['Megascans', 'tlsmbfk_2K_*.jpg', 'tlsmbfk', { Albedo: PAINT, Normal_LOD2: HEIGHT, Normal_LOD0: GL, Roughness: ROUGH, AO: OCCLUSION, Cavity: HEIGHT }, [co, nohq, as, paint]],
  ['Megascans for Unreal', 'tlsmbfk_2K_*.png', 'tlsmbfk', { Albedo: PAINT, Normal: DX, ORDp: [OCCLUSION, ROUGH, 255] }, [co, nohq, as, paint]],
  ['Poliigon, specular', 'Brick01_*_2K.jpg', 'Brick01', { COL_VAR2: HEIGHT, COL_VAR1: PAINT, NRM: GL, GLOSS, REFL: SPECULAR }, [co, nohq, specular]],
  ['Poliigon, metalness', 'Plate004_*_2K_METALNESS.png', 'Plate004', { COL: PAINT, NRM: GL, ROUGHNESS: ROUGH, METALNESS: METAL }, [co, nohq, metal]],
  ['Poliigon, since 2024', 'Poliigon_Oak_1234_*.tiff', 'Poliigon_Oak_1234', { BaseColor: PAINT, Normal: GL, Roughness: ROUGH, AmbientOcclusion: OCCLUSION }, [co, nohq, as, paint]],
  ['glTF', 'Material.001_*.png', 'Material_001', { baseColor: PAINT, metallicRoughness: [0, ROUGH, METAL], normal: GL }, [co, nohq, metal]],
  ['glTF, the other way round', 'a_*.png', 'a', { baseColor: PAINT, roughnessMetallic: [0, ROUGH, METAL], normal: GL }, [co, nohq, metal]],
  ['glTF, with occlusion', 'a_*.png', 'a', { baseColor: PAINT, occlusionRoughnessMetallic: ORM, normal: GL }, [co, nohq, as, metal]],
  ['Unreal, ORM', 'T_Drum_*.png', 'T_Drum', { D: PAINT, N: DX, ORM }, [co, nohq, as, metal]],
  ['Unreal, RMA', 'T_Drum_*.png', 'T_Drum', { BC: PAINT, N: DX, RMA: [ROUGH, METAL, OCCLUSION] }, [co, nohq, as, metal]],
  ['Unreal, MRA', 'T_Drum_*.png', 'T_Drum', { N: DX, MRA: [METAL, ROUGH, OCCLUSION] }, [nohq, as, metal]],
  ['a version after the map', 'a_*_v2.png', 'a_v2', { Albedo: PAINT, NormalMap: DX, Smoothness: GLOSS }, [co, nohq, paint]],
  ['only the maps’ names', 'oak/*.jpg', 'oak', { color: PAINT, NormalMap: DX }, [co, nohq]],
  ['Arma and DayZ', 'rough_metal_*.tif', 'rough_metal', { co: PAINT, nohq: DX, smdi: metal.smdi, as: as.as }, [co, nohq, as, metal]],
];

const pool = { size: 1, withWorker: (use) => use(textureJobs) };

test.each(CONVENTIONS)('%s', async (_, pattern, name, maps, textures) => {
  const files = Object.entries(maps).map(([map, value]) => [
    pattern.replace('*', map),
    png(flat(Array.isArray(value) ? value : [value, value, value])),
  ]);
  const project = await projectWith(Object.fromEntries(files));
  const paths = files.map(([path]) => path);
  const exports = await withOpacities((await findExports(project, paths)).sets, project.fs, pool);
  const sets = findSetsAndExports(paths, exports).filter(({ images }) => images.length > 0);
  expect(sets.map((set) => set.name)).toEqual([name]);

  const made = {};
  for (const conversion of planSetConversions(sets[0], {}).conversions) {
    const { image } = await makeImage(
      await withSources(conversion, (path) => project.fs.read(path)),
    );
    made[/_([^_]+)\.paa$/.exec(conversion.to)[1]] = pixelAt(image);
  }
  expect(made).toEqual(Object.assign({}, ...textures));
});
