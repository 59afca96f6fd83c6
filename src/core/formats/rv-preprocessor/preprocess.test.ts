import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../base/limits';
import { ProblemError } from '../../base/problem';
import { macrosIn } from './macro';
import { preprocess } from './preprocess';
import { Source } from './source';

const MAIN = 'main.cpp';

function hostOf(files, more = {}) {
  const sources = new Map(Object.keys(files).map((path) => [path, new Source(path, files[path])]));
  return {
    find: (name) => (sources.has(name) ? name : undefined),
    read: async (path) => sources.get(path),
    gamePathOf: (path) => `farm\\${path}`,
    ...more,
  };
}
async function run(text, headers = {}, more = {}) {
  const host = hostOf({ [MAIN]: text, ...headers }, more);
  return preprocess(await host.read(MAIN), host);
}
const codeOf = ({ mapped, codeEnd }) => mapped.text.slice(0, codeEnd);
const wordsOf = (expansion) => codeOf(expansion).trim().split(/\s+/).join(' ');
const faultsOf = ({ problems, prelude }) =>
  [...(prelude?.problems ?? []), ...problems].map((p) => `${p.file}:${p.line} ${p.code}`);

describe.each(['\n', '\r\n', '\r'])('with lines that end in %j', (lineEnd) => {
  const SAY = '#define SAY(x) #x\n';
  const PAIR = '#define PAIR(a,b) [a|b]\n';
  it.each([
    ['whole words only', '#define N 4\n\\N\\N.paa N_x xN n', '\\4\\4.paa N_x xN n'],
    ['double quotes only', `#define N 4\n"N // N" 'N'`, `"N // N" '4'`],
    ['comments without a trace', 'ha/* " */y // "\nstack', 'hay \nstack'],
    ['a continued body', '#define N 1\\\n  2\nN', '1  2'],
    ['a continued string', '"ha\\\ny"', '"hay"'],
    ['a comment that ends in a backslash', '#define N 1// \\\n<N>', '<1>'],
    ['a comment over lines in a body', '#define N 1/*\n*/"\n2 // gone', '2'],
    ['a directive after a comment', '/* */ #define N "\n2 // gone', '2'],
    ['a directive in a string', '"\n#define N 1\n" N', '"\n#define N 1\n" N'],
    ['a # within a line', 'list #define', 'list #define'],
    ['a Unicode line separator', '#define N "a\u2028b"\nN', '"a\u2028b"'],
    ['spaces around a body', '  #  define N \t1 \n<N>', '<1 >'],
    ['a ( apart from the name', '#define N (x) x\nN(1)', '(x) x(1)'],
    ['a name without its call', `${SAY}SAY (1)`, 'SAY (1)'],
    ['no parameters', '#define N() 1\nN() N', '1 N'],
    ['a body at its use', '#define A B\n#define B 1\nA\n#undef B\nA', '1\n\nB'],
    ['macros that name each other', '#define A a B\n#define B b A\nA', 'a b A'],
    ['spaces and empty arguments', `${PAIR}PAIR(, 2)`, '[| 2]'],
    ['brackets, which guard no comma', `${PAIR}PAIR({1,2})`, '[{1|2}]'],
    ['a call in its own argument', `${PAIR}PAIR(PAIR(1,2),")")`, '[[1|2]|")"]'],
    ['a call over lines', `${PAIR}PAIR(1,\n2)`, '[1|\n2]'],
    ['commas that a macro made', `${SAY}#define TWO 1,2\n#define F(x) SAY(x)\nF(TWO)`, '"1,2"'],
    ['a parameter named as a macro', '#define x 9\n#define F(x) x\nF(1)', '1'],
    ['a parameter in a string', '#define F(x) "x" x\nF(1)', '"x" 1'],
    ['quoting twice', `${SAY}SAY(a SAY(b))`, '"a "b""'],
    ['# before a macro or a sign', '#define N 4\n#define F #N #(#\nF', '"4" ('],
    ['a joined word', '#define ab 9\n#define J(x,y) ##x##y ## y\nJ(a,b)', 'ab  b'],
    ['## in an inner call', `${SAY}#define F(x) SAY(x##_co)\nF(hay)`, '"hay_co"'],
    ['the line of the call', '#define L __LINE__\n/*\n*/ \\\nL', '4'],
    ['file names', '__FILE__ __FILE_NAME__ __FILE_SHORT__', '"farm\\main.cpp" "main.cpp" "main"'],
    ['the counter', '__COUNTER__ __COUNTER__ __COUNTER_RESET__ __COUNTER__', '0 1  0'],
    ['a skipped counter', '#if 0\n__COUNTER__\n#endif\n__COUNTER__', '0'],
    ['a skipped branch', '#if 0\n#define N 1\n#odd\n#if 1\na\n#else\nb\n#endif\n#endif\nN', 'N'],
    ['#else', '#define N\n#ifndef N\na\n#else\nb\n#endif', 'b'],
    ['#pragma', '#pragma anything\na', 'a'],
  ])('reads %s', async (_, text, expected) => {
    const expansion = await run(text.replaceAll('\n', lineEnd));
    expect(codeOf(expansion).trim()).toBe(expected.replaceAll('\n', lineEnd));
    expect(expansion.problems).toEqual([]);
  });

  it.each([
    ['a\n/* b', '2 syntax', /never closed/],
    ['#define A 1 \\ \n2', '1 syntax', /not continued/],
    ['#define\n', '1 syntax', /needs a name/],
    ['#define F(a b', '1 syntax', /"\)"/],
    ['#ifdef\n#endif', '1 syntax', /needs a name/],
    ['\n#ifdef A', '2 syntax', /no #endif/],
    ['\n#endif', '2 syntax', /no #if/],
    ['#if 0\n#elif 1\n#endif', '2 syntax', /no #elif/],
    ['#if 0\n#else\n#else\n#endif', '3 syntax', /already/],
    ['#error stop', '1 syntax', /no #error/],
    ['#include NAME', '1 syntax', /in quotes/],
    ['#if 1 && 1\n#endif', '1 bad-condition', /one value/],
    ['#if HAY\n#endif', '1 undefined-macro', /HAY/],
    ['#if __has_include("a")\n#endif', '1 computed', /__has_include/],
    ['#ifdef __A3_DEBUG__\n#endif', '1 computed', /__A3_DEBUG__/],
    ['#define A 1\n#define A 1 \n#define A 2', '3 macro-redefined', /replaces/],
    [`${PAIR}#define F PAIR(1)\n\nF`, '4 macro-arguments', /takes 2 arguments and is given 1/],
    [`${PAIR}PAIR(1,\n2`, '2 macro-arguments', /no closing/],
    [`${SAY}SAY("a,b")`, '2 guarded-comma', /game drops/],
  ])('reports %j', async (text, fault, message) => {
    const expansion = await run(text.replaceAll('\n', lineEnd));
    expect(faultsOf(expansion)).toEqual([`${MAIN}:${fault}`]);
    expect(expansion.problems[0].message).toMatch(message);
  });
});

it.each([
  ['N', 'yes'],
  ['0', 'no'],
  ['N == 0xA', 'yes'],
  ['N!=10', 'no'],
  ['N > 9', 'yes'],
  ['N < 10', 'no'],
  ['N <= 10', 'yes'],
  ['-1 >= N', 'no'],
  ['"a" == "a"', 'yes'],
])('answers #if %s with %s', async (condition, answer) => {
  expect(wordsOf(await run(`#define N 10\n#if ${condition}\nyes\n#else\nno\n#endif`))).toBe(answer);
});

it('keeps skipped branches and bodies that spell a path after the code', async () => {
  const expansion = await run('#define P(x) art\\x.paa\n#if 0\nP(old) P(,)\n#endif\ncode');
  const { mapped, codeEnd, skippedEnd, problems } = expansion;
  expect(wordsOf(expansion)).toBe('code');
  expect(mapped.text.slice(codeEnd, skippedEnd)).toContain('art\\old.paa');
  expect(mapped.text.slice(skippedEnd)).toContain('art\\%1.paa');
  expect(problems).toEqual([]);
});

describe('includes', () => {
  const guarded = (name, text) => `#ifndef ${name}\n#define ${name}\n${text}\n#endif`;
  const [A, B, C] = ['a', 'b', 'c'].map((name) => `#include "${name}"\n`);

  it.each([
    ['twice', `${A}#include <a>\nend`, { a: 'hay // no line end' }, 'hay hay end'],
    ['behind a guard', A + A, { a: guarded('G', 'hay') }, 'hay'],
    ['in a guarded round', A, { a: guarded('G', `${B}1`), b: guarded('H', `${A}2`) }, '2 1'],
    [
      'in rounds that other files guard',
      A,
      { a: B + C, b: guarded('G', `${A}1`), c: guarded('H', `${A}2`) },
      '2 1',
    ],
    ['not in a skipped branch', `#if 0\n${A}#endif\nN`, { a: '#define N 1' }, 'N'],
  ])('are followed %s', async (_, text, headers, expected) => {
    const expansion = await run(text, headers);
    expect([wordsOf(expansion), ...faultsOf(expansion)]).toEqual([expected]);
  });

  it.each([
    [`\n${A}`, 'b:2'],
    [`#ifndef UNSET\n#define N\n${A}#endif`, 'b:3'],
  ])('name a cycle where it closes', async (b, place) => {
    const expansion = await run(A, { a: B, b });
    expect(faultsOf(expansion)).toContain(`${place} include-cycle`);
    expect(expansion.problems[0].message).toContain('a → b → a');
  });

  it('take stand-ins for a missing header, and excuse its names', async () => {
    const standIns = macrosIn(new Source('', '#define N 1\n#define OWN 1'));
    const expansion = await run(`#define OWN 2\n${A}#if THEIRS\n#endif\nN OWN`, {}, { standIns });
    expect(wordsOf(expansion)).toBe('1 2');
    expect(expansion).toMatchObject({ outcome: 'lacks-header', problems: [] });
    expect(expansion.includes).toMatchObject([{ name: 'a', span: { start: 24, end: 25 } }]);
  });

  it('report a header that cannot be read', async () => {
    const read = () => Promise.reject(new ProblemError('io', 'It is locked.'));
    const expansion = await preprocess(new Source(MAIN, `\n${A}`), hostOf({ a: '' }, { read }));
    expect(faultsOf(expansion)).toEqual([`${MAIN}:2 io`]);
  });

  it.each([undefined, new Map()])('report a header’s own faults once', async (preludes) => {
    expect(faultsOf(await run(A + A + A, { a: '/*' }, { preludes }))).toEqual(['a:1 syntax']);
  });

  it('run a first header once for all files, and keep their macros apart', async () => {
    const host = hostOf({ a: B, b: '#define N 1' }, { preludes: new Map() });
    const asked = [];
    const read = (path) => (asked.push(path), host.read(path));
    const results = [];
    for (const text of ['N\n#undef N\nN', 'N'])
      results.push(wordsOf(await preprocess(new Source(MAIN, A + text), { ...host, read })));
    expect(results).toEqual(['1 N', '1']);
    expect(asked.filter((path) => path === 'b')).toHaveLength(1);
  });
});

describe('limits', () => {
  const times = (length, make) => Array.from({ length }, (_, at) => make(at));
  const doubling = (leaf) =>
    `#define M0 ${leaf}\n${times(40, (n) => `#define M${n + 1} M${n}##M${n}\n`).join('')}`;
  const DEEP = LIMITS.depth + 1;

  it.each([
    ['text that doubles', `${doubling('x'.repeat(9999))}M40`, 42],
    ['work that yields nothing', `${doubling('#'.repeat(9999))}M40`, 42],
    ['built-in names that double', `${doubling('__COUNTER__ '.repeat(999))}M40`, 42],
    ['nested calls', `#define F(x) x\n${'F('.repeat(9999)}${')'.repeat(9999)}`, 2],
    ['nested conditions', '#if 1\n'.repeat(9999), DEEP],
  ])('end %s', async (_, text, line) => {
    const expansion = await run(text);
    expect(faultsOf(expansion)).toEqual([`${MAIN}:${line} too-large`]);
    expect(expansion).toMatchObject({ outcome: 'failed', codeEnd: 0 });
  });

  it.each([
    ['nest', DEEP + 1, 1],
    ['multiply', 40, 2],
  ])('end includes that %s', async (_, files, each) => {
    const headers = times(files + 1, (n) =>
      n < files ? `#include "${n + 1}"\n`.repeat(each) : '',
    );
    const { outcome, problems } = await run('#include "0"', { ...headers });
    expect([outcome, ...problems.map(({ code }) => code)]).toEqual(['failed', 'too-large']);
  });

  it('fail a file whose shared first header fails', async () => {
    const headers = { a: '#if 1\n'.repeat(DEEP) };
    const expansion = await run('#include "a"\nhay', headers, { preludes: new Map() });
    expect(faultsOf(expansion)).toEqual([`a:${DEEP} too-large`]);
    expect(expansion).toMatchObject({ outcome: 'failed', codeEnd: 0 });
  });

  it('do not charge the code for a skipped branch', async () => {
    const expansion = await run(`${doubling('x'.repeat(9999))}#if 0\nM40\n#endif\nhay`);
    expect([wordsOf(expansion), ...faultsOf(expansion)]).toEqual(['hay']);
  });

  it.each(['#define A \\ \n', '#odd\n'])('keep the first problems of many %j', async (line) => {
    expect((await run(line.repeat(999))).problems).toHaveLength(200);
  });
});

describe('any text', () => {
  const from = (...tokens) => fc.array(fc.constantFrom(...tokens), { maxLength: 24, size: 'max' });
  const file = from(
    ...[
      'A',
      'F(',
      'F(A)',
      ')',
      ',',
      '"',
      '#',
      '##',
      'x',
      ' ',
      '/*',
      '*/',
      '//',
      '\\',
      '\n',
      '\r\n',
    ],
    ...['__COUNTER__', '__LINE__', '\n#define A ', '\n#define F(x) ', '\n#undef A\n', '\n#if A\n'],
    ...['\n#ifndef A\n', '\n#else\n', '\n#endif\n', '\n#include A\n'],
    ...['a', 'b', 'lost', MAIN].map((name) => `\n#include "${name}"\n`),
  ).map((tokens) => tokens.join(''));
  const holds = (check) =>
    fc.assert(
      fc.asyncProperty(file, file, file, (text, a, b) => check(text, { a, b })),
      { numRuns: 500 },
    );

  it('is unchanged without directives, comments or continuations', () =>
    fc.assert(
      fc.asyncProperty(fc.string({ unit: 'binary-ascii', size: 'medium' }), async (any) => {
        const text = `a${any.replace(/[#/\\_]/g, '')}`;
        expect(codeOf(await run(text))).toBe(text);
      }),
    ));

  it('has its problems at a line, and none from a crash', () =>
    holds(async (text, headers) => {
      for (const { code, line } of (await run(text, headers)).problems) {
        expect(code).not.toBe('io');
        expect(line).toBeGreaterThan(0);
      }
    }));

  it('maps back to text that spells it', () =>
    holds(async (text, headers) => {
      const { mapped } = await run(text, headers);
      const parts = mapped.partsOf({ start: 0, end: mapped.text.length });
      expect(parts.map((part) => part.text).join('')).toBe(mapped.text);
      for (const part of parts.filter((each) => each.file)) {
        expect((headers[part.file] ?? text).startsWith(part.text, part.start)).toBe(true);
        expect(mapped.text.startsWith(part.text, part.at)).toBe(true);
      }
    }));

  it('means the same with a shared first header', () => {
    const summary = (expansion) => ({
      code: codeOf(expansion),
      faults: faultsOf(expansion).sort(),
      macros: [...expansion.macros.keys()],
      counter: expansion.counter,
      outcome: expansion.outcome,
    });
    return holds(async (rest, headers) => {
      for (const text of [rest, `#include "a"\n${rest}`]) {
        const shared = await run(text, headers, { preludes: new Map() });
        expect(summary(shared)).toEqual(summary(await run(text, headers)));
      }
    });
  });
});
