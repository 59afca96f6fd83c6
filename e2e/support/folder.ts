import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { unzipSync } from 'fflate';
import { hasProgram } from '../../src/core/testing/system';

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

  /** Makes symbolic links, from each path to its text. A test that does so needs `canLink`. */
  link(links) {
    for (const [path, text] of Object.entries(links)) {
      fs.mkdirSync(dirname(this.path(path)), { recursive: true });
      fs.symlinkSync(text, this.path(path));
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

  /** Unpacks a zip with a reader that is not the product's. Info-ZIP tests it too, where installed. */
  unzip(zip) {
    if (hasProgram('unzip')) execFileSync('unzip', ['-tq', zip]);
    const entries = Object.entries(unzipSync(fs.readFileSync(zip)));
    return this.write(Object.fromEntries(entries.filter(([name]) => !name.endsWith('/'))));
  }
}

function filesBelow(root) {
  return fs
    .readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)).split(sep).join('/'))
    .sort();
}
