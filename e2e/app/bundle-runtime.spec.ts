import { expect, test } from '../support/app';
import { FILES, IDS, OPTIONS, SCENE } from '../support/bundle-scene';
import { openGamePage } from '../support/runtime';

/** A canvas game, with loaders of its own for the font and the map. Its code is the same for both. */
async function drawWithRuntime({ folder, ids, run }) {
  const { http, openPack } = await import('/game.js');
  const withPage = (name, types, parse, pageOf) => ({
    name,
    types,
    dependencies: async (asset) => [pageOf(parse(await asset.text()))],
    async load(asset, { get }) {
      const data = parse(await asset.text());
      return { data, page: get(pageOf(data)) };
    },
  });
  const xml = (text) => new DOMParser().parseFromString(text, 'text/xml');
  const loaders = [
    withPage('font', ['bitmap-font'], xml, (font) =>
      font.querySelector('page').getAttribute('file'),
    ),
    withPage('map', ['tile-map'], JSON.parse, ({ tilesets }) => tilesets[0].image),
  ];
  const pack = await openPack(http(folder), 'game.json', { loaders });
  const lease = await pack.load();
  const draw = (...pieces) => {
    const canvas = new OffscreenCanvas(64, 64).getContext('2d');
    canvas.imageSmoothingEnabled = false;
    for (const piece of pieces) canvas.drawImage(...piece);
    return canvas.getImageData(0, 0, 64, 64).data.join();
  };
  const sprite = (id) => {
    const [picture, { anchor = { x: 0, y: 0 } }] = [lease.get(id), pack.assets.get(id).value];
    return draw([picture, 12 - anchor.x * picture.width, 12 - anchor.y * picture.height]);
  };

  const [panel, { borders }] = [lease.get('panel'), pack.assets.get('panel').value];
  const thirds = (first, last, size, stretched) => [
    [0, first, 0, first],
    [first, size - first - last, first, stretched - first - last],
    [size - last, last, stretched - last, last],
  ];
  const slices = thirds(borders.left, borders.right, panel.width, 34).flatMap(([x, w, toX, toW]) =>
    thirds(borders.top, borders.bottom, panel.height, 26).map(([y, h, toY, toH]) => [
      ...[panel, x, y, w, h],
      ...[toX, toY, toW, toH],
    ]),
  );
  const cell = (page, x, toX, toY) => [page, x, 0, 8, 8, toX, toY, 8, 8];
  const [font, map] = ['digits', 'level'].map((id) => lease.get(id));
  const xOf = (code) => Number(font.data.querySelector(`char[id="${code}"]`).getAttribute('x'));
  return {
    ...Object.fromEntries(ids.map((id) => [id, sprite(id)])),
    run: draw(...run.map((id, at) => [lease.get(id), 20 * at, 0])),
    stretched: draw(...slices),
    text: draw(...[49, 48, 49].map((code, at) => cell(font.page, xOf(code), 9 * at, 0))),
    map: draw(
      ...map.data.layers[0].data.map((tile, at) =>
        cell(map.page, 8 * tile - 8, 8 * (at % 2), 8 * (at >> 1)),
      ),
    ),
  };
}

test('the runtime draws a lossless bundle exactly as its source', async ({
  context,
  folder,
  cli,
}) => {
  const assets = {
    ...Object.fromEntries(IDS.map((id) => [id, { filename: `img/${id}.png`, ...OPTIONS[id] }])),
    digits: { filename: 'fonts/digits.xml', type: 'bitmap-font' },
    level: { filename: 'maps/level.json', type: 'tile-map' },
  };
  const translucent = FILES['img/b.png'];
  folder.write({ ...FILES, 'tiles/ground.png': translucent, 'game.json': { assets } });
  const { page, requests } = await openGamePage(context, folder);
  const play = (root) => page.evaluate(drawWithRuntime, { ...SCENE, folder: root });
  const source = await play('/');
  const drawings = Object.keys(source);
  expect(drawings.filter((each) => !/[1-9]/.test(source[each]))).toEqual(['nothing']);

  for (const [out, ...format] of [['png'], ['webp', '--webp']]) {
    const choices = ['--atlas', '**', '--max-size', '64', '--hash', ...format];
    const { json } = cli('bundle', 'game.json', '--out', out, '--json', ...choices);
    expect(json.problems).toEqual([]);
    const paths = json.files.map(({ path }) => `${out}/${path}`);
    for (const name of [`atlas-1-#.${out}`, 'maps/level-#.json', `tiles/ground-#.${out}`])
      expect(paths.map((path) => path.replace(/-\w{8}\./, '-#.'))).toContain(`${out}/${name}`);
    requests.length = 0;
    const bundle = await play(`/${out}/`);
    expect([...new Set(requests)].sort()).toEqual(paths.sort());
    expect(
      drawings.filter((each) => bundle[each] !== source[each]),
      out,
    ).toEqual([]);
  }
});
