import { randomBytes } from 'node:crypto';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ProblemError } from '../../base/problem';
import { corpus } from '../../testing/corpus';
import { readableContract } from '../../testing/file-system-contract';
import { snapshot } from '../../testing/project';
import { canLink } from '../../testing/system';
import { temporaryFolder } from '../../testing/temporary-folder';
import { FileIndex } from '../file-index';
import { chunksOf } from '../file-system';
import { MemoryFileSystem } from '../memory-file-system';
import { packed } from '../testing/archivers';
import { pboHeader, pboOf, zipOf } from '../testing/archives';
import { intercepted, text } from '../testing/stores';
import { Archive } from './archive';

const open = (name, bytes) =>
  Archive.open(new MemoryFileSystem({ [name]: new Uint8Array(bytes) }), name);
const tarOf = (files, ...flags) => packed(temporaryFolder(files), 'tar', '-cf', '-', ...flags, '.');

function infoZip(files, ...flags) {
  const folder = temporaryFolder(files);
  packed(folder, 'zip', '-qr', ...flags, 'out.zip', '.');
  return readFileSync(join(folder, 'out.zip'));
}

function replaced(bytes, from, to) {
  return Buffer.from(Buffer.from(bytes).toString('latin1').replaceAll(from, to), 'latin1');
}

const MAKERS = {
  'deflated.zip': zipOf,
  'stored.zip': (files) => infoZip(files, '-0'),
  'zip64.zip': (files) => infoZip(files, '-fz'),
  'piped.zip': (files) => packed(temporaryFolder(files), 'zip', '-qr', '-', '.'),
  'a.tar': tarOf,
  'a.tar.gz': (files) => tarOf(files, '-z'),
  'a.PBO': pboOf,
};

describe.each(Object.entries(MAKERS))('%s', (name, make) => {
  readableContract((files) => open(name, make(files)));

  test('a large entry comes out whole, chunk by chunk', async () => {
    const big = randomBytes(1_500_000).toString('hex');
    const chunks = [];
    for await (const chunk of chunksOf(await open(name, make({ big })), 'big')) chunks.push(chunk);
    expect(Buffer.concat(chunks).toString() === big).toBe(true);
  });

  test('damage anywhere gives a problem or the files, and never a crash', () => {
    const whole = make({ 'a.txt': 'alpha '.repeat(20), 'dir/b.txt': 'bravo' });
    const damage = fc.tuple(fc.nat(Math.min(whole.length, 2048) - 1), fc.nat(255), fc.boolean());
    return fc.assert(
      fc.asyncProperty(damage, async ([at, byte, cut]) => {
        try {
          const archive = await open(name, cut ? whole.subarray(0, at) : whole.with(at, byte));
          for (const path of (await new FileIndex(archive).walk()).files) await archive.read(path);
        } catch (error) {
          expect(error).toBeInstanceOf(ProblemError);
          expect(error.message).not.toMatch(/undefined|DataView|typed array/);
        }
      }),
    );
  });
});

test.each([
  ['a.zip', (files) => zipOf(files, 0)],
  ['a.tar', tarOf],
  ['a.pbo', pboOf],
])('one entry of %s is read without the others', async (name, make) => {
  const files = { a: Buffer.alloc(4e6), wanted: 'here', z: Buffer.alloc(4e6) };
  let read = 0;
  const store = intercepted(
    new MemoryFileSystem({ [name]: make(files) }),
    async (_name, _args, proceed) => {
      const result = await proceed();
      read += result.length ?? 0;
      return result;
    },
  );
  expect(text(await (await Archive.open(store, name)).read('wanted'))).toBe('here');
  expect(read).toBeLessThan(100_000);
});

