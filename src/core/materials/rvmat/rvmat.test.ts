import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../formats/text/edits';
import {
  absentStages,
  addStage,
  inReadingOrder,
  isNeutral,
  setColor,
  setShader,
  setUvVector,
  withColor,
  withOptics,
} from './edit';
import { reflectance } from './fresnel';
import { parseMaterial } from './material';
import { parseProcedural } from './procedural';
import { roleOfFile } from './shaders';

describe('procedural textures', () => {
  it.each([
    ['#(argb,8,8,3)color(1,.5,0,1,smdi)', { kind: 'color', color: [1, 0.5, 0, 1], tag: 'smdi' }],
    ['#(rgb,8,8,3)Color(1, 1, 1, 1)', { kind: 'color', color: [1, 1, 1, 1] }],
    ['#(argb,8,8,3)color(0,0,0,0)";', { kind: 'color', color: [0, 0, 0, 0] }],
    ['#(ai,64,64,1)fresnel(1.3,7)', { kind: 'fresnel', n: 1.3, k: 7 }],
    ['#(ai,64,64,1)fresnelGlass()', { kind: 'fresnel', n: 1.7, k: 0 }],
    ['#(ai,32,128,1)irradiance(5)', { kind: 'irradiance', power: 5 }],
    ['#(argb,512,512,1)r2t(mirror,1.0)', { kind: 'other', name: 'r2t' }],
    ['#(argb,8,8,3)color(1,1,1)', { kind: 'malformed' }],
    ['#(argb,8,8)color(1,1,1,1)', { kind: 'malformed' }],
    ['(argb,8,8,3)color(0,0,0,0)', { suggestion: '#(argb,8,8,3)color(0,0,0,0)' }],
  ])('reads %s', (text, expected) => {
    expect(parseProcedural(text)).toMatchObject(expected);
  });

  it('takes anything else for a file', () => {
    expect(parseProcedural('mod\\data\\crate (2)_co.paa')).toBeUndefined();
  });

  it('changes only the numbers that differ', () => {
    expect(withColor('#(rgb,8,8,3)color(1.0,.5,0,1,DT)', [1, 0.5, 0.25, 1])).toBe(
      '#(rgb,8,8,3)color(1.0,.5,0.25,1,DT)',
    );
    const glass = '#(ai,32,128,1)fresnelGlass()';
    expect(withOptics(glass, { n: 1.5, k: 0 })).toBe('#(ai,32,128,1)fresnelGlass(1.5)');
    expect(withOptics(glass, { n: 0.3, k: 3 })).toBe('#(ai,32,128,1)fresnel(0.3,3)');
  });
});

it('computes reflectance as the Fresnel equations give it', () => {
  expect(reflectance({ n: 1.5, k: 0 }, 1)).toBeCloseTo(0.04);
  expect(reflectance({ n: 1.5, k: 0 }, Math.SQRT1_2)).toBeCloseTo(0.0502, 4);
  expect(reflectance({ n: 0.3, k: 3 }, 1)).toBeCloseTo(9.49 / 10.69);
  expect(reflectance({ n: 1.5, k: 0 }, 0)).toBe(1);
  expect(reflectance({ n: 0, k: 0 }, 1)).toBe(1);
});

it.each([
  ['diffuse[]={TINT, 128/255, 1};', 'diffuse[]={TINT, 128/255, 0.5};'],
  ['diffuse[]={1,1};', 'diffuse[]={1,1,0.5,1};'],
])('sets one channel of %s and keeps the others', (before, after) => {
  const edits = setColor(parseMaterial(before), 'diffuse', [1, 1, 0.5, 1]);
  expect(applyEdits(before, edits)).toBe(after);
});

it('knows a map by its suffix', () => {
  const files = ['a_NOHQ.paa', 'a_ti_ca.paa', 'a_co.paa', 'canvas.paa'];
  expect(files.map(roleOfFile)).toEqual(['normal', 'thermal', 'color', undefined]);
});

