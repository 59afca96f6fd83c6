import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../files/memory-file-system';
import { packed } from '../files/testing/archives';
import { intercepted, text } from '../files/testing/stores';
import { temporaryFolder } from '../testing/temporary-folder';
import { zipToStream } from './zip-to-stream';
import { isNoise } from './zip/noise';

const entriesOf = (files) =>
  Object.entries(files).map(([name, { length }]) => ({
    name,
    source: name,
    size: length,
    compressed: name.endsWith('.png'),
  }));

function recorder() {
  const writes = [];
  const sink = { state: 'open' };
  sink.stream = new WritableStream({
    write: ({ position, data }) => void writes.push([position, data.slice()]),
    close: () => void (sink.state = 'closed'),
    abort: () => void (sink.state = 'aborted'),
  });
  sink.bytes = () => {
    const file = Buffer.alloc(
      Math.max(...writes.map(([position, data]) => position + data.length)),
    );
    for (const [position, data] of writes) file.set(data, position);
    return file;
  };
  return sink;
}

async function zip(files, fs = new MemoryFileSystem(files)) {
  const sink = recorder();
  await zipToStream(fs, entriesOf(files), sink.stream);
  expect(sink.state).toBe('closed');
  return sink.bytes();
}

function unzip(bytes, ...args) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'a.zip'), bytes);
  return (...names) => Buffer.from(packed(folder, 'unzip', ...args, 'a.zip', ...names));
}

test('another library reads back any files', () =>
  fc.assert(
    fc.asyncProperty(
      fc.dictionary(
        fc.stringMatching(/^[a-zé猫 ]{1,9}$/),
        fc.uint8Array({ max: 3, maxLength: 300, size: 'max' }),
      ),
      async (files) => {
        const read = await JSZip.loadAsync(await zip(files), { checkCRC32: true });
        expect(Object.keys(read.files)).toEqual(Object.keys(files));
        for (const name in files)
          expect(await read.file(name).async('uint8array')).toEqual(files[name]);
      },
    ),
    { numRuns: 40 },
  ));

test('stores what would not shrink, streams what is large, and gives the same bytes again', async () => {
  const files = {
    'a.png': Buffer.alloc(5000),
    empty: Buffer.alloc(0),
    'large noise': randomBytes(9e6),
    'large text': Buffer.alloc(10 * 2 ** 20, 'words and more words '),
    noise: randomBytes(5000),
    text: Buffer.alloc(5000, 'words'),
  };
  const bytes = await zip(files);
  const methods = text(unzip(bytes, '-v')()).match(/Stored|Defl/g);
  expect(methods).toEqual(['Stored', 'Stored', 'Stored', 'Defl', 'Stored', 'Defl']);
  const read = unzip(bytes, '-p');
  for (const name in files) expect(read(name).equals(files[name])).toBe(true);

  const unsteady = intercepted(new MemoryFileSystem(files), (_name, [path], proceed) =>
    path === 'a.png' ? new Promise(setImmediate).then(() => proceed()) : proceed(),
  );
  expect((await zip(files, unsteady)).equals(bytes)).toBe(true);
});

test('counts past 65,535 entries', async () => {
  const files = Object.fromEntries(
    Array.from({ length: 66_000 }, (_, n) => [`f${n}`, new Uint8Array()]),
  );
  expect(text(unzip(await zip(files), '-Z', '-t')())).toContain('66000 files');
});

test.each([
  ['a cancellation', (files, stop) => stop.abort(), 'AbortError'],
  ['a file that goes', (_files, _stop, fs) => fs.remove('large'), 'missing-file'],
  [
    'a file that shrinks',
    (_files, _stop, fs) => fs.write('large', Buffer.alloc(3e6)),
    'changed-on-disk',
  ],
])('%s aborts the stream', async (_, interfere, cause) => {
  const files = { a: Buffer.alloc(9), large: Buffer.alloc(9e6) };
  const [fs, stop, sink] = [new MemoryFileSystem(files), new AbortController(), recorder()];
  const work = {
    signal: stop.signal,
    onProgress: (done) => done === 9 && interfere(files, stop, fs),
  };
  const error = await zipToStream(fs, entriesOf(files), sink.stream, work).catch(
    (thrown) => thrown,
  );
  expect([error.name, error.code]).toContain(cause);
  expect(sink.state).toBe('aborted');
});

test('a failed write ends the export with its cause', async () => {
  const files = { large: randomBytes(20e6) };
  const full = new WritableStream({ write: () => Promise.reject(new Error('Full.')) });
  await expect(zipToStream(new MemoryFileSystem(files), entriesOf(files), full)).rejects.toThrow(
    'Full.',
  );
});

test.each([
  ['random bytes', randomBytes(200_000)],
  ['a ramp', Buffer.alloc(200_000).map((_, at) => at)],
  ['a random block, repeated', Buffer.alloc(200_000, randomBytes(30_000))],
  [
    'random bytes with a plain tail',
    Buffer.concat([randomBytes(180_000), Buffer.alloc(20_000, 'x')]),
  ],
  ['base64', Buffer.from(randomBytes(150_000).toString('base64'))],
])('the guess that %s would not shrink agrees with zlib', (_, bytes) => {
  expect(isNoise(bytes)).toBe(deflateRawSync(bytes).length > bytes.length * 0.98);
});
