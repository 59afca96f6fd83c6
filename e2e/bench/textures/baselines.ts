// What the benchmark fetches is kept outside the project, and never shipped with it.
import { execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decodeImage } from '../../../src/core/textures/decode-image';
import { isSourceImage } from '../../../src/core/textures/image-files';

const CACHE = join(homedir(), '.cache', 'packwright-bench');

/** A path in the cache, which `command` makes on first use. */
export function cached(path, command) {
  mkdirSync(CACHE, { recursive: true });
  if (!existsSync(join(CACHE, path))) execSync(command, { cwd: CACHE, stdio: 'pipe' });
  return join(CACHE, path);
}

/** libsquish's DXT1 blocks for an image, and the processor time that they took on one thread. */
export function clusterFit({ width, height, pixels }) {
  if (!existsSync('/usr/include/squish.h')) {
    execSync('apt-get update -qq && apt-get install -y -qq g++ libsquish-dev');
  }
  const source = fileURLToPath(new URL('cluster-fit.cpp', import.meta.url));
  const program = cached('cluster-fit', `g++ -O3 "${source}" -lsquish -o cluster-fit`);
  const options = { input: pixels, env: { OMP_NUM_THREADS: '1' }, maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(program, [`${width}`, `${height}`], options);
  if (status !== 0) throw new Error(`cluster-fit ended with ${status}`);
  return { data: new Uint8Array(stdout), ms: Number(stderr) * 1000 };
}

export async function otherPaaReader() {
  const install = 'npm install --prefix . --ignore-scripts @bis-toolkit/paa@1.0.2';
  const main = cached('node_modules/@bis-toolkit/paa/dist/index.js', install);
  const { Paa } = await import(pathToFileURL(main).href);
  return (bytes) => {
    const paa = new Paa();
    paa.read(bytes);
    return paa.getArgb32PixelData(bytes, 0);
  };
}

/** The files of a Debian package, which is unpacked and not installed. */
export function debianPackage(name) {
  return cached(
    name,
    `apt-get update -qq; apt-get download ${name} && dpkg-deb -x ${name}_*.deb ${name}`,
  );
}

export function debianImages(name, folder) {
  return imagesIn(join(debianPackage(name), folder));
}

/** Those of at least 64×64, made opaque and cropped to whole blocks. */
export function imagesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && isSourceImage(entry.name))
    .map(({ name }) => join(folder, name))
    .flatMap((path) => {
      if (readFileSync(path).length < 1024) return [];
      const image = decodeImage(new Uint8Array(readFileSync(path)), path);
      const [width, height] = [image.width & ~3, image.height & ~3];
      if (Math.min(width, height) < 64) return [];
      const pixels = new Uint8Array(width * height * 4);
      for (let y = 0; y < height; y++) {
        const start = y * image.width * 4;
        pixels.set(image.pixels.subarray(start, start + width * 4), y * width * 4);
      }
      for (let at = 3; at < pixels.length; at += 4) pixels[at] = 255;
      return { name: basename(path), width, height, pixels };
    });
}
