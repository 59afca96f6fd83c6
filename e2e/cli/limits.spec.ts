import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { pboHeader, zipOf } from '../../src/core/files/testing/archives';
import { crc32 } from '../../src/core/formats/crc32';
import { CLI, expect, test } from '../support/cli';

const MB = 1024 * 1024;
const DEEP = 300;
/** Far more than any refusal takes: it is there to end a run that hangs. */
const KILL_AFTER_MS = 120_000;

test.describe.configure({ timeout: 2 * KILL_AFTER_MS });

/** Runs a command with a small heap, and gives the message of each `too-large` by its file. */
function refusals(folder, line) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=256', CLI, ...line.split(' '), '--json'],
    { cwd: folder.root, encoding: 'utf8', timeout: KILL_AFTER_MS, killSignal: 'SIGKILL' },
  );
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
  const refused = JSON.parse(stdout).problems.filter(({ code }) => code === 'too-large');
  return Object.fromEntries(refused.map(({ file, message }) => [file, message]));
}

const naming = (limit, ...files) =>
  Object.fromEntries(files.map((file) => [file, expect.stringContaining(limit)]));
const series = (length, entry) => Object.fromEntries(Array.from({ length }, (_, at) => entry(at)));
const nested = (open, close) => open.repeat(DEEP) + close.repeat(DEEP);

/** Zeros follow `start`, and take no room on disk. */
function sparse(folder, path, size, start = '') {
  truncateSync(folder.write({ [path]: start }).path(path), size);
}

test('a text file of over 64 MB', ({ folder }) => {
  const files = [
    'packwright.json',
    '$PBOPREFIX$',
    'a.pack.json',
    'a.j3map',
    'a.rvmat',
    'config.cpp',
    'a.rvmat_template',
  ];
  for (const path of [...files, 'a.template', 'a.gdt']) sparse(folder, path, 1500 * MB);
  expect(refusals(folder, 'check')).toEqual(naming('64 MB', ...files));
  expect(refusals(folder, 'render a.template')).toMatchObject(naming('64 MB', 'a.template'));
  expect(refusals(folder, 'render a.template --gdt a.gdt')).toEqual(naming('64 MB', 'a.gdt'));
});

test('nesting more than 256 deep', ({ folder }) => {
  const files = {
    'a.pack.json': `{ "assets": { "a": ${nested('[', ']')} } }`,
    'a.edn': `[["m" {:loader x} ${nested('[', ']')}]]`,
    'a.lua': `return { crystal_package = true, files = ${nested('{', '}')} }`,
    'a.j3map': nested('a: {\n', '}\n'),
    'a.rvmat': nested('class A {', '};'),
    'binarised.rvmat': Buffer.from(
      `\0raP\0\0\0\0\x08\0\0\0\0\0\0\0\0\x01\x02a\0${'\x01\x03'.repeat(DEEP)}\0`,
    ),
  };
  expect(refusals(folder.write(files), 'check')).toEqual(naming('256', ...Object.keys(files)));
});

test('includes and macros more than 256 deep', ({ folder }) => {
  const macros = Array.from({ length: DEEP }, (_, at) => `#define M${at} M${at + 1}\n`);
  folder
    .write(series(DEEP, (at) => [`${at}.json`, { includes: [`${at + 1}.json`] }]))
    .write(series(DEEP, (at) => [`${at}.template`, `#include "${at + 1}.template"`]))
    .write({ 'macros.template': `${macros.join('')}a(M0);` });
  for (const line of ['resolve 0.json', 'render 0.template', 'render macros.template']) {
    expect(Object.values(refusals(folder, line))).toEqual([expect.stringContaining('256')]);
  }
});

test('template output of over 16 MB', ({ folder }) => {
  const doubling = Array.from({ length: 40 }, (_, at) => `#define M${at + 1} M${at} M${at}\n`);
  folder.write({
    'a.template': `#define M0 "${'x'.repeat(1000)}"\n${doubling.join('')}a(M40);`,
    'a.rvmat_template': `t = <CO|PAA|>; // ${'x'.repeat(17 * MB)}`,
  });
  expect(refusals(folder, 'render a.template')).toEqual(naming('16 MB', 'a.template'));
  expect(refusals(folder, 'materials . --set a --template a.rvmat_template')).toEqual(
    naming('16 MB', 'a.rvmat'),
  );
  expect(folder.has('a.rvmat')).toBe(false);
});

test('an image side of over 16,384', ({ folder }) => {
  const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');
  const header = hex('49484452 00008000 00008000 0806000000');
  const sum = hex((crc32(header) >>> 0).toString(16).padStart(8, '0'));
  const files = {
    'a.png': Buffer.concat([hex('89504e470d0a1a0a 0000000d'), header, sum]),
    'b.tga': hex('00 00 0a 0000000000 00000000 0080 0080 20 08 ff00000000'),
    'c.jpg': hex('ffd8 ffc0 0011 08 8000 8000 03 011100 021101 031101 ffd9'),
  };
  folder.write({
    ...files,
    'd.paa': hex('01ff 0000 0060 0060 080000 0000000000000000 000000000000'),
  });
  expect(refusals(folder, 'convert .')).toEqual(naming('16,384', ...Object.keys(files)));
  expect(refusals(folder, 'convert d.paa --to png')).toEqual(naming('16,384', 'd.paa'));
});

test('an archive of over 1,000,000 entries', ({ folder }) => {
  const entry = pboHeader('a', 0, 0, 0);
  const entries = Buffer.alloc(entry.length * 1_000_001, entry);
  folder.write({ 'a.pbo': Buffer.concat([entries, pboHeader('', 0, 0, 0)]) });
  expect(refusals(folder, 'ls a.pbo')).toEqual(naming('1,000,000', 'a.pbo'));
});

test('an entry that unpacks to more than it declares', ({ folder }) => {
  const zip = Buffer.from(zipOf({ 'a.txt': Buffer.alloc(8 * MB) }, 1));
  zip.writeUInt32LE(10, zip.lastIndexOf('PK\x01\x02') + 24);
  folder.write({ 'a.zip': zip });
  expect(refusals(folder, 'cat a.zip/a.txt')).toEqual(naming('declares', 'a.zip'));
});

test('a file or entry of over 2 GB that must be read into memory', ({ folder }) => {
  const size = 3000 * MB;
  const headers = Buffer.concat([pboHeader('b.png', 0, 0, size), pboHeader('', 0, 0, 0)]);
  sparse(folder, 'a.png', size);
  sparse(folder, 'b.pbo', headers.length + size, headers);
  expect(refusals(folder, 'convert a.png b.pbo/b.png --out out')).toEqual(
    naming('2 GB', 'a.png', 'b.pbo/b.png'),
  );
});

test('below the limits, one value of 9 MB is read', ({ folder, cli }) => {
  const long = 'x'.repeat(9 * MB);
  folder.write({
    'a.j3map': `a: ${long};`,
    'a.template': `techniqueSet( "${long}" );`,
    'a.gdt': `{ "a" ( "material.gdf" ) { "note" "${long}" } }`,
  });
  expect(cli('resolve', 'a.j3map', '--json').codes).toEqual([]);
  expect(cli('render', 'a.template', '--gdt', 'a.gdt', '--json').codes).toEqual([]);
});
