import {
  chmodSync,
  existsSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { FileIndex } from '../../core/files/file-index';
import { writableContract } from '../../core/testing/file-system-contract';
import { canLink, hasModes } from '../../core/testing/system';
import { temporaryFolder } from '../../core/testing/temporary-folder';
import { Disk } from './disk';

writableContract((files) => new Disk(temporaryFolder(files)));

test.skipIf(!canLink)('follows links inside the root, and none that leave it or loop', async () => {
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

test('a write succeeds if the old file goes just after it was found', async () => {
  const folder = temporaryFolder({ a: '' });
  const disk = new Disk(folder);
  const { native } = realpathSync;
  const lookUp = vi.spyOn(realpathSync, 'native').mockImplementation((path) => {
    rmSync(join(folder, 'a'), { force: true });
    return native(path);
  });
  onTestFinished(() => lookUp.mockRestore());
  await disk.write('a', new Uint8Array([1]));
  expect(readdirSync(folder)).toEqual(['a']);
});

test('writes that make the same folders at once all succeed', async () => {
  const folder = temporaryFolder();
  const disk = new Disk(folder);
  const names = Array.from({ length: 40 }, (_, at) => String(at));
  await Promise.all(names.map((name) => disk.write(`a/b/${name}`, new Uint8Array([1]))));
  expect(readdirSync(join(folder, 'a/b')).sort()).toEqual(names.sort());
});

test.skipIf(!hasModes)(
  'a replaced file keeps its permissions, and no temporary file stays',
  async () => {
    const folder = temporaryFolder({ 'a.sh': 'old' });
    chmodSync(join(folder, 'a.sh'), 0o750);
    await new Disk(folder).write('a.sh', new Uint8Array([1]));
    expect(statSync(join(folder, 'a.sh')).mode & 0o777).toBe(0o750);
    expect(readdirSync(folder)).toEqual(['a.sh']);
  },
);

test('a file is forced to the disk before it takes its name, and its folders at a flush', async () => {
  const folder = temporaryFolder({ probe: '' });
  const probe = await open(join(folder, 'probe'));
  await probe.close();
  const synced = [];
  const sync = vi.spyOn(Object.getPrototypeOf(probe), 'sync').mockImplementation(async function () {
    const stats = await this.stat();
    synced.push(stats.isFile() ? { hasName: existsSync(join(folder, 'a/b')) } : stats.ino);
  });
  onTestFinished(() => sync.mockRestore());

  const disk = new Disk(folder);
  await disk.write('a/b', new Uint8Array([1]));
  expect(synced.splice(0)).toEqual([{ hasName: false }]);
  await disk.flush();
  expect(synced.sort()).toEqual(
    [folder, join(folder, 'a')].map((path) => statSync(path).ino).sort(),
  );
});
