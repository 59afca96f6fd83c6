import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { projectWith } from '../../testing/project';
import { renderTemplate } from './render';

const r = String.raw;

async function render(text, fields = {}, others = {}, measure = undefined) {
  const project = await projectWith({ 'd/main.template': text, ...others });
  return renderTemplate(project, 'd/main.template', { fields: Object.entries(fields), measure });
}

test('a whole material', async () => {
  const result = await render(
    r`#include "@Shared@.template" // beside this one
      #define LIT ("$bump$" != "")
      #if LIT && !@flat@
        techniqueSet( BASE + "_n" );
      #else
        techniqueSet( BASE );
      #endif
      textureTable {
        "base" = streamable map( "@tile@", "linear", "$base$", @flat@ ) "DXT1" : "colorMap";
        "shine" = composite
        (
          map( "a", "b", "$white", 0 ).r * (@gloss@ * 0.01), 1
        ) "DXT5" : "specularMap";
      }
      "bump" = normalMap( "a", "b", "$bump$", true );
      constantTable { "tint" = float4( @,tint@ ); }
      blend( Add, Screen Add );
      refImage( "$white" + "$bump$" );`,
    {
      shared: 'common',
      BUMP: 'n.tga',
      flat: '0',
      tile: 'no tile',
      base: 'art\\new\\',
      gloss: '50',
      tint: '1 0.5  0 1',
    },
    { 'd/COMMON.template': '/* a\n#error "no" */\n#define BASE "lit"' },
  );
  expect(result).toMatchObject({
    problems: [],
    techniqueSet: 'lit_n',
    refImage: '$whiten.tga',
    constants: { tint: [1, 0.5, 0, 1] },
    textures: {
      base: {
        kind: 'map',
        streamable: true,
        tile: 'no tile',
        image: 'art\\new\\',
        format: 'DXT1',
        semantic: 'colorMap',
      },
      shine: { kind: 'composite', arguments: ['map("a", "b", "$white", 0).r * 0.5', 1] },
      bump: { kind: 'normalMap', image: 'n.tga', noPicmip: true },
    },
  });
  expect(result.statements[1]).toEqual({ name: 'blend', arguments: ['Add', 'Screen Add'] });
  expect(result.text).toMatch(/^ +techniqueSet\( "lit" \+ "_n" \);\n +textureTable/);
  expect([...result.sources[0].reached].slice(0, 6)).toEqual([1, 2, 3, 4, 5, 7]);
  expect(result.fields.filter(({ isSwitch }) => isSwitch).map(({ name }) => name)).toEqual([
    'flat',
  ]);
});

test.each([
  ['1 + 2 * 3 - -1', 8],
  ['(1 + 2) / 4', 0.75],
  ['10 - 4 - 3', 3],
  ['0.1 + .2', 0.3],
  ['1e-2 + 1.0f', 1.01],
  ['cos(60) + cos(90)', 0.5],
  ['1 < 2 == true', true],
  ['2 <= 1 || 2 >= 2 && !false', true],
  ['"a" + 1 == "a1"', true],
  ['"1.0" == "1"', false],
  ['TARGET_PLATFORM', 'pc'],
  [r`"say \"a\b\" // no comment"`, r`say "a\b" // no comment`],
  ['1 / 0', '1 / 0'],
  ['2 * (imageWidth("gone") + 1 * 3)', '2 * (imageWidth("gone") + 3)'],
  ['imageWidth("wide") / imageHeight("wide")', 4],
])('%s', async (expression, value) => {
  const measure = async (image) => (image === 'wide' ? { width: 64, height: 16 } : undefined);
  const { statements, problems } = await render(`f(${expression});`, {}, {}, measure);
  expect([statements[0].arguments, problems]).toEqual([[value], []]);
});

test('one branch is taken, and nothing in the others is evaluated', async () => {
  const { text, problems } = await render(`#define A
#ifndef A
  #include "gone"
  #if @gone@ (
  #else
    #error "no"
  #endif
#elif 1
  #undef A
  #ifdef A
    no();
  #endif
  yes();
#elif @gone@
#else
  no();
#endif`);
  expect([text.trim(), problems]).toEqual(['yes();', []]);
});

