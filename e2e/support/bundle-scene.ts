// What the engines and the runtime draw, from its source and from a bundle.
import { paint, png } from '../../src/core/testing/images';

/** No two pixels are alike. Those within `margin` of the left or the top are transparent. */
const sprite = (seed, width, height, margin = 0) =>
  png(
    paint(width, height, (x, y) => [
      (x * 37 + seed * 11) % 256,
      (y * 53 + seed * 29) % 256,
      (x * y + seed * 83) % 256,
      Math.min(x, y + 1) < margin ? 0 : seed % 2 ? 255 : 40 + ((x * 17 + y * 5) % 216),
    ]),
  );

const RUN = ['run_9', 'run_10', 'run_11'];
const PICTURES = {
  ...Object.fromEntries(RUN.map((id, at) => [id, sprite(at, 20, 24, 2 + at)])),
  ...Object.fromEntries([...'abcdef'].map((id, at) => [id, sprite(at + 3, 30 - at, 21 + at, at)])),
  twin: sprite(3, 30, 21),
  nothing: sprite(0, 5, 5, 9),
  panel: sprite(11, 16, 16, 2),
};
export const IDS = Object.keys(PICTURES);
const BORDERS = { left: 4, top: 5, right: 3, bottom: 6 };
export const OPTIONS = { panel: { borders: BORDERS }, run_9: { anchor: { x: 0.25, y: 0.5 } } };
export const FILES = {
  ...Object.fromEntries(IDS.map((id) => [`img/${id}.png`, PICTURES[id]])),
  'fonts/pages/letters.png': sprite(21, 16, 8),
  'fonts/digits.xml': `<font><info face="digits" size="8"/><common lineHeight="8" base="8" scaleW="16" scaleH="8" pages="1"/>
    <pages><page id="0" file="pages/letters.png"/></pages><chars count="2">
    <char id="48" x="0" y="0" width="8" height="8" xoffset="0" yoffset="0" xadvance="9" page="0"/>
    <char id="49" x="8" y="0" width="8" height="8" xoffset="0" yoffset="0" xadvance="9" page="0"/></chars></font>`,
  'tiles/ground.png': sprite(23, 16, 8),
  'maps/level.json': {
    ...{
      tiledversion: '1.10',
      orientation: 'orthogonal',
      tilewidth: 8,
      tileheight: 8,
      width: 2,
      height: 2,
    },
    layers: [
      {
        type: 'tilelayer',
        name: 'floor',
        x: 0,
        y: 0,
        width: 2,
        height: 2,
        opacity: 1,
        visible: true,
        data: [2, 1, 1, 2],
      },
    ],
    tilesets: [
      {
        name: 'ground',
        firstgid: 1,
        image: '../tiles/ground.png',
        imagewidth: 16,
        imageheight: 8,
        tilewidth: 8,
        tileheight: 8,
        margin: 0,
        spacing: 0,
      },
    ],
  },
};
export const SCENE = { ids: IDS, run: RUN, borders: BORDERS, anchor: OPTIONS.run_9.anchor };
