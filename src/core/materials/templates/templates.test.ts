import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { corpus } from '../../testing/corpus';
import { givenPrefix } from '../game-paths/prefixes';
import { fillTemplate } from '../generate/fill';
import { emptySet, findTextureSets, suitsTemplate } from '../generate/texture-sets';
import { checkMaterial } from '../rvmat/check';
import { absentStages } from '../rvmat/edit';
import { parseMaterial } from '../rvmat/material';
import { BUILT_IN_TEMPLATES } from './built-in';
import { templateFromMaterial } from './from-material';
import { builtInTemplate, templateFromText } from './load';
import { parseTemplate } from './template';

const r = String.raw;
const options = { prefix: givenPrefix('', 'mod'), ensureExists: true };

const filledFor = (name, ...files) => {
  const template = builtInTemplate(name);
  const [set = emptySet('', 'a')] = findTextureSets(files, template);
  return parseMaterial(fillTemplate(template, set, options).text);
};
const filesIn = ({ stages }) =>
  stages.flatMap(({ name, texture }) =>
    /^mod/.test(texture.value) ? `${name} ${texture.value.slice(4)}` : [],
  );

test.each(BUILT_IN_TEMPLATES)('$name gives a whole, valid material for one game', ({ name }) => {
  const material = filledFor(name);
  const faults = [
    ...builtInTemplate(name).problems,
    ...material.diagnostics,
    ...checkMaterial(material),
  ];
  expect(faults).toEqual([]);
  expect(absentStages(material).map(({ role }) => role)).toEqual(['thermal']);
  expect(material.config.text).not.toMatch(name.startsWith('dayz-') ? /a3\\/ : /dz\\/);
  expect(suitsTemplate(findTextureSets(['a_co.paa', 'a_nohq.paa'])[0], builtInTemplate(name))).toBe(
    true,
  );
});

test('super has neutral maps and the sky of its game', () => {
  const { stages } = filledFor('dayz-super');
  const held = stages.map(
    ({ procedural, texture }) => procedural?.tag ?? procedural?.kind ?? texture.value,
  );
  expect(held).toEqual([
    'NOHQ',
    'DT',
    'MC',
    'AS',
    'SMDI',
    'fresnel',
    r`dz\data\data\env_land_co.paa`,
  ]);
});

test.each(['a_ti_ca.paa', 'a_TI.paa'])('%s reaches StageTI', (file) => {
  for (const name of ['super', 'lamp', 'dayz-skin'])
    expect(filesIn(filledFor(name, file))).toEqual([`StageTI ${file}`]);
});

test('multi takes the layers of a set, and lays the mask over the second UV set', () => {
  const maps = ['co', 'layer2_co', 'mask', 'layer3_dtsmdi', 'ads', 'nohq', 'layer1_nohq'];
  const material = filledFor('multi', ...maps.map((map) => `a_${map}.paa`));
  expect(filesIn(material)).toEqual(
    [0, 2, 4, 8, 10, 11, 12].map((number, at) => `Stage${number} a_${maps[at]}.paa`),
  );
  expect(material.stages.map(({ uvClass }) => uvClass.slice(6)).join('')).toBe('012345673440123');
  const onSecond = material.stages.filter(({ uvSource }) => uvSource === 'tex1');
  expect(onSecond.map(({ name }) => name)).toEqual(['Stage4', 'Stage9', 'Stage10']);
});

test('a template made from a Multi material keeps its shared layers', () => {
  const text = r`PixelShaderID="Multi"; class Stage0 { texture="mod\brick_co.paa"; };
    class Stage11 { texture="mod\brick_nohq.paa"; }; class Stage4 { texture="mod\hut_mask.paa"; };`;
  const template = parseTemplate(templateFromMaterial('walls.rvmat', text));
  const filled = fillTemplate(template, findTextureSets(['shed_mask.paa'])[0], options);
  expect(filled.text).toBe(text.replace('hut_', 'shed_'));
});

test.each([
  ['a = <CO|PAA>;', 'bad-placeholder'],
  ['a = <CO|PAA|x|y>;', 'bad-placeholder'],
  ['a = <CO|PAA|x;', 'bad-placeholder'],
  ['a = < |PAA|x>;', 'bad-placeholder'],
  ['a = "<CO|PAA|x>";', 'quoted-placeholder'],
  ['a = <MC|PAA|(argb,8,8,3)color(0,0,0,0,MC)>;', 'bad-procedural'],
  ['a = <CO|PAA|x>', 'syntax'],
  ['PixelShaderID = "Supper";', 'misspelt-shader'],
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
