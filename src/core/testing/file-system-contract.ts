import { expect, test } from 'vitest';
import { snapshot } from './project';

const FILES = { 'a.txt': 'alpha', 'dir/b.txt': 'bravo', 'dir/süb dir/c.txt': '' };
const bytes = (text) => new TextEncoder().encode(text);
const text = (data) => new TextDecoder().decode(data);

/** What every store must do. `create` makes one that holds the given texts by path. */
export function readableContract(create) {
  test('lists files and folders', async () => {
    const fs = await create(FILES);
    expect((await fs.list('dir')).sort((a, b) => a.name.localeCompare(b.name))).toMatchObject([
      { name: 'b.txt', kind: 'file' },
      { name: 'süb dir', kind: 'folder' },
    ]);
    expect(await snapshot(fs)).toEqual(FILES);
  });

  test('stats files, folders and what is not there', async () => {
    const fs = await create(FILES);
    expect(await fs.stat('a.txt')).toMatchObject({ kind: 'file', size: 5 });
    expect(await fs.stat('dir')).toMatchObject({ kind: 'folder' });
    expect(await fs.stat('')).toMatchObject({ kind: 'folder' });
    expect(await fs.stat('nothing')).toBeUndefined();
    expect(await fs.stat('a.txt/below')).toBeUndefined();
  });

  test('reads a range, cut short at the end of the file', async () => {
    const fs = await create(FILES);
    expect(text(await fs.readRange('a.txt', 1, 3))).toBe('lp');
    expect(text(await fs.readRange('a.txt', 3, 99))).toBe('ha');
    expect(text(await fs.readRange('a.txt', 50, 99))).toBe('');
  });

  test('calls what is not there missing', async () => {
    const fs = await create(FILES);
    for (const attempt of [
      () => fs.read('no'),
      () => fs.read('dir'),
      () => fs.list('no'),
      () => fs.list('a.txt'),
    ]) {
      await expect(attempt()).rejects.toMatchObject({ code: 'missing-file' });
    }
  });
}

export function writableContract(create) {
  readableContract(create);

  test('writes and moves into new folders, and over existing files', async () => {
    const fs = await create(FILES);
    await fs.write('new/deep/d.txt', bytes('delta'));
    await fs.write('a.txt', bytes('A'));
    await fs.move('a.txt', 'dir/b.txt');
    await fs.move('dir/süb dir/c.txt', 'other/c.txt');
    expect(await snapshot(fs)).toEqual({
      'dir/b.txt': 'A',
      'new/deep/d.txt': 'delta',
      'other/c.txt': '',
    });
  });

  test('removes a folder only once it is empty', async () => {
    const fs = await create(FILES);
    await expect(fs.remove('dir/süb dir')).rejects.toThrow();
    await fs.remove('dir/süb dir/c.txt');
    await fs.remove('dir/süb dir');
    await fs.makeFolder('dir/empty');
    expect((await fs.list('dir')).map(({ name }) => name).sort()).toEqual(['b.txt', 'empty']);
  });
}
