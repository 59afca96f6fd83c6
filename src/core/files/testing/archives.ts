import { createHash } from 'node:crypto';
import { zipSync } from 'fflate';

const toBytes = (content) => new Uint8Array(Buffer.from(content));

/** Made by a library that the reader does not use for zips' layout, and that takes any name. */
export function zipOf(files, level = 6) {
  const entries = Object.entries(files).map(([name, content]) => [name, toBytes(content)]);
  return zipSync(Object.fromEntries(entries), { level });
}

/** A zip as Windows writes it. Each name is given as its bytes, read as Latin-1. */
export function legacyZipOf(files) {
  const entries = Object.entries(files).map(([name, content], at) => ({
    name,
    content,
    standIn: String(at).padStart(name.length, '#'),
  }));
  const zip = zipOf(
    Object.fromEntries(entries.map(({ standIn, content }) => [standIn, content])),
    0,
  );
  const named = entries.reduce(
    (text, { standIn, name }) => text.replaceAll(standIn, name),
    Buffer.from(zip).toString('latin1'),
  );
  return new Uint8Array(Buffer.from(named, 'latin1'));
}

export function pboHeader(name, method, originalSize, size) {
  const numbers = new Uint32Array([method, originalSize, 0, 0, size]);
  return Buffer.concat([
    Buffer.from(`${name.replaceAll('/', '\\')}\0`),
    Buffer.from(numbers.buffer),
  ]);
}

/** A file is its content, or `{ data, method, originalSize }`. */
export function pboOf(files, properties = {}) {
  const entries = Object.entries(files).map(([name, file]) => ({
    name,
    ...(file.data && file),
    data: Buffer.from(file.data ?? file),
  }));
  const body = Buffer.concat([
    pboHeader('', 0x56657273, 0, 0),
    Buffer.from([...Object.entries(properties).flat(), ''].map((text) => `${text}\0`).join('')),
    ...entries.map(({ name, method = 0, originalSize = 0, data }) =>
      pboHeader(name, method, originalSize, data.length),
    ),
    pboHeader('', 0, 0, 0),
    ...entries.map(({ data }) => data),
  ]);
  return toBytes(Buffer.concat([body, Buffer.of(0), createHash('sha1').update(body).digest()]));
}
