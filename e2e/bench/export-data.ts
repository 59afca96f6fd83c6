import { spawnSync } from 'node:child_process';
import { createCipheriv } from 'node:crypto';
import { linkSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';

const FILES = 2000;
const FILE_BYTES = 150_000;

/** 300 MB in 2,000 files under `0/`: half noise, half mesh text. No name gives the noise away. */
export function fillWithAssets(folder) {
  const cipher = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16));
  const noise = (length) => cipher.update(Buffer.alloc(length));
  const mesh = () => {
    const numbers = new Int16Array(new Uint8Array(noise(60_000)).buffer);
    const words = Array.from(
      numbers,
      (n, at) => `${at % 3 ? '' : '\nv'} ${((n >> 6) / 64).toFixed(4)}`,
    );
    return words.join('').slice(0, FILE_BYTES);
  };
  for (let n = 0; n < FILES; n++) {
    const path = `0/set${n % 40}/file${n}`;
    folder.write(n % 2 ? { [`${path}.bin`]: noise(FILE_BYTES) } : { [`${path}.txt`]: mesh() });
  }
  return folder;
}

/** Makes it 3 GB with hard links, which take no room. */
export function growTenfold(folder) {
  for (const path of folder.files()) {
    for (let copy = 1; copy < 10; copy++) {
      const link = folder.path(copy + path.slice(1));
      mkdirSync(dirname(link), { recursive: true });
      linkSync(folder.path(path), link);
    }
  }
}

export function runInfoZip(folder, out) {
  rmSync(out, { force: true });
  const { status } = spawnSync('zip', ['-6', '-qr', out, '.'], { cwd: folder.root });
  if (status !== 0) throw new Error('The baseline needs Info-ZIP: install "zip".');
}
