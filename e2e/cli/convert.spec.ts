import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { utimesSync } from 'node:fs';
import { zipSync } from 'fflate';
import { FORMAT_SAMPLES } from '../../src/core/testing/format-samples';
import { decode as decodePng } from 'fast-png';
import { encode as encodeJpeg } from 'jpeg-js';
import { flat, pixelAt, png, psnr, tga, waves } from '../../src/core/testing/images';
import { CLI, expect, runCli, test } from '../support/cli';
import { stageTextures } from '../support/rvmat';
import { textureIn } from '../support/textures';

const image = waves(64, 32);
const red = png(flat([255, 0, 0]));
const grey = (value) => png(flat([value, value, value]));
const places = ({ json }) => json.problems.map(({ file, code }) => `${file} ${code}`).sort();

test('converts a folder of PNG, TGA and JPEG, and back', ({ folder, cli }) => {
  folder.write({
    'a_co.png': png(image),
    'deep/b_NOHQ.TGA': tga(image, { rle: true }),
    'c.jpg': encodeJpeg({ ...image, data: image.pixels }, 95).data,
    '._a_co.png': 'left by macOS',
  });
  expect(cli('convert', '.', '--json').json).toEqual({
    converted: [
      { from: 'a_co.png', to: 'a_co.paa' },
      { from: 'c.jpg', to: 'c.paa' },
      { from: 'deep/b_NOHQ.TGA', to: 'deep/b_NOHQ.paa' },
    ],
    problems: [],
  });

  expect(cli('convert', '.', '--to', 'png', '--out', 'back').stdout).toContain(
    'Converted 3 images',
  );
  for (const name of ['a_co', 'c', 'deep/b_NOHQ']) {
    expect(
      psnr(image, { pixels: decodePng(folder.bytes(`back/${name}.png`)).data }),
    ).toBeGreaterThan(36);
  }
});

test('each bad file gets its own error, and the rest go on', ({ folder, cli }) => {
  const huge = tga(image).fill(0xff, 12, 16);
  folder.write({
    'cut.png': png(image).subarray(0, 500),
    'empty.tga': '',
    'good.png': red,
    'huge.tga': huge,
    'lfs.png': 'version https://git-lfs.github.com/spec/v1\n',
    'odd.png': png(waves(100, 20)),
    'done.paa': '',
  });
  const result = cli('convert', '.', 'absent.png', 'done.paa', '--json');
  expect(places(result)).toEqual([
    'absent.png missing-file',
    'cut.png bad-image',
    'done.paa same-format',
    'empty.tga bad-image',
    'huge.tga too-large',
    'lfs.png lfs-pointer',
    'odd.png not-power-of-two',
  ]);
  expect([result.status, result.json.converted]).toEqual([
    1,
    [{ from: 'good.png', to: 'good.paa' }],
  ]);
  expect(folder.files().filter((name) => name.endsWith('.paa'))).toEqual(['done.paa', 'good.paa']);

  expect(cli('convert', 'odd.png', '--resize', '--json').codes).toEqual(['resized']);
  expect(textureIn(folder, 'odd.paa')).toMatchObject({ width: 128, height: 16 });
});

test('replaces a file, in any letter case, only when told to', ({ folder, cli }) => {
  folder.write({ 'a_co.png': red, 'a_co.tga': tga(image), 'A_CO.paa': 'mine' });
  expect(places(cli('convert', '.', '--json'))).toEqual([
    'A_CO.paa exists',
    'a_co.tga same-output',
  ]);
  expect(cli('convert', '.', '--overwrite', '--dry-run').stdout).toContain('Would convert 1 image');
  expect(folder.text('A_CO.paa')).toBe('mine');

  cli('convert', '.', '--overwrite');
  expect(folder.files()).toEqual(['A_CO.paa', 'a_co.png', 'a_co.tga']);
  expect(pixelAt(textureIn(folder, 'A_CO.paa'))).toEqual([255, 0, 0, 255]);
});

test('inputs and --out may lie in different folders', ({ folder, newFolder, cli }) => {
  folder.write({ 'a.png': red });
  const [other, out] = [newFolder('other').write({ 'sub/b.png': red }), newFolder('out')];
  const { json } = cli('convert', 'a.png', other.root, '--out', out.path('new'), '--json');
  expect(json.converted[1]).toEqual({ from: '../other/sub/b.png', to: '../out/new/sub/b.paa' });
  expect(out.files()).toEqual(['new/a.paa', 'new/sub/b.paa']);
});

test('--normals opengl inverts the green of normal maps only', ({ folder, cli }) => {
  folder.write({ 'a_nohq.png': red, 'a_co.png': red });
  cli('convert', '.', '--normals', 'opengl');
  expect(pixelAt(textureIn(folder, 'a_nohq.paa'))).toEqual([255, 255, 0, 255]);
  expect(pixelAt(textureIn(folder, 'a_co.paa'))).toEqual([255, 0, 0, 255]);
});

