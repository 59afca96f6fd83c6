import { expect, test } from 'vitest';
import { differencesBetween } from './differences';

test('only values count, not how they are written', () => {
  const before = 'specular[]={.50,1};power=1;class Stage1{texture="A.paa";uvSource=tex;};gone=1;';
  const after = `// new
    class STAGE1 { uvSource = "tex"; texture = "a.paa"; class uv { pos[] = {0}; }; };
    power = 2;
    specular[] = {0.5, 1};`;
  expect(differencesBetween(before, after)).toEqual([
    { key: 'power', before: '1', after: '2' },
    { key: 'gone', before: '1' },
    { key: 'STAGE1.uv.pos', after: '{0}' },
  ]);
});
