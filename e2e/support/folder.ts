import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

export const corpus = process.env.PACKWRIGHT_CORPUS;

/** A real folder, and the ways in which tests fill and inspect it. */
export class Folder {
  constructor(root) {
    this.root = root;
    fs.mkdirSync(root, { recursive: true });
  }

  path(path = '') {
    return join(this.root, path);
  }

  /** Strings and bytes are written as they are; anything else as JSON. */
  write(files) {
    for (const [path, content] of Object.entries(files)) {
      const isRaw = typeof content === 'string' || content instanceof Uint8Array;
      fs.mkdirSync(dirname(this.path(path)), { recursive: true });
      fs.writeFileSync(this.path(path), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`);
    }
    return this;
  }

  /** Copies file by file, so that the copies are writable whatever the originals are. */
  copy(source, to = '') {
    for (const path of filesBelow(source)) {
      this.write({ [join(to, path)]: fs.readFileSync(join(source, path)) });
    }
    return this;
  }

  copyFromCorpus(source, to) {
    return this.copy(join(corpus, source), to);
  }

  bytes(path) {
    return fs.readFileSync(this.path(path));
  }

  text(path) {
    return this.bytes(path).toString();
  }

  json(path) {
    return JSON.parse(this.text(path));
  }

  has(path) {
    return fs.existsSync(this.path(path));
  }

  files() {
    return filesBelow(this.root);
  }

  /** Tests and unpacks a zip with Info-ZIP, which shares no code with what wrote it. */
  unzip(zip) {
    const options = { env: { ...process.env, LC_ALL: 'C.UTF-8' } };
    execFileSync('unzip', ['-tq', zip], options);
    execFileSync('unzip', ['-q', zip, '-d', this.root], options);
    return this;
  }
}

function filesBelow(root) {
  return fs
    .readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)).split(sep).join('/'))
    .sort();
}
