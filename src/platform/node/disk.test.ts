import { chmodSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FileIndex } from '../../core/files/file-index';
import { writableContract } from '../../core/testing/file-system-contract';
import { temporaryFolder } from '../../core/testing/temporary-folder';
import { Disk } from './disk';

writableContract((files) => new Disk(temporaryFolder(files)));

test('follows links inside the root, and none that leave it or loop', async () => {
  const folder = temporaryFolder({ 'secret.txt': 'no', 'root/a/real.txt': 'yes' });
  symlinkSync('../secret.txt', join(folder, 'root/out.txt'));
  symlinkSync('a/real.txt', join(folder, 'root/in.txt'));
  symlinkSync('..', join(folder, 'root/a/loop'));
  const disk = new Disk(join(folder, 'root'));

  expect((await new FileIndex(disk).walk()).files).toEqual(['a/real.txt', 'in.txt', 'out.txt']);
  expect(await disk.read('in.txt')).toHaveLength(3);
  await expect(disk.read('out.txt')).rejects.toMatchObject({ code: 'outside-root' });
  await expect(disk.write('out.txt', new Uint8Array())).rejects.toMatchObject({
    code: 'outside-root',
  });
});

test('writes that make the same new folders at once all succeed', async () => {
  const disk = new Disk(temporaryFolder());
  const paths = Array.from({ length: 1000 }, (_, at) => `${Math.floor(at / 50)}/deep/${at}`);
  for (let start = 0; start < paths.length; start += 50) {
    await Promise.all(
      paths.slice(start, start + 50).map((path) => disk.write(path, new Uint8Array())),
    );
  }
  expect((await new FileIndex(disk).walk()).files).toEqual(paths.toSorted());
});

test('a replaced file keeps its permissions, and no temporary file stays', async () => {
  const folder = temporaryFolder({ 'a.sh': 'old' });
  chmodSync(join(folder, 'a.sh'), 0o750);
  await new Disk(folder).write('a.sh', new Uint8Array([1]));
  expect(statSync(join(folder, 'a.sh')).mode & 0o777).toBe(0o750);
  expect(readdirSync(folder)).toEqual(['a.sh']);
});