test('an interrupt leaves only whole files', async ({ folder }) => {
  test.skip(process.platform === 'win32', 'Windows has no signals');
  const source = tga(waves(256));
  folder.write(Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`${n}.tga`, source])));
  const child = spawn(process.execPath, [CLI, 'convert', '.'], { cwd: folder.root });
  await expect.poll(() => folder.has('0.paa'), { intervals: [5] }).toBe(true);
  child.kill('SIGINT');
  expect((await once(child, 'exit'))[0]).toBe(130);
  const made = folder.files().filter((name) => !name.endsWith('.tga'));
  expect(made.length).toBeLessThan(300);
  for (const name of made) expect(textureIn(folder, name).width).toBe(256);
});

test.describe('materials --convert', () => {
  const substance = {
    $PBOPREFIX$: 'mod',
    'Crate_BaseColor.png': red,
    'Crate_Normal.png': red,
    'Crate_Mixed_AO.png': grey(65),
    'Crate_Roughness.png': grey(0),
    'Crate_Metallic.png': grey(0),
    'Crate_Height.png': grey(9),
  };

  test('turns a Substance Painter export into a set and its material', ({ folder, cli }) => {
    folder.write(substance);
    expect(cli('materials', '.', '--json').codes).toContain('pbr-export');
    const { status, codes } = cli('materials', '.', '--convert', '--json');
    expect([status, codes]).toEqual([0, ['unused-map', 'assumed-directx']]);
    expect(stageTextures(folder.text('Crate.rvmat'))).toMatchObject({
      1: 'mod\\Crate_nohq.paa',
      4: 'mod\\Crate_as.paa',
      5: 'mod\\Crate_smdi.paa',
    });
    expect(
      ['co', 'nohq', 'as', 'smdi'].map((s) => pixelAt(textureIn(folder, `Crate_${s}.paa`))),
    ).toEqual([
      [255, 0, 0, 255],
      [255, 0, 0, 255],
      [255, 65, 255, 255],
      [255, 56, 255, 255],
    ]);
  });

  test('takes the normal convention and the specular numbers', ({ folder, cli }) => {
    folder.write(substance);
    cli('materials', '.', '--convert', '--normals', 'opengl', '--specular-base', '0.4');
    expect(pixelAt(textureIn(folder, 'Crate_nohq.paa'))[1]).toBe(255);
    expect(pixelAt(textureIn(folder, 'Crate_smdi.paa'))[1]).toBe(102);
    expect(cli('materials', '.', '--specular-metal', '2').status).toBe(2);
  });

  test('a dry run names the textures it would make, and makes none', ({ folder, cli }) => {
    const before = folder.write(substance).files();
    const { json } = cli('materials', '.', '--convert', '--dry-run', '--json');
    expect([json.converted.length, folder.files()]).toEqual([4, before]);
    expect(stageTextures(json.materials[0].text)[1]).toBe('mod\\Crate_nohq.paa');
  });

  test('writes no material for a set that lacks a texture', ({ folder, cli }) => {
    folder.write({ ...substance, 'Crate_Normal.png': 'damaged' });
    expect(places(cli('materials', '.', '--convert', '--json'))).toContain(
      'Crate_Normal.png bad-image',
    );
    expect([folder.has('Crate_co.paa'), folder.has('Crate.rvmat')]).toEqual([true, false]);
  });

  test('a newer map makes its texture stale, and the fix mixes it anew', ({ folder, cli }) => {
    folder.write({ ...substance, 'packwright.json': { sets: { crate: { specularBase: 0.4 } } } });
    cli('materials', '.', '--convert');
    folder.write({ 'Crate_Roughness.png': grey(255) });
    utimesSync(folder.path('Crate_smdi.paa'), 1000, 1000);
    expect(places(cli('check', '.', '--json'))).toEqual(['Crate_smdi.paa stale-texture']);
    cli('check', '.', '--fix');
    expect(pixelAt(textureIn(folder, 'Crate_smdi.paa'))).toEqual([255, 102, 8, 255]);
  });

  test('takes a zip of TIFF, EXR and WebP maps, and writes beside it', ({ folder, cli }) => {
    const maps = {
      'oak_Color.webp': FORMAT_SAMPLES['lossless.webp'],
      'oak_NormalGL.exr': FORMAT_SAMPLES['half.exr'],
      'oak_AO.tif': FORMAT_SAMPLES['lzw.tif'],
    };
    folder.write({ 'oak_1K.zip': zipSync(maps) });
    expect(cli('materials', 'oak_1K.zip', '--convert', '--prefix', 'm', '--json').codes).toEqual(
      [],
    );
    const made = ['oak.rvmat', 'oak_as.paa', 'oak_ca.paa', 'oak_nohq.paa'];
    expect(folder.files()).toEqual(['oak_1K.zip', ...made.map((name) => `oak_1K/${name}`)]);
    expect(stageTextures(folder.text('oak_1K/oak.rvmat'))[1]).toBe('m\\oak_nohq.paa');
  });

  test("converts only the chosen set's images, into --out", ({ folder, newFolder }) => {
    folder.write({ ...substance, 'a_co.png': red, 'a_nohq.png': red });
    const out = newFolder('out');
    const flags = ['--convert', '--set', 'a', '--out', out.root, '--json'];
    expect(runCli(folder.root, 'materials', '.', ...flags).codes).toEqual([]);
    expect(out.files()).toEqual(['a.rvmat', 'a_co.paa', 'a_nohq.paa']);
    expect(stageTextures(out.text('a.rvmat'))[1]).toBe('mod\\a_nohq.paa');
  });
});