test.each([
  ['a.zip', zipOf],
  ['a.pbo', pboOf],
])('entries that climb out of %s are refused by name, and the rest is read', async (name, make) => {
  const bad = ['..\\up', 'a\\..\\..\\up', '\\root', 'C:\\drive', 'C:drive', 'ok\\x\\below'];
  const archive = await open(
    name,
    make({ 'ok\\x': 'fine', ...Object.fromEntries(bad.map((entry) => [entry, ''])) }),
  );
  expect(archive.problems).toMatchObject(
    bad.map((target) => ({ code: 'refused-entry', file: name, target })),
  );
  expect(await snapshot(archive)).toEqual({ 'ok/x': 'fine' });
});

test.each([
  ['a.zip', () => zipOf({ a: 'x' }).subarray(0, 40), 'bad-archive', 'cut short'],
  ['a.zip', () => infoZip({ a: 'x' }, '-P', 'secret'), 'encrypted', 'encrypted'],
  ['a.tar', () => Buffer.alloc(600, 'text'), 'bad-archive', 'not a tar'],
  ['a.tar', () => tarOf({ a: 'x'.repeat(9000) }).subarray(0, 4096), 'bad-archive', 'cut short'],
  ['a.tgz', () => tarOf({ a: 'x' }), 'bad-archive', 'not gzip'],
  [
    'a.tgz',
    () => replaced(gzipSync(tarOf({ a: 'alpha' }), { level: 0 }), 'alpha', 'aleph'),
    'bad-archive',
    'checksum',
  ],
  ['a.pbo', () => pboOf({ a: { data: 'x', method: 0x456e6372 } }), 'encrypted', 'encrypted'],
  ['a.pbo', () => pboOf({ a: 'x'.repeat(99) }).subarray(0, 99), 'bad-archive', 'cut short'],
  ['a.pbo', () => Buffer.alloc(1e6, 'text'), 'bad-archive', 'not a PBO'],
  [
    'a.pbo',
    () => Buffer.alloc(22 * 1_000_001, pboHeader('a', 0, 0, 0)),
    'too-large',
    '1,000,000 entries',
  ],
  ['a.rar', () => Buffer.from('Rar!'), 'bad-archive', '.zip, .tar'],
])('refusal %#: %s', async (name, make, code, cause) => {
  const message = expect.stringContaining(cause);
  await expect(open(name, make())).rejects.toMatchObject({
    code,
    message,
    details: { file: name },
  });
});

describe('zip', () => {
  const patched = (bytes, signature, offset, value) => {
    const zip = Buffer.from(bytes);
    zip.writeUInt32LE(value, zip.lastIndexOf(signature) + offset);
    return zip;
  };
  const declaring = (size) => patched(zipOf({ a: Buffer.alloc(1e6) }), 'PK\x01\x02', 24, size);

  test('reads names in CP437', async () => {
    const archive = await open('a.zip', replaced(zipOf({ 'cafQ.txt': 'x' }), 'cafQ', 'caf\x82'));
    expect(await snapshot(archive)).toEqual({ 'café.txt': 'x' });
  });

  test.each([
    ['unpacks to more than it declares', () => declaring(10), 'too-large'],
    ['unpacks to less', () => declaring(2e6), 'bad-archive'],
    ['would not fit in memory', () => declaring(3e9), 'too-large'],
    [
      'fails its checksum',
      () => replaced(zipOf({ a: 'alpha' }, 0), 'alpha', 'aleph'),
      'bad-archive',
    ],
  ])('refuses an entry that %s', async (_, make, code) => {
    await expect((await open('a.zip', make())).read('a')).rejects.toMatchObject({ code });
  });

  test('refuses too many entries before it reads them', async () => {
    const zip = patched(infoZip({ a: 'x' }, '-fz'), 'PK\x06\x06', 32, 1_000_001);
    zip.writeUInt32LE(0xffffffff, zip.lastIndexOf('PK\x05\x06') + 8);
    await expect(open('a.zip', zip)).rejects.toMatchObject({ code: 'too-large' });
  });
});

