import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Triangle, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { readModel } from '../../formats/p3d/read';
import { corpus } from '../../testing/corpus';
import { projectWith } from '../../testing/project';
import { conversionOf } from '../../textures/convert/plan';
import { sourcesOf } from '../../textures/convert/recipe';
import { parseMaterial } from '../rvmat/material';
import { faultsOf } from './faults';
import { FileFinder } from './file-finder';
import { lookOf } from './look';
import { mapsOf } from './maps';
import { sectionsOf } from './mesh';

const look = (text, colorMap = '') => lookOf(parseMaterial(text), colorMap);

it('gives other shaders their colour and normal, and a note', () => {
  const { layers, notes } = look(
    'PixelShaderID="Water"; class Stage1{texture="a_mc.paa";}; class Stage2{texture="a_nohq.paa";};',
    'a_co.paa',
  );
  expect([layers.color.file, layers.normal.file, layers.macro.file]).toEqual([
    'a_co.paa',
    'a_nohq.paa',
    undefined,
  ]);
  expect(notes).toEqual(['The Water shader is drawn with its colour and normal maps only.']);
});

it('names a procedural texture that it cannot draw', () => {
  const noise = '#(ai,64,64,1)perlinNoise(8,8,0,1)';
  const { layers, notes } = look(`PixelShaderID="Super"; class Stage2{texture="${noise}";};`);
  expect(layers.detail.color).toEqual([0.5, 0.5, 0.5, 1]);
  expect(notes).toEqual([`Stage2: the preview cannot draw ${noise}.`]);
});

it.each([
  ['', 'a_co.paa', 'opaque'],
  ['', 'a_ca.paa', 'alpha'],
  ['', '#(argb,8,8,3)color(0,0,0,0.5,ca)', 'alpha'],
  ['renderFlags[]={"AddBlend"};', 'a_ca.paa', 'additive'],
  ['renderFlags[]={"AlphaTest32"};', 'a_ca.paa', 'opaque'],
  ['PixelShaderID="Multi";', 'a_ca.paa', 'opaque'],
])('blends %s over %s as %s', (text, colorMap, blending) => {
  expect(look(text, colorMap).blending).toBe(blending);
});

it('says where a number is a macro', () => {
  expect(faultsOf(parseMaterial('#define TINT 0.5\ndiffuse[] = {TINT, 1, 1, 1};'))).toEqual([
    'Line 2: TINT is not a plain number, so a default is shown.',
  ]);
});

it('leaves out proxies, and splits quads', async () => {
  const corner = { position: [1, 2, 3], normal: [0, 0, 1], uv: [0, 0] };
  const face = { corners: [corner, corner, corner, corner], texture: 't', material: 'm' };
  const [{ mesh }] = await sectionsOf([face, { ...face, proxy: 'proxy:a.001' }]);
  expect([...mesh.positions]).toEqual(new Array(6).fill([1, 2, -3]).flat());
});

describe('finding images', async () => {
  const names = ['data/Hull_CO.paa', 'data/hull_nohq.paa', 'old/hull_as.paa', 'data/hull_as.paa'];
  const finder = await FileFinder.load(
    await projectWith(Object.fromEntries(names.map((name) => [name, '']))),
  );
  const text = String.raw`PixelShaderID = "Super";
    class Stage1 { texture = "my_mod\data\hull_nohq.paa"; };
    class Stage2 { texture = "a3\data_f\detail_dt.paa"; };
    class Stage4 { texture = "other_mod\data\hull_as.paa"; };
    class Stage5 { texture = "my_mod\data\hull_smdi.paa"; };
    class Stage7 { texture = "a3\data_f\env_land_co.paa"; };`;
  const sources = ({ maps }) => Object.values(maps).flatMap(sourcesOf);

  it('draws what it can, and says what it could not', () => {
    const found = mapsOf(look(text), finder);
    expect(sources(found)).toEqual(['data/hull_nohq.paa', 'data/hull_as.paa']);
    expect(found.notes).toEqual([
      expect.stringMatching(/detail_dt.paa is one of the game's files/),
      expect.stringMatching(/data\/hull_as.paa stands in/),
      expect.stringMatching(/hull_smdi.paa is not in the project/),
    ]);
  });

  it('draws a texture that is yet to be made from its source', () => {
    const found = mapsOf(look(text), finder, [conversionOf('data/hull_smdi.png')]);
    expect(sources(found)).toContain('data/hull_smdi.png');
  });

  it('takes no thermal map for a colour map', async () => {
    const other = await FileFinder.load(await projectWith({ 'a_ti_ca.paa': '' }));
    const material = parseMaterial('class StageTI { texture = "my_mod\\a_ti_ca.paa"; };');
    expect([other.colorMapFor('a.rvmat', material), ...other.colorMapsNear('a.rvmat')]).toEqual([
      undefined,
    ]);
  });

  it('finds the colour map through the maps that the material names', () => {
    expect(finder.colorMapFor('shiny.rvmat', parseMaterial(text))).toBe('data/Hull_CO.paa');
  });
});

describe.skipIf(!corpus)('real models', () => {
  it.each([
    'ammunition/M107_HE_F.p3d',
    'ammunition/Wood_Pallet_Large_F.p3d',
    'aimingpoints/Arty_Collimator_F.p3d',
  ])('%s faces outwards', async (path) => {
    const [lod] = readModel(readFileSync(join(corpus, 'artillery-mod/addons', path)));
    let [volume, agreement, triangles] = [0, 0, 0];
    for (const { mesh } of await sectionsOf(lod.readFaces())) {
      for (let at = 0; at < mesh.positions.length; at += 9, triangles++) {
        const [a, b, c] = [0, 3, 6].map((k) => new Vector3().fromArray(mesh.positions, at + k));
        const wound = new Triangle(a, b, c).getNormal(new Vector3());
        agreement += wound.dot(new Vector3().fromArray(mesh.normals, at));
        volume += a.dot(b.cross(c));
      }
    }
    expect(agreement / triangles).toBeGreaterThan(0.8);
    expect(volume).toBeGreaterThan(0);
  });
});
