import { expect, test } from '../support/cli';

const files = {
  'defs/main.template': '#include "maps.template"\r\ntechniqueSet( "@kind@" + SUFFIX );\r\n',
  'defs/Maps.template': `#if "$colorMap$" == ""
  #error "a colour map is required"
#endif
#define SUFFIX "_c0"
textureTable { "colorMap" = map( "tile both", "linear", "$colorMap$", 0 ) "DXT1" : "colorMap"; }
constantTable { "tint" = float4( @,tint@ ); }`,
  'props.gdt': String.raw`{
  "base" ( "material.gdf" ) { "kind" "lit*" "colorMap" "" "tint" "1 1 1 1" }
  "crate" [ "base" ] { "colorMap" "art\\crate.tga" }
}`,
};
const render = ['render', 'defs/main.template', '--gdt', 'props.gdt'];

test('renders a material of a GDT, with fields set over it', ({ folder, cli }) => {
  folder.write(files);
  const { status, json } = cli(
    ...render,
    '--asset',
    'CRATE',
    '--field',
    'TINT=1 0.5 0 1',
    '--json',
  );
  expect([status, json.problems]).toEqual([0, []]);
  expect(json).toMatchObject({
    techniqueSet: 'lit_c0',
    refImage: null,
    textures: { colorMap: { image: 'art\\crate.tga', format: 'DXT1' } },
    constants: { tint: [1, 0.5, 0, 1] },
  });
  expect(cli(...render, '--asset', 'crate').stdout).toContain('techniqueSet( "lit" + "_c0" );');
});

test('an #error fails with its place, also in a template outside the root', ({
  folder,
  newFolder,
  cli,
}) => {
  folder.write(files);
  const { status, stderr } = cli(...render, '--asset', 'base', '--root', newFolder('other').root);
  expect(status).toBe(1);
  expect(stderr).toContain('../my_mod/defs/Maps.template:2: error: a colour map is required');
});

test('lists the materials when none, or a wrong one, is named', ({ folder, cli }) => {
  folder.write(files);
  expect(cli(...render)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('base, crate'),
  });
  expect(cli(...render, '--asset', 'x', '--json').codes).toEqual(['missing-asset']);
  expect(cli('render', 'gone.template', '--json').codes).toEqual(['missing-file']);
});

test('wrong usage exits with 2', ({ folder, cli }) => {
  folder.write(files);
  expect(cli(...render, '--field', 'tint').status).toBe(2);
  expect(cli('render', 'defs/main.template', '--asset', 'crate').status).toBe(2);
});

test('a constant may have any name', ({ folder, cli }) => {
  folder.write({ 'a.template': '"raw" = float4( 1, 2, 3, 4 );\n' });
  expect(cli('render', 'a.template', '--json').json.constants).toEqual({ raw: [1, 2, 3, 4] });
});
