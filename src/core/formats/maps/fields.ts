import { parse as parseLeniently } from 'jsonc-parser';
import { type Diagnostic, ProblemError } from '../../base/problem';
import { parseJson } from '../json/parse';
import { locate } from '../text/lines';

export interface Text {
  readonly path: string;
  readonly text: string;
}

/** An object from a file, whose fields may be absent or of any type. XML's numbers are strings. */
export class Fields {
  readonly all: Readonly<Record<string, unknown>>;

  constructor(value?: unknown) {
    this.all = typeof value === 'object' && value ? (value as Record<string, unknown>) : {};
  }

  has(key: string): boolean {
    return this.all[key] !== undefined && this.all[key] !== null;
  }

  number(key: string | number, otherwise = 0): number {
    const value = this.all[key];
    const number = typeof value === 'string' && value !== '' ? Number(value) : value;
    return typeof number === 'number' && Number.isFinite(number) ? number : otherwise;
  }

  text(key: string, otherwise = ''): string {
    const value = this.all[key];
    return typeof value === 'string' && value !== '' ? value : otherwise;
  }

  flag(key: string, otherwise = false): boolean {
    return this.has(key) ? [true, 1, '1', 'true'].includes(this.all[key] as string) : otherwise;
  }

  /** An object or an array. */
  child(key: string): Fields {
    return new Fields(this.all[key]);
  }

  values(key: string): readonly unknown[] {
    const value = this.all[key];
    return Array.isArray(value) ? value : [];
  }

  list(key: string): Fields[] {
    return this.values(key).map((item) => new Fields(item));
  }
}

/** The browser's parser is tried first, since a map may hold millions of numbers. */
export function jsonFields(file: Text): Fields {
  try {
    return new Fields(JSON.parse(file.text));
  } catch {
    if (file.text.trim() === '') throw new ProblemError('syntax', `${file.path} is empty.`);
    assertNoFault(file, parseJson(file.text).diagnostics[0]);
    return new Fields(parseLeniently(file.text, [], { allowTrailingComma: true }));
  }
}

export function assertNoFault({ path, text }: Text, fault: Diagnostic | undefined): void {
  const [problem] = locate(path, text, fault ? [fault] : []);
  if (!problem) return;
  const place = problem.line === undefined ? path : `${path}, line ${problem.line}`;
  throw ProblemError.from({ ...problem, message: `${place}: ${problem.message}` });
}
