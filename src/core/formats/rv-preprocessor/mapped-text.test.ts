import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../text/edits';
import { partEdits } from './part-edits';
import { preprocess } from './preprocess';
import { Source } from './source';

const HEADER = '#define DIR barn\n#define ART(name) DIR\\name.paa\n#define SAY(x) #x\nlast =';

/** Expands a line that follows the header. */
async function expand(line) {
  const text = `#include "h"\n${line}`;
  const host = { find: () => 'h', read: async () => new Source('h', HEADER), gamePathOf: String };
  const { mapped, codeEnd } = await preprocess(new Source('c', text), host);
  const spanOf = (wanted) => {
    const start = mapped.text.indexOf(wanted);
    return { start, end: start + wanted.length };
  };
  return { text, mapped, codeEnd, spanOf, partsOf: (wanted) => mapped.partsOf(spanOf(wanted)) };
}
const spelt = ({ source, span }) => `${source.path}: ${source.text.slice(span.start, span.end)}`;

describe('the map to the source', () => {
  it('tells the file and the role of each part', async () => {
    const { partsOf } = await expand('=SAY(ART(h/**/ay))');
    expect(partsOf('="barn\\hay.paa').map(({ file, role, text }) => [file, role, text])).toEqual([
      ['c', 'text', '='],
      [undefined, 'definition', '"'],
      ['h', 'definition', 'barn'],
      ['h', 'definition', '\\'],
      ['c', 'argument', 'h'],
      ['c', 'argument', 'ay'],
      ['h', 'definition', '.paa'],
    ]);
  });

  it.each([
    ['/* */ one t\\\nwo', 'two', 'c: t\\\nwo'],
    ['ART(hay)', 'barn\\hay.paa', 'c: hay'],
    ['DIR', 'barn', 'h: barn'],
    ['SAY(DIR)', '"barn"', 'c: SAY(DIR)'],
  ])('places what %j yields', async (line, wanted, place) => {
    const { mapped, spanOf } = await expand(line);
    expect(spelt(mapped.placeOf(spanOf(wanted)))).toBe(place);
  });

  it('prefers the call to a header that is not shown', async () => {
    const { mapped, spanOf } = await expand('DIR');
    expect(spelt(mapped.placeOf(spanOf('barn'), (path) => path === 'c'))).toBe('c: DIR');
  });

  it('places the end of the code at its last written character', async () => {
    const { mapped, codeEnd } = await expand('');
    expect(spelt(mapped.placeOf({ start: codeEnd, end: codeEnd }))).toBe('h: =');
  });

  it('inserts after a call or before a comment, but not inside a call', async () => {
    const { text, mapped, spanOf } = await expand('ART(hay) 7// note');
    const after = (wanted) => mapped.insertionAt(spanOf(wanted).end)?.span.start;
    expect(text.slice(after('.paa'))).toBe(' 7// note');
    expect(text.slice(after('7'))).toBe('// note');
    expect(after('hay')).toBeUndefined();
    expect(mapped.insertionAt(0)).toBeUndefined();
  });

  it('finds each use of a definition', async () => {
    const { mapped, codeEnd, spanOf } = await expand('DIR! ART(hay)');
    const start = HEADER.indexOf('barn');
    const uses = mapped.usesOf('h', { start, end: start + 4 }).filter((at) => at < codeEnd);
    expect(uses).toEqual([spanOf('barn!').start, spanOf('barn\\hay').start]);
  });
});

describe('edits to a name’s parts', () => {
  it.each([
    ['barn\\hat.paa', ['c: y → t']],
    ['barn\\hay2.paa', ['c:  → 2']],
    ['barn\\old\\hay.paa', ['c:  → old\\']],
    ['loft\\oats.paa', ['h: barn → loft', 'c: hay → oats']],
    ['loft\\old\\oats.paa', undefined],
  ])('change the least for %s', async (wanted, expected) => {
    const { text, partsOf } = await expand('ART(hay)');
    const edits = partEdits(partsOf('barn\\hay.paa'), wanted)?.map(
      ({ file, start, end, text: to }) =>
        `${file}: ${(file === 'c' ? text : HEADER).slice(start, end)} → ${to}`,
    );
    expect(edits).toEqual(expected);
  });

  it('leave alone what no file spells', async () => {
    const { partsOf } = await expand('a__LINE__ __LINE__');
    expect(partEdits(partsOf('2'), '3')).toBeUndefined();
  });

  it('spell the wanted name', () => {
    const word = fc.string({ unit: fc.constantFrom('a', 'b', '\\'), minLength: 1, maxLength: 5 });
    const check = (texts, wanted) => {
      const parts = texts.map((text, index) => {
        const start = texts.slice(0, index).join('').length;
        return { text, role: index % 2 ? 'argument' : 'definition', file: 'c', start, at: start };
      });
      const edits = partEdits(parts, wanted);
      fc.pre(edits !== undefined);
      expect(applyEdits(texts.join(''), edits)).toBe(wanted);
    };
    fc.assert(fc.property(fc.array(word, { maxLength: 3 }), word, check), { numRuns: 1000 });
  });
});