test("a field's text stays text inside quotes", async () => {
  await fc.assert(
    fc.asyncProperty(fc.string(), async (value) => {
      expect((await render('refImage("@a@");', { a: value })).refImage).toBe(value);
    }),
  );
});

test('a missing field is empty, and false as a condition', async () => {
  const { refImage, problems } = await render('#if !@a@ && @a@ == 0\nrefImage("<@a@>");\n#endif');
  expect(refImage).toBe('<>');
  expect(problems).toMatchObject([
    { code: 'missing-field', severity: 'warning', target: 'a', line: 1 },
  ]);
});

describe('faults', () => {
  const doubling = (count, body) =>
    Array.from({ length: count }, (_, n) => `#define M${n + 1} M${n} M${n}\n`).join('') +
    `#define M0 ${body}\nf(M${count});`;

  test.each([
    ['\n#error "needs \\"x\\""', 'template-error', 2, 'needs "x"'],
    ['#define A 1\n#define A 2', 'macro-redefined', 2, 'A'],
    ['#define A B\n#define B (A)\nf(A);', 'macro-loop', 3, 'A → B → A'],
    [doubling(60, '1'), 'too-large', 62, 'M60'],
    [doubling(60, ''), 'too-large', 62, 'M60'],
    ['#include "MAIN.template"', 'include-cycle', 1, 'main.template → main.template'],
    ['#include "gone.template"', 'missing-file', 1, 'gone.template'],
    ['#include "../../up.template"', 'outside-root', 1, 'up.template'],
    ['\n#if 1\n', 'syntax', 2, '#endif'],
    ['#endif', 'syntax', 1, '#if'],
    ['#if 1 +\n#endif', 'syntax', 1, 'a value'],
    ['#if NOPE\n#endif', 'undefined-macro', 1, 'NOPE'],
    ['#if imageWidth("a") > 1\n#endif', 'bad-condition', 1, 'imageWidth'],
    ['#define F(x) x', 'syntax', 1, 'parameters'],
    ['a(1)\nb(2);', 'syntax', 1, '";"'],
    [`f(${'('.repeat(5000)});`, 'too-large', 1, 'deep'],
  ])('%#', async (text, code, line, words) => {
    const message = expect.stringContaining(words);
    expect((await render(text)).problems).toMatchObject([{ code, line, message }]);
  });

  test('a guarded include may come round again', async () => {
    const result = await render('#ifndef A\n#define A\n#include "main.template"\nf();\n#endif');
    expect([result.text, result.problems]).toEqual(['f();\n', []]);
  });

  test('includes that double are stopped', async () => {
    const twice = (n) => `#include "${n + 1}"\n`.repeat(2) + '\n'.repeat(50);
    const files = Array.from({ length: 40 }, (_, n) => [`d/${n + 1}`, twice(n + 1)]);
    const { problems } = await render(twice(0), {}, { ...Object.fromEntries(files), 'd/41': '' });
    expect(problems).toMatchObject([{ code: 'too-large' }]);
  });

  test('no text makes it throw', async () => {
    const pieces = [
      '#if ',
      '#else',
      '#endif',
      '#define A ',
      'A',
      'f',
      '\n',
      '@a@',
      ...'(){}"=;,.:!+1 ',
    ];
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30 }),
        async (text) => {
          expect((await render(text)).problems.map(({ code }) => code)).not.toContain('io');
        },
      ),
      { numRuns: 400 },
    );
  });
});

test('a field can name the macro that a directive defines or undefines', async () => {
  const text =
    '#define USE_@kind@ "a"\n#define OLD\n#undef @gone@\n#ifndef OLD\ntechniqueSet( USE_wood );\n#endif';
  expect(await render(text, { kind: 'wood', gone: 'OLD' })).toMatchObject({
    techniqueSet: 'a',
    problems: [],
  });
});