describe('tar', () => {
  test.each(['gnu', 'pax', 'ustar'])('reads long names in the %s form', async (format) => {
    const files = { [`${'é'.repeat(40)}/${'n'.repeat(60)}`]: 'x', short: 'y' };
    expect(await snapshot(await open('a.tar', tarOf(files, `--format=${format}`)))).toEqual(files);
  });

  test.skipIf(!canLink)('leaves links out', async () => {
    const folder = temporaryFolder({ a: 'x' });
    symlinkSync('a', join(folder, 'link'));
    const archive = await open('a.tar', packed(folder, 'tar', '-cf', '-', 'a', 'link'));
    expect(archive.problems).toMatchObject([{ code: 'refused-entry', target: 'link' }]);
    expect(await snapshot(archive)).toEqual({ a: 'x' });
  });

  test('refuses a tar.gz by the size it declares, without unpacking it', async () => {
    const start = Buffer.alloc(4096);
    start.write('huge');
    start.write((3e9).toString(8).padStart(11, '0'), 124);
    start.write(`${' '.repeat(8)}0`, 148);
    start.write(
      `${start
        .reduce((sum, byte) => sum + byte)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
    await expect(open('a.tgz', gzipSync(start))).rejects.toMatchObject({ code: 'too-large' });
  });

  test.each([1, 2, 3, 4, 5, 10_000, 200_000])('reads past %i zeros of padding', async (zeros) => {
    const sound = gzipSync(tarOf({ a: 'alpha' }), { level: 0 });
    const padded = Buffer.concat([sound, Buffer.alloc(zeros)]);
    expect(await snapshot(await open('a.tgz', padded))).toEqual({ a: 'alpha' });
    await expect(open('a.tgz', replaced(padded, 'alpha', 'aleph'))).rejects.toThrow('checksum');
    await expect(open('a.tgz', padded.fill(0, 600))).rejects.toThrow(/damaged|cut short/);
  });

  test('reads gzip files that were joined', async () => {
    const plain = gunzipSync(tarOf({ a: 'x' }, '-z'));
    const joined = Buffer.concat([gzipSync(plain.subarray(0, 700)), gzipSync(plain.subarray(700))]);
    expect(await snapshot(await open('a.tgz', joined))).toEqual({ a: 'x' });
  });
});

describe('PBO', () => {
  // Three literals, nine bytes from three back, and the sum 4 × (0x61 + 0x62 + 0xff).
  const lzss = [0b0111, 0x61, 0x62, 0xff, 0x03, 0x06, 0x08, 0x07, 0, 0];
  const compressed = async (data, originalSize) =>
    (await open('a.pbo', pboOf({ a: { data, originalSize, method: 0x43707273 } }))).read('a');

  test('unpacks LZSS', async () => {
    expect(Buffer.from(await compressed(lzss, 12)).toString('hex')).toBe('6162ff'.repeat(4));
  });

  test.each([
    ['a wrong sum', lzss.with(1, 0x60), 12, 'bad-archive'],
    ['more than it declares', lzss, 2, 'too-large'],
    ['an impossible size', lzss, 1e9, 'bad-archive'],
  ])('refuses LZSS with %s', async (_, data, size, code) => {
    await expect(compressed(data, size)).rejects.toMatchObject({ code });
  });

  test('reads a directory of any length, and the prefix', async () => {
    const files = Object.fromEntries(
      Array.from({ length: 3000 }, (_, n) => [`data/${n}`, `#${n}`]),
    );
    const archive = await open('a.pbo', pboOf(files, { product: 'x', Prefix: '\\a3\\data_f\\' }));
    expect(archive.prefix).toBe('a3/data_f');
    expect(await snapshot(archive)).toEqual(files);
  });

  test.skipIf(!corpus)('reads one made by another tool', async () => {
    const archive = await open('a.pbo', readFileSync(join(corpus, 'archives/ammunition_part.pbo')));
    expect(archive.prefix).toBe('z/acex_artillery/addons/ammunition');
    expect(await archive.list('data')).toHaveLength(3);
    expect(text(await archive.read('data/wood_pallet.rvmat'))).toMatch(/^class StageTI[^]*};\s*$/);
  });
});
