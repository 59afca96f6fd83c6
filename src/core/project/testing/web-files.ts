export const frame = (more = {}) => ({ frame: { x: 0, y: 0, w: 2, h: 2 }, ...more });

export const sheet = (image, ...names) => ({
  frames: Object.fromEntries((names.length > 0 ? names : ['idle']).map((name) => [name, frame()])),
  meta: { image },
});

export const pages = (...images) => ({
  textures: images.map((image, at) => ({ image, frames: [frame({ filename: `f${at}` })] })),
});

export const tiledMap = (tilesets, more = {}) => ({
  tiledversion: '1.11',
  layers: [],
  tilesets,
  ...more,
});

export const xmlFont = (page) =>
  `<font><common lineHeight="8"/><pages><page id="0" file="${page}"/></pages></font>`;

export const phaserPack = (...files) => ({ main: { files } });
export const image = (key, url) => ({ type: 'image', key, url });

export const pixiManifest = (...assets) => ({ bundles: [{ name: 'main', assets }] });

export const blank = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));