describe('a material', () => {
  const text = `pixelshaderid = "super";
class TexGen0 { uvSource = "tex1"; class uvTransform { aside[] = {4, 0, 0}; up[] = {0, 4, 0}; }; };
class TexGen1: TexGen0 {};
class Stage1 { texture = "a_nohq.paa"; texGen = "1"; };
class Stage3 { texture = "(argb,8,8,3)color(0,0,0,0,MC)"; };
`;
  const material = parseMaterial(text);
  const edited = (edits) => parseMaterial(applyEdits(text, edits));

  it('follows texGen and inheritance', () => {
    expect(material.stages[0]).toMatchObject({
      role: 'normal',
      uvSource: 'tex1',
      uvClass: 'TexGen1',
      uvTransform: { aside: [4, 0, 0], pos: [0, 0, 0] },
    });
  });

  it('points at a procedural texture that lacks its #', () => {
    const [{ code, span }] = material.diagnostics;
    expect(code).toBe('bad-procedural');
    expect(text.slice(span.start, span.end)).toBe('(argb,8,8,3)color(0,0,0,0,MC)');
  });

  it('keeps the inherited vectors when one is changed', () => {
    const { stages } = edited(setUvVector(material, material.stages[0], 'pos', [0.5, 0, 0]));
    expect(stages[0].uvTransform).toMatchObject({ aside: [4, 0, 0], pos: [0.5, 0, 0] });
  });

  it('gains the stages that it lacks', () => {
    const absent = absentStages(material);
    expect(absent.map(({ name }) => name.slice(5))).toEqual(['2', '4', '5', '6', '7', 'TI']);
    const full = edited(absent.flatMap((stage) => addStage(material, stage)));
    expect(absentStages(full)).toEqual([]);
    expect(full.diagnostics).toHaveLength(1);
  });
});

const withStages = (shader, numbers) =>
  parseMaterial(`PixelShaderID="${shader}";${numbers.map((n) => `class Stage${n}{};`).join('')}`);

it.each([
  ['NormalMapSpecularMap', 'normal specular'],
  ['NormalMapDetailSpecularDIMap', 'normal detail specular'],
  ['NormalMapMacroASSpecularMap', 'normal macro ambientShadow specular'],
  ['NormalMapDetailMacroASSpecularDIMap', 'normal detail macro ambientShadow specular'],
  ['NormalMapDiffuse', 'normal detail'],
  ['Detail', 'detail'],
  ['Skin', 'normal macro subsurface ambientShadow specular fresnel'],
  ['TreeADV', 'normal tint'],
  ['Terrain7', ''],
])('knows the stages of %s', (shader, roles) => {
  const { stages } = withStages(shader, [1, 2, 3, 4, 5, 6, 7]);
  expect(stages.flatMap(({ role }) => role ?? []).join(' ')).toBe(roles);
});

it("lists Multi's stages by layer, and the thermal stage last", () => {
  const { stages } = withStages('Multi', ['TI', 10, 4, 12, 11, 6, 1, 0]);
  expect(
    inReadingOrder(stages)
      .map(({ name }) => name.slice(5))
      .join(),
  ).toBe('0,11,1,6,12,4,10,TI');
});

it("gives a new stage of Multi its layer's mapping", () => {
  const text = 'PixelShaderID="Multi"; class TexGen2 {}; class Stage2 { texGen="2"; };';
  const material = parseMaterial(text);
  const absent = absentStages(material).find(({ name }) => name === 'Stage13');
  const { stages } = parseMaterial(applyEdits(text, addStage(material, absent)));
  expect(stages[1]).toMatchObject({ role: 'normal', layer: 2, uvClass: 'TexGen2' });
});

it.each([
  [3, '1,1,1,0', true],
  [3, '0,0,0,0.5', false],
  [4, '0,1,0,1', true],
  [2, '0.5,0.5,0.5,0', true],
  [2, '0.4,0.5,0.5,1', false],
  [5, '1,1,1,1', false],
])("Super's Stage%i with the colour %s is neutral: %s", (number, colour, expected) => {
  const text = `PixelShaderID="Super"; class Stage${number} { texture="#(argb,8,8,3)color(${colour})"; };`;
  expect(isNeutral(parseMaterial(text).stages[0])).toBe(expected);
});

it.each([
  ['NormalMapMacroASSpecularMap', 'NormalMapAS'],
  ['TreeAdvAToC', 'TreeAdvModNormals'],
  ['Water', 'TreeAdvModNormals'],
])('changing TreeAdv to %s leaves the vertex shader %s', (name, vertex) => {
  const text = 'PixelShaderID="TreeAdv"; VertexShaderID="TreeAdvModNormals";';
  const changed = parseMaterial(applyEdits(text, setShader(parseMaterial(text), name)));
  expect([changed.pixelShader, changed.vertexShader]).toEqual([name, vertex]);
});
