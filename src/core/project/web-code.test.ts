import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LIMITS } from '../base/limits';
import { literalsInCss } from '../formats/web/css';
import { literalsInHtml } from '../formats/web/html';
import { literalsInScript } from '../formats/web/script';
import { projectWith, textOf } from '../testing/project';
import { passedOverIn } from './graph/passed-over';
import { faultsOf, graphOf, move, summary, unusedIn } from './testing/checking';
import { blank, pixiManifest } from './testing/web-files';

const PICTURES = blank('public/img/ship.png', 'public/spare.png');

it.each([
  ['src/a.js', `load('ship', 'img/ship.png?v=2');`],
  ['src/a.js', 'load(`/img/ship.png`); const r = /["\']/;'],
  ['src/a.ts', `const ship = <Url>"./img/ship.png" as string; // 'spare.png'`],
  ['src/a.tsx', `const A = () => <p>it's <img src="img/ship.png" /></p>;`],
  ['src/a.ts', `import ship from '../public/img/ship.png?url';`],
  ['src/a.js', `new URL('../public/img/ship.png', import.meta.url)`],
  ['src/a.js', 'for (const n of names) load(`img/${n}.png`);'],
  ['src/a.js', `load('img/' + names[at + 1] + '.png', 'spare');`],
  ['src/a.js', `this.load.setPath('img'); this.load.image('s', 'ship.png');`],
  ['src/a.js', `const FOLDER = 'img/'; load(FOLDER + name);`],
  ['src/a.js', `const DIR = 'img'; load(\`\${DIR}/ship.png\`);`],
  ['src/a.js', `read(path.join('img', 'ship.png'));`],
  ['src/a.js', `this.load.setPath('img'); this.load.image('ship');`],
  ['src/a.js', `this.load.setPath('img'); this.load.image(key, key + '.png');`],
  ['src/a.tsx', `const same = <T,>(item: T) => item; load('img/ship.png');`],
  ['src/A.vue', `<img :src="'img/ship.png'">`],
  ['index.html', '<!-- <img src="spare.png"> --><IMG alt=x SRC=img/ship.png>'],
  ['index.html', '<img srcset="none.webp 2x, /img/ship.png 1x">'],
  ['index.html', `<p style="background: url('img/ship.png')">`],
  ['public/index.html', '<link href="%PUBLIC_URL%/img/ship.png">'],
  ['index.html', '<img src="%BASE_URL%img/ship.png">'],
  ['index.html', '<style>a { background: url(img/ship.png) }</style>'],
  ['index.html', `<script>if (a < b) load("img/ship.png")</script>`],
])('%s uses a picture, and follows its folder: %s', async (path, text) => {
  const files = { ...PICTURES, [path]: text };
  expect(await unusedIn(await graphOf(files))).toEqual(['public/spare.png']);
  const project = await projectWith(files);
  expect((await move(project, 'public/img', 'public/art')).problems).toEqual([]);
  expect(await textOf(project, path)).toBe(text.replace(/img(?=[/'])/, 'art'));
});

it.each([
  'load(`img/${n}.png`)',
  `load(folder + 'ship.png')`,
  `this.load.setPath('img'); this.load.image('s', 'ship.png');`,
])('a picture that leaves the reach of %s is listed', async (text) => {
  const project = await projectWith({ ...PICTURES, 'src/a.js': text });
  const { problems } = await move(project, 'public/img/ship.png', 'public/ship.png');
  expect(problems.map(summary)).toEqual(['warning not-rewritten src/a.js:1']);
  expect(await textOf(project, 'src/a.js')).toBe(text);
});

it.each([
  ['public/assets/pics', 'assets/img', 'assets/pics'],
  ['public/assets/pics', 'public/assets/img', 'public/assets/pics'],
  ['static/pics', 'assets/img', 'static/pics'],
])('after a move to %s, a note’s %s is to become %s', async (to, written, suggestion) => {
  const notes = `See ${written}/a.png`;
  const project = await projectWith({ 'public/assets/img/a.png': 'a', 'NOTES.md': notes });
  const { problems } = await move(project, 'public/assets/img', to);
  expect(problems).toMatchObject([{ code: 'not-rewritten', target: written, suggestion }]);
});

it.each([
  `router.push('/img')`,
  `const routes = [{ path: '/img' }]`,
  `socket.emit('img/' + id)`,
  `type.startsWith('img/')`,
  `this.add.sprite(0, 0, 'sheet', 'img/frame.png')`,
  `Assets.get('img/alias.png')`,
  `this.load.image('img/ship.png', url)`,
])('a move leaves %s as it is', async (text) => {
  const project = await projectWith({
    ...PICTURES,
    ...blank('raw/img/frame.png', 'public/img/alias.png'),
    'public/m.json': pixiManifest({ alias: 'img/alias.png', src: 'img/alias.png' }),
    'src/a.js': text,
  });
  for (const folder of ['public', 'raw']) await move(project, `${folder}/img`, `${folder}/art`);
  expect(await textOf(project, 'src/a.js')).toBe(text);
});

it('a folder that the game’s build names by one word is listed', async () => {
  const copy = `export default { context: 'src', from: 'assets' };`;
  const project = await projectWith({
    'one/webpack.config.ts': copy,
    'one/package.json': '{ "scripts": { "copy": "cp -r assets dist" } }',
    'one/src/menu.ts': `const label = 'assets';`,
    'one/src/assets/a.png': '',
    'two/webpack.config.ts': copy,
  });
  const { problems } = await move(project, 'one/src/assets', 'one/src/art');
  expect(problems.map(({ file }) => file)).toEqual(['one/package.json', 'one/webpack.config.ts']);
});

it('a file that a game’s own JSON names is not unused', async () => {
  const graph = await graphOf({ ...PICTURES, 'level.json': { boss: [{ look: 'img/ship.png' }] } });
  expect(await unusedIn(graph)).toEqual(['public/spare.png']);
});

it('imports follow in their own spelling, and a quote in a name stays text', async () => {
  const project = await projectWith({
    'src/main.ts': `import './a'; import './b.js'; import './lib'; load('img/ship.png');`,
    ...blank('src/a.ts', 'src/b.ts', 'src/lib/index.ts', 'public/img/ship.png'),
  });
  await move(project, 'src/main.ts', 'main.ts');
  const { problems } = await move(project, 'public/img/ship.png', "public/img/it's.png");
  expect(problems).toEqual([]);
  expect(await textOf(project, 'main.ts')).toBe(
    String.raw`import './src/a'; import './src/b.js'; import './src/lib'; load('img/it\'s.png');`,
  );
});

it('only a path to an asset in one of the project’s folders can be missing', async () => {
  const script = [
    `'img/gone.png'`,
    `'frame.png'`,
    `'theirs/a.png'`,
    `'img/built.js'`,
    `'image/png'`,
    `'img/Ship.png'`,
  ];
  expect(faultsOf(await graphOf({ ...PICTURES, 'src/a.js': script.join(';\n') }))).toEqual([
    'warning missing-file src/a.js:1',
    'warning case-mismatch src/a.js:6',
  ]);
});

it('a pattern of an extension alone keeps nothing, and a huge script is said to be unread', async () => {
  const graph = await graphOf({
    ...PICTURES,
    'src/a.js': `load(key + '.png')`,
    'lib/engine.js': ' '.repeat(LIMITS.codeBytes + 1),
  });
  expect(await unusedIn(graph)).toHaveLength(2);
  expect(passedOverIn(graph)).toEqual([{ kind: '.js', files: 1 }]);
});

it('whatever the text, each literal stands where it is said to', () => {
  const scraps = [
    '"a.png"',
    "'b/",
    '`',
    '${',
    '}',
    ')',
    '(',
    '+',
    '/',
    '<img src=',
    '>',
    '<script>',
    '</script>',
    'url(',
    ' ',
    '\n',
    'x',
    '"',
    '&amp;',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...scraps), { maxLength: 30, size: 'max' }), (pieces) => {
      const text = pieces.join('');
      for (const read of [literalsInScript, literalsInHtml, literalsInCss]) {
        for (const { text: literal, start } of read(text))
          expect(text.slice(start, start + literal.length)).toBe(literal);
      }
    }),
    { numRuns: 1000 },
  );
});

it.each([
  [`loader.setPath('./img/'); loader.load('gone.png', (a) => (a.name = 'frame.png'));`, 1],
  [`this.load.setPath('img'); this.load.image('key.png', 'gone.png');`, 1],
  [`this.load.setPath('img'); this.load.image({ key: 'key.png', url: 'ship.png' });`, 0],
  [`loader.setPath('./img/'); link.download('shot.png'); other.load('spare.png');`, 0],
])('a bare name is missed where its loader has a folder: %s', async (text, warnings) => {
  const { problems } = await graphOf({ ...PICTURES, 'src/a.js': text });
  expect(problems.map(({ severity, target }) => `${severity} ${target}`)).toEqual(
    Array(warnings).fill('warning gone.png'),
  );
});

it('says that JSON of no known format was not read for paths', async () => {
  const graph = await graphOf({ ...PICTURES, 'public/levels.json': { first: ['img/gone.png'] } });
  expect(passedOverIn(graph)).toEqual([{ kind: '.json', files: 1 }]);
});
