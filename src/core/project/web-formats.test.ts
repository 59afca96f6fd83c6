// Each format that names files is checked, exported and moved.
import { describe, expect, it } from 'vitest';
import { planPackExport } from '../export/plan';
import { projectWith, snapshot } from '../testing/project';
import { ReferenceGraph } from './graph/graph';
import { faultsOf, graphOf, move, summary, unusedIn, without } from './testing/checking';
import { blank, sheet, tiledMap } from './testing/web-files';

const xml = (text) => text.replaceAll('&', '&amp;');
const json = (value) => JSON.stringify(value, null, 2);
const fileField = (__type, __value) => ({
  __type,
  __value,
  realEditorValues: [__value].flat().map((path) => ({ params: [path] })),
});

/** Each gives the files of a project whose first file needs `a.png` and `b.png` in the folder `art`. */
const FORMATS = {
  'a TMX map': (art) => ({
    'm.tmx': `<?xml version="1.0"?>\r\n<!-- <image source="no.png"/> 🙂 -->\r\n<map>
      <group><group><imagelayer><image width="1" source='${xml(art)}/a.png'/></imagelayer></group></group>
      <objectgroup><object template="parts/key.tx"/></objectgroup>
      <properties><property name="none" type="file" value="."/></properties>
      <editorsettings><export target="out.json"/></editorsettings></map>`,
    'parts/key.tx': '<template><tileset source="../items.tsx"/></template>',
    'items.tsx': `<tileset><tile><image source="${xml(art)}/b.png"/></tile><image/></tileset>`,
  }),
  'file properties in XML': (art) => ({
    'm.tmx': `<map><properties><property type="class"><properties>
      <property type="file" value="${xml(art)}/a.png"/></properties></property>
      <property type="list"><item type="file" value="${xml(art)}/b.png"/></property>
      <property value="spare.png"/></properties></map>`,
  }),
  'an old JSON map': (art) => ({
    'm.json': json({
      orientation: 'orthogonal',
      tilewidth: 8,
      tilesets: [{ tiles: { 7: { image: `${art}/a.png` } } }],
      layers: [{ layers: [{ objects: [{ template: 'key.tj' }] }] }],
    }),
    'key.tj': json({ object: { properties: [{ type: 'file', value: `${art}/b.png` }] } }),
  }),
  'a world': (art) => ({
    'land.world': json({
      maps: [{ fileName: 'a.tmj' }],
      patterns: [{ regexp: 'p(\\d+)-.*\\.tmx' }],
    }),
    'a.tmj': json(tiledMap([{ image: `${art}/a.png` }])),
    'p01-east.tmx': `<map><tileset><image source="${xml(art)}/b.png"/></tileset></map>`,
  }),
  'an LDtk project': (art) => ({
    'land.ldtk': json({
      defs: { tilesets: [{ relPath: `${art}/a.png` }, { relPath: null }] },
      worlds: [{ levels: [{ externalRelPath: 'land/One.ldtkl' }] }],
    }),
    'land/One.ldtkl': json({
      layerInstances: [
        {
          __tilesetRelPath: `${art}/a.png`,
          entityInstances: [{ fieldInstances: [fileField('Array<FilePath>', [`${art}/b.png`])] }],
        },
      ],
    }),
  }),
  'a Spine atlas': (art) => ({
    'imp.atlas': `\r\nscale: 1\r\n${art}/a.png\r\nsize: 4,4\r\nspare.png\r\n  xy: 0,0\r\n \r\n  ${art}/b.png \r\n`,
  }),
  'an OBJ': (art) => ({
    'crate.obj': 'mtllib old wood.mtl metal.mtl\r\nv 0 0 0\r\n',
    'old wood.mtl': `MAP_KD -s 1 1 1 -clamp on ${art}/a.png  \r\n# map_d spare.png\r\nmap_Ks .\r\nmap_aat on`,
    'metal.mtl': `\tbump -bm -0.5 ${art}/b.png # grain`,
  }),
  'a font as text': (art) => ({
    'f.fnt': `info face=x\ncommon lineHeight=8\npage id=0 file="${art}/a.png"\npage id=1 file="${art}/b.png"`,
  }),
  'a compact atlas': (art) => ({
    'w.pct': `PCT:1.0\nP:${art}/a.png,RGBA8888,4,4,0\nP:${art}/b.png,RGBA8888`,
  }),
  'a sheet with another': (art) => ({
    's.json': json({
      frames: {},
      meta: { image: `${art}/a.png?v=2`, related_multi_packs: ['t.json'] },
    }),
    't.json': json(sheet(`${art}/b.png`)),
  }),
  'a style sheet': (art) => ({
    'ui.css': `@import "more.css"; /* url(spare.png) */ a { content: "url(spare.png)";
      background: URL( ${encodeURI(art).replace('&', '%26')}/a.png#x ), url(data:,x), url(#id) }`,
    'more.css': `a { background: url('${encodeURI(art).replace('&', '%26')}/b.png') }`,
  }),
};

