import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PROBLEM_CODES } from './problem-codes';

// The compiler sees to it that no other code is reported.

test('the manual explains every code, and no other', () => {
  const rows = readFileSync('docs/problems.md', 'utf8').matchAll(/^\| `([^`]+)`/gm);
  expect([...new Set(Array.from(rows, ([, code]) => code))].sort()).toEqual(PROBLEM_CODES);
});

test('every code is in use', () => {
  const source = readdirSync('src', { recursive: true })
    .filter((path) => /\.tsx?$/.test(path) && !/\.test\.|testing|problem-codes/.test(path))
    .map((path) => readFileSync(`src/${path}`, 'utf8'))
    .join('\n');
  expect(PROBLEM_CODES.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
});
