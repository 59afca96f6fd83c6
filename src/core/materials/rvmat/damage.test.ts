import { expect, test } from 'vitest';
import { damageVariants } from './damage';
import { differencesBetween } from './differences';

const r = String.raw;
const UV =
  'uvSource="tex"; class uvTransform { aside[]={1,0,0}; up[]={0,1,0}; dir[]={0,0,0}; pos[]={0,0,0}; };';
const material = (sky, more = '', mapping = UV) => `PixelShaderID="Super"; ${more}
  class Stage2 { texture=""; ${mapping} }; class Stage3 { texture=""; ${mapping} }; class Stage7 { texture="${sky}"; };`;

function changesTo(text) {
  const { variants, problems } = damageVariants({ file: 'a.rvmat', text });
  const changes = variants.map((variant) =>
    Object.fromEntries(
      differencesBetween(text, variant.text).map(({ key, after }) => [key, after]),
    ),
  );
  return { changes, problems };
}

test("an Arma material gets Arma's tiled overlays, and its wreck cools down", () => {
  const text = material(r`A3\data_f\env_land_co.paa`, 'class StageTI { texture="a_ti_ca.paa"; };');
  const { changes, problems } = changesTo(text);
  expect(problems).toEqual([]);
  expect(changes).toMatchObject([
    {
      'Stage2.texture': r`"a3\data_f\destruct\destruct_plech_half_dt.paa"`,
      'Stage3.texture': r`"a3\data_f\destruct\destruct_plech_half_mc.paa"`,
      'Stage3.uvTransform.aside': '{4, 0, 0}',
    },
    {
      'Stage3.texture': r`"a3\data_f\destruct\destruct_plech_full_mc.paa"`,
      'StageTI.texture': r`"a3\data_f\destruct_ti_ca.paa"`,
    },
  ]);
  expect(changes[0]).not.toHaveProperty(['StageTI.texture']);
});

test('a shared TexGen keeps its tiling', () => {
  const { changes } = changesTo(
    material(r`a3\sky_co.paa`, `class TexGen0 { ${UV} };`, 'texGen=0;'),
  );
  expect(Object.keys(changes[1])).toEqual(['Stage2.texture', 'Stage3.texture']);
});

test.each([
  [r`dz\sky_co.paa`, '', []],
  [r`mod\sky_co.paa`, '', ['info']],
  [r`dz\sky_co.paa`, r`class Stage1 { texture="a3\a_nohq.paa"; };`, ['warning']],
])("with %s %s the overlays are DayZ's", (sky, more, severities) => {
  const { changes, problems } = changesTo(material(sky, more));
  expect(changes[0]).toEqual({ 'Stage3.texture': r`"dz\characters\data\generic_damage_mc.paa"` });
  expect(problems).toMatchObject(
    severities.map((severity) => ({ code: 'assumed-game', severity })),
  );
});
