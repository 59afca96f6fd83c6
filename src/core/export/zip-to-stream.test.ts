import { randomBytes } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } from '@zip.js/zip.js';
import fc from 'fast-check';
import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { MemoryFileSystem } from '../files/memory-file-system';
import { packed } from '../files/testing/archivers';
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

/** Reads with zip.js, which shares no code with the writer, and checks each entry's sum. */
function entriesIn(bytes) {
  const options = { useWebWorkers: false, checkSignature: true };
  return new ZipReader(new Uint8ArrayReader(new Uint8Array(bytes)), options).getEntries();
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
  const entries = await entriesIn(bytes);
  expect(entries.map((entry) => entry.compressionMethod)).toEqual([0, 0, 0, 8, 0, 8]);
  for (const entry of entries)
    expect(files[entry.filename].equals(await entry.getData(new Uint8ArrayWriter()))).toBe(true);

  const unsteady = intercepted(new MemoryFileSystem(files), (_name, [path], proceed) =>
    path === 'a.png' ? new Promise(setImmediate).then(() => proceed()) : proceed(),
  );
  expect((await zip(files, unsteady)).equals(bytes)).toBe(true);
});

test('counts past 65,535 entries', async () => {
  const files = Object.fromEntries(
    Array.from({ length: 66_000 }, (_, n) => [`f${n}`, new Uint8Array()]),
  );
  expect(await entriesIn(await zip(files))).toHaveLength(66_000);
});

test('Info-ZIP finds no fault in streamed entries, nor in zip64', async () => {
  const files = { large: Buffer.alloc(9e6, 'words'), noise: randomBytes(9e6) };
  for (let n = 0; n < 66_000; n++) files[`f${n}`] = new Uint8Array();
  const folder = temporaryFolder({ 'a.zip': await zip(files) });
  expect(text(packed(folder, 'unzip', '-tq', 'a.zip'))).toContain('No errors');
  expect(text(packed(folder, 'unzip', '-Z', '-t', 'a.zip'))).toContain('66002 files');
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
