import { expect, test } from 'vitest';
import { projectWith, textOf } from '../../../testing/project';
import { empty, fixAll, move, problemsOf, resolveFirst } from '../testing/packs';

test('braces expand, and an alias that clashes keeps both files', async () => {
  const table = await resolveFirst({
    'm.json': JSON.stringify({
      bundles: [
        {
          name: 'menu',
          assets: { bg: 'menu.png', hero: { src: ['h@{1,2}x.{png,webp}', { src: 'h.jpg' }] } },
        },
        { name: 'game', assets: [{ alias: ['bg', 'sky'], src: 'sky.png' }] },
      ],
    }),
    ...empty('menu.png', 'sky.png', 'h.jpg', 'h@1x.png', 'h@1x.webp', 'h@2x.png'),
  });
  expect(table.files).toEqual({
    'menu-bg': ['menu.png'],
    hero: ['h@1x.png', 'h@1x.webp', 'h@2x.png', 'h.jpg'],
    bg: ['sky.png'],
  });
  expect(table.problems).toEqual(['missing-file:1', 'duplicate-id:1']);
  expect(table.messages).toContain('h@2x.webp');
});

test('the older keys are read, and a fix renames them', async () => {
  const text = '{ "bundles": [{ "name": "b", "assets": [\n{ "name": ["a"], "srcs": "a.png" }] }] }';
  const project = await projectWith({ 'm.json': text, 'a.png': '' });
  expect(await problemsOf(project)).toEqual(['m.json:2 old-form']);
  await fixAll(project);
  expect(await textOf(project, 'm.json')).toBe(
    text.replace('"name": [', '"alias": [').replace('srcs', 'src'),
  );
});

test('braces survive a move of all their files, and become a list when one leaves', async () => {
  const manifest = (src) =>
    `{ "bundles": [{ "name": "b", "assets": [{ "alias": "a", "src": ${src} }] }] }`;
  const project = await projectWith({
    'm.json': manifest('"img/a.{png,webp}"'),
    ...empty('img/a.png', 'img/a.webp'),
  });
  await move(project, 'img', 'art');
  expect(await textOf(project, 'm.json')).toBe(manifest('"art/a.{png,webp}"'));
  await move(project, 'art/a.webp', 'b.webp');
  expect(await textOf(project, 'm.json')).toBe(manifest('["art/a.png", "b.webp"]'));
});
