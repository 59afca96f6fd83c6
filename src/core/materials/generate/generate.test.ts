import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { projectWith } from '../../testing/project';
import { givenPrefix } from '../game-paths/prefixes';
import { parseMaterial } from '../rvmat/material';
import { builtInTemplate } from '../templates/load';
import { parseTemplate } from '../templates/template';
import { fillTemplate } from './fill';
import { chooseSets, filesOf, planMaterials } from './plan';
import { emptySet, findTextureSets } from './texture-sets';

const r = String.raw;
const prefix = givenPrefix('', 'mod');

function fill(text, files, ensureExists = true) {
  const template = parseTemplate(text);
  const [set = emptySet('', 'crate')] = findTextureSets(files, template);
  return fillTemplate(template, set, { prefix, ensureExists });
}

describe('texture sets', () => {
  const namesOf = (files, template) =>
    findTextureSets(files, template && parseTemplate(template)).map(
      ({ folder, name, images }) => `${folder}:${name}:${images.map(({ suffix }) => suffix)}`,
    );

  test('share a folder and a name, in any letter case', () => {
    const files = [
      'a/155_m982_NOHQ.paa',
      'a/155_M982_as.PNG',
      'a/155_m982_ti_ca.paa',
      'b/155_m982_co.tga',
    ];
    expect(namesOf(files)).toEqual(['a:155_m982:nohq,as,ti_ca', 'b:155_m982:co']);
  });

  test('leave out what is no map', () => {
    expect(namesOf(['icon.paa', '_co.paa', 'a_co.txt', '._a_co.paa', 'a_large.png'])).toEqual([]);
  });

  test("take in the template's own suffixes and extensions", () => {
    expect(namesOf(['a_wear_mc.paa', 'a_glow.exr'], '<WEAR_MC,GLOW|EXR|>')).toEqual([
      ':a:wear_mc,glow',
    ]);
  });

  test('are chosen by their maps, or by name', () => {
    const template = parseTemplate('<NOHQ|PAA|>');
    const sets = findTextureSets(['d/a_nohq.jpg', 'd/b_co.paa', 'd/e/b_co.paa']);
    const chosen = (names) =>
      chooseSets(sets, () => template, { folder: 'd', names }).map(({ id }) => id);
    expect(chosen([])).toEqual(['d/a']);
    expect(chosen(['B'])).toEqual(['d/b', 'd/e/b']);
    expect(chosen(['e/b', 'new', 'new'])).toEqual(['d/e/b', 'd/new']);
  });
});

describe('filling a template', () => {
  const placeholder = '<NO, NOHQ|TGA , PAA|#flat>';

  test.each([
    [['crate_nohq.tga', 'crate_no.paa'], r`"mod\crate_no.paa"`, []],
    [['crate_nohq.paa', 'crate_nohq.tga'], r`"mod\crate_nohq.tga"`, []],
    [['Data/Crate_NOHQ.PAA'], r`"mod\Data\Crate_NOHQ.PAA"`, []],
    [['crate_nohq.tga'], r`"mod\crate_nohq.tga"`, ['needs-conversion']],
    [['crate_nohq.png'], '"#flat"', ['source-not-accepted']],
    [['crate_co.paa'], '"#flat"', []],
  ])('with %j', (files, text, codes) => {
    const filled = fill(placeholder, files);
    expect([filled.text, filled.problems.map(({ code }) => code)]).toEqual([text, codes]);
  });

  test('unchecked, it names the first candidate in lower case', () => {
    expect(fill(placeholder, ['Crate_NOHQ.paa'], false).text).toBe(r`"mod\Crate_no.tga"`);
  });

  test('quotes are doubled, and never stacked', () => {
    expect(fill('// <A|B|say "hi">"<A|B|x>" <plain> <A|B|$&>\r\n', []).text).toBe(
      '// "say ""hi""""x" <plain> "$&"\r\n',
    );
  });

  test('all other text passes through', () => {
    const plain = fc.string({ unit: fc.constantFrom(...'ab;\r\n\t=>|$é/*') });
    fc.assert(
      fc.property(fc.array(plain, { minLength: 1 }), (parts) => {
        const { text, substitutions } = fill(parts.join('<AS|PAA|x>'), ['crate_as.paa']);
        expect(text).toBe(parts.join(r`"mod\crate_as.paa"`));
        for (const { span, value } of substitutions) {
          expect(text.slice(span.start, span.end)).toBe(`"${value}"`);
        }
      }),
    );
  });
});

describe('damage variants', () => {
  async function plan(files, template = builtInTemplate('dayz-super')) {
    const project = await projectWith(Object.fromEntries(files.map((file) => [file, ''])));
    const options = { template, ensureExists: true, damage: true };
    return (await planMaterials(project, findTextureSets(files), options)).materials;
  }

  test('differ in Stage3 alone', async () => {
    const [main, damage, destruct] = filesOf(await plan(['can_nohq.paa']));
    const macro = '#(argb,8,8,3)color(0,0,0,0,MC)';
    expect([damage.file, destruct.file]).toEqual(['can_damage.rvmat', 'can_destruct.rvmat']);
    expect(damage.text).toBe(main.text.replace(macro, r`dz\characters\data\generic_damage_mc.paa`));
    expect(parseMaterial(destruct.text).stages[2].texture.value).toMatch(/generic_destruct_mc/);
  });

  test("give way to a set of the variant's name", async () => {
    const files = filesOf(await plan(['can_nohq.paa', 'can_damage_nohq.paa']));
    expect(files.filter(({ file }) => file === 'can_damage.rvmat')).toMatchObject([
      { set: 'can_damage' },
    ]);
  });

  test('need the Super shader', async () => {
    const template = parseTemplate('PixelShaderID="Multi"; class Stage3 { texture=<NOHQ|PAA|>; };');
    const [material] = await plan(['can_nohq.paa'], template);
    expect([material.files.length, material.problems[0].code]).toEqual([1, 'no-damage-stage']);
  });
});
