import { describe, expect, test } from 'vitest';
import { planPackExport } from '../export/plan';
import { empty, move, problemsOf } from '../packs/dialects/testing/packs';
import { projectWith, textOf } from '../testing/project';

const tiledMap = (folder) => ({
  tiledversion: '1.10.2',
  tilesets: [{ source: `${folder}/a.tsj` }, { tiles: [{ image: `${folder}/a.png` }] }],
  layers: [{ type: 'group', layers: [{ type: 'imagelayer', image: `${folder}/b.png` }] }],
});

/** Each gives a file's text, for the folder that it names its pictures in. */
const FORMATS = {
  'font.fnt': (folder) =>
    `info face="A"\ncommon lineHeight=9 pages=2\npage id=0 file="${folder}/a.png"\npage id=1 file="${folder}/b.png"\n`,
  'font.xml': (folder) =>
    `<font><common lineHeight="9"/><pages><page id="0" file="${folder}/a.png"/><page\n file="${folder}/b.png" id="1"/></pages></font>`.replaceAll(
      '&',
      '&amp;',
    ),
  'map.tmj': (folder) => JSON.stringify(tiledMap(folder), null, 1),
  'map.lua': (folder) =>
    `return { tiledversion = "1.9", tilesets = { { image = '${folder}/a.png' } }, layers = { { image = "${folder}/b.png" } } }`,
  'pictures.imap': (folder) =>
    `{ "a": "${folder.replace('#', '%23')}/a.png?v=2", "b": "${folder.replace('#', '%23')}/b.png" }`,
};

describe.each(Object.entries(FORMATS))('%s', (path, textFor) => {
  const projectIn = (folder) =>
    projectWith({
      [path]: textFor(folder),
      'a.pack.json': { assets: { a: { filename: path } } },
      [`${folder}/a.tsj`]: { tiledversion: '1.10.2', image: 'a.png' },
      ...empty(`${folder}/a.png`, `${folder}/b.png`, `${folder}/other.png`),
    });

  test('is exported with the pictures that it names, and no others', async () => {
    const { entries, problems } = await planPackExport(await projectIn('R&D #1'), 'a.pack.json');
    expect(problems).toEqual([]);
    const pictures = entries.map(({ name }) => name).filter((name) => name.endsWith('.png'));
    expect(pictures).toEqual(['R&D #1/a.png', 'R&D #1/b.png']);
  });

  test('follows a move as if it had been written so', async () => {
    const project = await projectIn('art');
    expect(await move(project, 'art', 'R&D #1')).toEqual([]);
    expect(await textOf(project, path)).toBe(textFor('R&D #1'));
  });

  test('reports a missing picture', async () => {
    const project = await projectWith({
      [path]: textFor('art'),
      ...empty('art/a.png'),
      'art/a.tsj': '{}',
    });
    expect(await problemsOf(project)).toEqual([expect.stringMatching(/:\d+ missing-file$/)]);
  });

  test('in Windows-1252 is read, and said to be a guess', async () => {
    const project = await projectWith({
      [path]: new Uint8Array(Buffer.from(textFor('été'), 'latin1')),
      ...empty('été/a.png', 'été/b.png'),
      'été/a.tsj': '{}',
    });
    expect(await problemsOf(project)).toEqual([`${path}:undefined guessed-encoding`]);
  });
});
