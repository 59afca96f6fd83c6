// Beside PixiJS AssetPack, which is installed outside the project. Its sharp reads both results.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '../support/cli';
import { probed } from './probe';
import { medianTime, report } from './report';
import { cached, debianPackage } from './textures/baselines';

/** AssetPack packs a folder with this tag. */
const SPRITES = 'sprites{tps}';
const MAX_SIZE = 2048;
const FLAGS = ['--as', 'pixi', '--atlas', '**', '--webp', '80', '--hash'];

function assetPack() {
  const install = 'npm install --prefix assetpack --ignore-scripts @assetpack/core@1.7.0';
  const dist = cached('assetpack/node_modules/@assetpack/core/dist', install);
  const url = (part) => JSON.stringify(pathToFileURL(join(dist, part, 'index.js')).href);
  const script = `import { AssetPack } from ${url('core')}; import { pixiPipes } from ${url('pixi')};
    await new AssetPack({ entry: '.', output: process.argv[1], cache: false, logLevel: 'error', pipes: pixiPipes({
      resolutions: { default: 1 }, compression: { png: 'skip', jpg: false, webp: { quality: 80, alphaQuality: 80 } },
      texturePacker: { texturePacker: { nameStyle: 'relative' }, resolutionOptions: { maximumTextureSize: ${MAX_SIZE} } },
    }) }).run();`;
  return {
    run: (folder, out) =>
      execFileSync(process.execPath, ['--input-type=module', '-e', script, out.root], {
        cwd: folder.root,
      }),
    sharp: createRequire(join(dist, 'index.js'))('sharp'),
  };
}

function fillWithSprites(folder) {
  const images = join(debianPackage('supertux-data'), 'usr/share/games/supertux2/images');
  const filter = (path) => !/\.(?!png$)\w+$/.test(path);
  for (const name of ['objects', 'particles'])
    cpSync(join(images, name), folder.path(`${SPRITES}/${name}`), {
      recursive: true,
      filter,
      dereference: true,
    });
  return folder.files();
}

/** A bundle's bytes and pages, and its error over all the sources' premultiplied pixels. */
async function judge(out, folder, sharp, nameOf) {
  const pixelsOf = (bytes) =>
    sharp(bytes, { ignoreIcc: true })
      .toColourspace('srgb')
      .ensureAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
  const files = out.files().filter((path) => !path.startsWith('.'));
  const [frames, pages] = [new Map(), []];
  for (const sheet of files
    .filter((path) => path.endsWith('.webp.json'))
    .map((path) => out.json(path))) {
    const page = await pixelsOf(out.bytes(sheet.meta.image));
    const rectangles = new Map(
      Object.values(sheet.frames).map(({ frame }) => [`${frame.x} ${frame.y}`, frame.w * frame.h]),
    );
    pages.push({
      ...page.info,
      covered: [...rectangles.values()].reduce((sum, area) => sum + area),
    });
    for (const [name, frame] of Object.entries(sheet.frames)) frames.set(name, { ...frame, page });
  }
  let [squares, samples] = [0, 0];
  for (const path of folder.files()) {
    const { data, info } = await pixelsOf(folder.bytes(path));
    const {
      frame,
      spriteSourceSize: trim,
      rotated,
      page,
    } = frames.get(nameOf(path.slice(SPRITES.length + 1)));
    for (let at = 0; at < data.length; at += 4, samples += 4) {
      const [x, y] = [((at / 4) % info.width) - trim.x, Math.floor(at / 4 / info.width) - trim.y];
      const [u, v] = rotated ? [frame.h - 1 - y, x] : [x, y];
      const there = 4 * ((frame.y + v) * page.info.width + frame.x + u);
      const isInside = x >= 0 && y >= 0 && x < frame.w && y < frame.h;
      const [wanted, got] = [data[at + 3], isInside ? page.data[there + 3] : 0];
      squares += (wanted - got) ** 2;
      for (let colour = 0; colour < 3; colour++)
        squares +=
          ((data[at + colour] * wanted - (got && page.data[there + colour] * got)) / 255) ** 2;
    }
  }
  const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
  return {
    bytes: sum(files, (path) => out.bytes(path).length),
    error: Math.sqrt(squares / samples),
    fill:
      (100 * sum(pages, (page) => page.covered)) / sum(pages, (page) => page.width * page.height),
    side: Math.max(...pages.flatMap(({ width, height }) => [width, height])),
    pages: pages.length,
  };
}

test('bundle 500 sprites, beside AssetPack', async ({ folder, newFolder }) => {
  const { run, sharp } = assetPack();
  const sprites = fillWithSprites(folder);
  const [ourOut, theirOut] = [newFolder('ours'), newFolder('theirs')];
  const bundle = () => probed(folder, 'bundle', SPRITES, '--out', ourOut.root, ...FLAGS);
  const fromCold = (out, work) => () => {
    rmSync(out.root, { recursive: true });
    return work();
  };

  let few;
  const baseline = await medianTime(fromCold(theirOut, () => run(folder, theirOut)));
  const cold = await medianTime(fromCold(ourOut, () => (few = bundle().megabytes)));
  const warm = await medianTime(() => expect(bundle().output).toContain(' 0 files written'));
  report(`${sprites.length} sprites from cold, speed against AssetPack`, baseline / cold, {
    atLeast: 2,
    detail: `${Math.round(cold)} ms against ${Math.round(baseline)} ms, and ${Math.round(warm)} ms with nothing changed`,
  });

  const theirs = await judge(theirOut, folder, sharp, String);
  const ours = await judge(ourOut, folder, sharp, (path) => path.slice(0, -4).replaceAll('/', '.'));
  for (const key of ['bytes', 'error']) {
    const detail = `${Number(ours[key].toFixed(2))} against ${Number(theirs[key].toFixed(2))}`;
    report(`${key} against AssetPack`, ours[key] / theirs[key], { atMost: 1, detail });
  }
  const detail = `${ours.pages} pages; AssetPack has ${theirs.pages}, ${Math.round(theirs.fill)}% full`;
  report('fill', ours.fill, { unit: '%', atLeast: 88, detail });
  report('longest side, over the limit', Math.max(0, ours.side - MAX_SIZE), {
    unit: ' px',
    atMost: 0,
  });

  // Each copy has other colours, so that none shares its rectangle.
  let copies = 1;
  const memoryAt = async (times) => {
    for (; copies < times; copies++) {
      for (const path of sprites) {
        const tinted = await sharp(folder.bytes(path))
          .modulate({ hue: 37 * copies, lightness: copies })
          .png()
          .toBuffer();
        folder.write({ [path.replace('/', `/copy ${copies}/`)]: tinted });
      }
    }
    return fromCold(ourOut, bundle)().megabytes;
  };
  const [ten, twenty] = [await memoryAt(10), await memoryAt(20)];
  for (const [name, more, less] of [
    ['at ten times the sprites', ten, few],
    ['at twenty times, against ten', twenty, ten],
  ]) {
    const detail = `${Math.round(more)} MB against ${Math.round(less)} MB`;
    report(`memory ${name}`, more / less, { atMost: 1.2, detail });
  }
});
