import { expect, test } from 'vitest';
import { planPackExport } from '../../export/plan';
import { packFolder } from '../../project/pack-folder';
import { projectWith } from '../../testing/project';
import { empty, resolveFirst, tableOf } from './testing/packs';

test('packs nest as namespaces, and entries without a type are skipped', async () => {
  const project = await projectWith({
    'p/_.pack': {
      sub: { url: 'sub/_.pack', type: 'pack' },
      off: { url: 'off.txt', type: '' },
      gone: { url: 'gone.txt', type: null },
      'a.b': { url: 'words.tmap', type: 'textmap' },
    },
    'p/sub/_.pack': { note: { url: 'note.txt', type: 'text' } },
    'p/words.tmap': { hello: 'en/hello.txt' },
    ...empty('p/sub/note.txt', 'p/off.txt', 'p/en/hello.txt'),
  });
  const { files, problems } = await tableOf(project, 'p/_.pack');
  expect(files).toEqual({ 'sub.note': ['p/sub/note.txt'], 'a.b': ['p/words.tmap'] });
  expect(problems).toEqual(['unreachable-id:14']);
  const { entries } = await planPackExport(project, 'p/_.pack');
  expect(entries.map(({ name }) => name)).toEqual([
    'p/_.pack',
    'p/en/hello.txt',
    'p/sub/_.pack',
    'p/sub/note.txt',
    'p/words.tmap',
  ]);
  expect((await packFolder(project, 'p', 'p/_.pack')).added).toEqual(['en_hello']);
});

test('the older list has its files in the folder named like the pack', async () => {
  const { files } = await resolveFirst({
    'level.pack': [{ name: 'a', type: 'json', url: '/json/a.json', load: {}, import: {} }],
    'level/json/a.json': '',
  });
  expect(files).toEqual({ a: ['level/json/a.json'] });
});