describe.each(Object.entries(FORMATS))('%s', (_, filesIn) => {
  const [main] = Object.keys(filesIn('art'));
  const filesWith = (art) => ({
    'game.pack.json': json({ assets: { main: { filename: main } } }),
    ...filesIn(art),
    ...blank(`${art}/a.png`, `${art}/b.png`, 'spare.png'),
  });
  const files = filesWith('art');

  it('is exported with all that it needs, and no more', async () => {
    const { entries, problems } = await planPackExport(await projectWith(files), 'game.pack.json');
    expect(problems).toEqual([]);
    expect(entries.map(({ name }) => name)).toEqual(
      Object.keys(without(files, 'spare.png')).sort(),
    );
    expect(await unusedIn(await graphOf(files))).toEqual(['spare.png']);
  });

  it.each(['art/a.png', 'art/b.png'])('misses %s', async (path) => {
    expect(faultsOf(await graphOf(files))).toEqual([]);
    expect(faultsOf(await graphOf(without(files, path)))).toContainEqual(
      expect.stringMatching(/ missing-file .*:\d/),
    );
  });

  it('follows a move as if it had been written so', async () => {
    const project = await projectWith(files);
    expect((await move(project, 'art', 'R&D art')).problems).toEqual([]);
    expect(await snapshot(project.fs)).toEqual(filesWith('R&D art'));
  });

  it('stays whole when it moves alone, or says what does not', async () => {
    const project = await projectWith(files);
    const { problems } = await move(project, main, `deep/er/${main}`);
    const graph = await ReferenceGraph.of(project);
    expect(faultsOf(graph)).toEqual([]);
    // A world's pattern holds only in its own folder.
    if (main === 'land.world')
      expect(problems.map(summary)).toEqual(['warning not-rewritten deep/er/land.world:9']);
    else expect([problems, await unusedIn(graph)]).toEqual([[], ['spare.png']]);
  });
});

it.each([
  ['m.tmx', '<map>\n<tileset source="a.tsx">\n</map>', 3],
  ['s.xml', '<TextureAtlas imagePath="a.png">\n<SubTexture name=a/>', 2],
  ['m.tmj', '{\n"tilesets": [', 2],
  ['s.json', '{\n"fra', 2],
])(
  '%s that does not parse is one problem at its line, and stops an export',
  async (path, text, line) => {
    const project = await projectWith({ 'game.pack.json': { assets: { a: path } }, [path]: text });
    const expected = [`error syntax ${path}:${line}`];
    expect(faultsOf(await ReferenceGraph.of(project))).toEqual(expected);
    expect(faultsOf(await planPackExport(project, 'game.pack.json'))).toEqual(expected);
  },
);

it('a name that leaves the folder is unchecked, keeps its way, and stops an export', async () => {
  const project = await projectWith({
    'game.pack.json': { assets: { a: 'm.tmx' } },
    'm.tmx': '<map><tileset source="../sets/a.tsx"/></map>',
    'old/a.tsx': '<tileset/>',
  });
  const [problem] = (await ReferenceGraph.of(project)).problems;
  expect(problem).toMatchObject({
    code: 'outside-root',
    severity: 'warning',
    fixes: [{ manual: true }],
  });
  expect(faultsOf(await planPackExport(project, 'game.pack.json'))).toEqual([
    'error outside-root m.tmx:1',
  ]);
  await move(project, 'm.tmx', 'maps/m.tmx');
  expect((await snapshot(project.fs))['maps/m.tmx']).toContain('"../../sets/a.tsx"');
});

it('a file whose asset is overridden may be missing, unless some pack still needs it', async () => {
  const files = {
    'base.pack.json': { assets: { sky: 'day.png' } },
    'mid.pack.json': { includes: ['base.pack.json'] },
    'night.pack.json': { includes: ['mid.pack.json'], assets: { sky: 'night.png' } },
    'night.png': '',
  };
  expect(faultsOf(await graphOf(files))).toEqual(['warning missing-file base.pack.json:3']);
  const withDay = { ...files, 'day.pack.json': { includes: ['mid.pack.json'] } };
  expect(faultsOf(await graphOf(withDay))).toEqual(['error missing-file base.pack.json:3']);
});

it('a binary font is exported with its pages, and a move says that it cannot follow', async () => {
  const font = Buffer.from('BMF\x03\x01\x02\0\0\0ab\x03\x0c\0\0\0a.png\0b.png\0', 'latin1');
  const project = await projectWith({
    'game.pack.json': { assets: { f: 'f.fnt' } },
    'f.fnt': new Uint8Array(font),
    ...blank('a.png', 'b.png'),
  });
  expect((await planPackExport(project, 'game.pack.json')).entries).toHaveLength(4);
  expect((await move(project, 'b.png', 'c.png')).problems.map(summary)).toEqual([
    'warning not-rewritten f.fnt',
  ]);
});
