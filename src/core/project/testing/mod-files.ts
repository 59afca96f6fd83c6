import { writeModel } from '../../formats/p3d/write';

const u16 = (value) => [value & 255, value >> 8];
const tag = (name, data) => [...Buffer.from(`GGAT${name}`), data.length, 0, 0, 0, ...data];

/** A flat grey DXT1 texture with one mip. */
export function paa({ width = 8, height = 8, swizzle = true } = {}) {
  const size = Math.ceil(width / 4) * Math.ceil(height / 4) * 8;
  const blocks = Array.from({ length: size }, (_, at) => [0x10, 0x84, 0x10, 0x84][at % 8] ?? 0);
  return Uint8Array.from([
    ...u16(0xff01),
    ...(swizzle ? tag('ZIWS', [8, 8, 2, 3]) : []),
    ...[0, width, height, size].flatMap(u16),
    size >> 16,
    ...blocks,
    ...[0, 0, 0].flatMap(u16),
  ]);
}

/** Stage N's texture stands on line N + 1. */
export function rvmat(stages, shader = 'Super') {
  const lines = [1, 2, 3, 4, 5, 6, 7].map(
    (number) => `class Stage${number} { texture="${stages[number] ?? ''}"; };\n`,
  );
  return `PixelShaderID="${shader}";\n${lines.join('')}`;
}

export function p3d({ texture = '', material = '', proxy = undefined }) {
  const corners = [0, 1, 2].map((x) => ({
    position: [x, x * x, 0],
    normal: [0, 0, 1],
    uv: [x, 0],
  }));
  const marker = { corners, texture: '', material: '', proxy: `proxy:${proxy}.001` };
  const faces = [
    { corners, texture, material },
    { corners, texture, material },
  ];
  return writeModel([{ resolution: 1, faces: proxy ? [...faces, marker] : faces }]);
}

export function binarisedP3d(...paths) {
  return Uint8Array.from(Buffer.from(`ODOL\x49\0\0\0${paths.join('\0\x01\x02')}\0`, 'latin1'));
}

/** `class Stage1 { texture = ...; };`, binarised. */
export function binarisedRvmat(texture) {
  const head = '\0raP\0\0\0\0\x08\0\0\0\0\0\0\0\0\x01\0Stage1\0\x1e\0\0\0';
  return Uint8Array.from(Buffer.from(`${head}\0\x01\x01\0texture\0${texture}\0`, 'latin1'));
}

export const LFS_POINTER = 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n';

/** A small addon, `my_mod`, with nothing wrong in it. */
export function soundMod() {
  return {
    $PBOPREFIX$: 'my_mod\n',
    'config.cpp': [
      'class CfgVehicles { class Crate {',
      '  model = "\\my_mod\\crate";',
      '  hiddenSelectionsTextures[] = {"\\my_mod\\data\\crate_co.paa"};',
      '}; }; class CfgPatches { class my_mod {}; };',
    ].join('\r\n'),
    'crate.p3d': p3d({
      texture: 'my_mod\\data\\crate_co.tga',
      material: 'my_mod\\data\\crate.rvmat',
      proxy: '\\my_mod\\data\\lamp',
    }),
    'data/lamp.p3d': p3d({ texture: '#(argb,8,8,3)color(1,1,1,1,CO)' }),
    'data/crate.rvmat': rvmat({
      1: 'MY_MOD\\DATA\\Crate_NOHQ.paa',
      5: 'my_mod\\data\\crate_smdi.paa',
      7: 'a3\\data_f\\env_land_co.paa',
    }),
    'data/crate_co.paa': paa(),
    'data/crate_nohq.paa': paa(),
    'data/crate_smdi.paa': paa(),
    'game.pack.json': { assets: { crate: 'crate.p3d', icon: { filename: 'data/crate_co.paa' } } },
  };
}
