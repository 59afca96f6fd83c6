import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { corpus } from '../../testing/corpus';
import { givenPrefix } from '../game-paths/prefixes';
import { fillTemplate } from '../generate/fill';
import { emptySet, findTextureSets } from '../generate/texture-sets';
import { parseMaterial } from '../rvmat/material';
import { BUILT_IN_TEMPLATES } from './built-in';
import { templateFromMaterial } from './from-material';
import { builtInTemplate, templateFromText } from './load';
import { parseTemplate } from './template';

const r = String.raw;
const options = { prefix: givenPrefix('', 'mod'), ensureExists: true };

test.each(BUILT_IN_TEMPLATES)('$name gives a whole, valid Super material', ({ name }) => {
  const template = builtInTemplate(name);
  const material = parseMaterial(fillTemplate(template, emptySet('', 'a'), options).text);
  expect([...template.problems, ...material.diagnostics]).toEqual([]);
  expect(material.stages.map(({ procedural }) => procedural?.tag ?? procedural?.kind)).toEqual([
    'NOHQ',
    'DT',
    'MC',
    'AS',
    'SMDI',
    'fresnel',
    undefined,
  ]);
  expect(material.stages[6].texture.value).toMatch(name.startsWith('dayz-') ? /^dz\\/ : /^a3\\/);
});

test.each([
  ['a = <CO|PAA>;', 'bad-placeholder'],
  ['a = <CO|PAA|x|y>;', 'bad-placeholder'],
  ['a = <CO|PAA|x;', 'bad-placeholder'],
  ['a = < |PAA|x>;', 'bad-placeholder'],
  ['a = "<CO|PAA|x>";', 'quoted-placeholder'],
  ['a = <MC|PAA|(argb,8,8,3)color(0,0,0,0,MC)>;', 'bad-procedural'],
  ['a = <CO|PAA|x>', 'syntax'],
])('%s is a warning on its line', (line, code) => {
  const { problems } = templateFromText('t', `b = <CO|PAA|x>; // a < b | c\r\n${line}\r\n`);
  expect(problems).toMatchObject([{ code, severity: 'warning', line: 2 }]);
});

test("a material's own maps become placeholders, and shared ones their defaults", () => {
  const stage = (number, texture) =>
    `class Stage${number} { texture=${texture}; }; // ${number}\r\n`;
  const material = [
    'PixelShaderID="Super";',
    stage(1, r`"mod\can_nohq.paa"`),
    stage(2, r`"mod\shared\steel_dt.paa"`),
    stage(5, '"#(argb,8,8,3)color(1,0.5,1,1,SMDI)"'),
    stage(7, r`"mod\sky_co.paa"`),
  ].join('');
  const template = parseTemplate(templateFromMaterial('can.rvmat', material));
  const filled = (...files) => fillTemplate(template, findTextureSets(files)[0], options).text;
  expect(filled('can_nohq.paa')).toBe(material);
  expect(filled('lid_co.paa')).toContain('color(0.5,0.5,1,1,NOHQ)');
  expect(filled('lid_smdi.paa')).toContain(stage(5, r`"mod\lid_smdi.paa"`));
});

test.skipIf(!corpus).each(['fapp', 'lifting_plug', 'm107', 'm483'])(
  'a template made from %s gives that material back',
  (name) => {
    const folder = `${corpus}/artillery-mod/addons/ammunition/data`;
    const text = readFileSync(`${folder}/${name}.rvmat`, 'utf8');
    const template = parseTemplate(templateFromMaterial(`${name}.rvmat`, text));
    const set = findTextureSets(readdirSync(folder)).find((each) => each.name === name);
    const prefix = givenPrefix('', r`z\acex_artillery\addons\ammunition\data`);
    expect(template.text).not.toContain(name);
    expect(fillTemplate(template, set, { prefix, ensureExists: true }).text).toBe(text);
  },
);
