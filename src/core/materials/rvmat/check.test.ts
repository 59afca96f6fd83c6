import { expect, test } from 'vitest';
import { applyEdits } from '../../formats/text/edits';
import { checkMaterial } from './check';
import { parseMaterial } from './material';

const faultsIn = (text) => checkMaterial(parseMaterial(text));

test.each([
  ['PixelShaderID = "Supper";', 'Supper', 'Super'],
  ['PixelShaderID = "NormalMapSpecularDMap";', 'NormalMapSpecularDMap', 'NormalMapSpecularDIMap'],
  ['VertexShaderID = Mutli;', 'Mutli', 'Multi'],
  ['emissive[] = {1, 1, 1, 1};', 'emissive', 'emmisive'],
  ['PixelShader = "Super";', 'PixelShader', 'PixelShaderID'],
  ['class Satge12 {};', 'Satge12', 'Stage12'],
  ['class Stage1 { textrue = ""; };', 'textrue', 'texture'],
  ['class TexGen0 { class uvTransfrom {}; };', 'uvTransfrom', 'uvTransform'],
  ['class Stage1 { class uvTransform { asside[] = {}; }; };', 'asside', 'aside'],
])('%s is misspelt, and its fix is left to the person', (text, wrong, right) => {
  const [fault, ...others] = faultsIn(text);
  expect([fault, ...others]).toMatchObject([
    { severity: 'warning', target: wrong, fixes: [{ manual: true }] },
  ]);
  expect(fault.code).toBe(/ShaderID =/.test(text) ? 'misspelt-shader' : 'misspelt-key');
  expect(applyEdits(text, fault.fixes[0].edits)).toBe(text.replace(wrong, right));
});

test.each([
  ['class Stage1 {}; class STAGE1 {};', 'repeated-stage', 'STAGE1'],
  ['class TexGen0 {}; class texgen0 {};', 'repeated-stage', 'texgen0'],
  ['diffuse[] = {1, 1, 1};', 'bad-colour', '{1, 1, 1}'],
  ['ambient[] = {0,5, 1, 1, 1};', 'bad-colour', '{0,5, 1, 1, 1}'],
  ['specular = 1;', 'bad-colour', '1'],
  ['class TexGen0 {}; class Stage1 { texGen = "3"; };', 'missing-texgen', '"3"'],
])('%s is a %s', (text, code, place) => {
  const faults = faultsIn(text).map((fault) => [
    fault.code,
    text.slice(fault.span.start, fault.span.end),
  ]);
  expect(faults).toEqual([[code, place]]);
});

test.each([
  'PixelShaderID = "TreeADV"; VertexShaderID = "VSTerrain";',
  'PixelShaderID = "Terrain15"; VertexShaderID = "NormalMapDiffuseAlpha";',
  'PixelShaderID = "SomethingNewer"; wetness = 1;',
  'mainLight = "Sun"; RenderFlags[] = {}; class Stage7 { Filter = "Point"; useWorldEnvMap = "true"; };',
  'emmisive[] = {1, 1, 1, 1}; emissive[] = {1, 1, 1, 1};',
  'class Stages {}; class Stage1: Stages {};',
  'diffuse[] = {TINT, 1};',
  'class Stage1 { texGen = 1; }; class TexGen0 {}; class TexGen1: TexGen0 {};',
])('%s is sound', (text) => {
  expect(faultsIn(text)).toEqual([]);
});
