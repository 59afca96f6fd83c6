/** A value as it is given to be written. */
export type PlainValue = string | number | readonly PlainValue[];

export function printValue(value: PlainValue, comma = ', '): string {
  if (typeof value === 'string') return printString(value);
  if (typeof value === 'number') return String(value);
  return `{${value.map((item) => printValue(item, comma)).join(comma)}}`;
}

/** A string cannot span lines, so the engine joins pieces with `\n`. */
export function printString(value: string): string {
  return `"${value.replaceAll('"', '""').replace(/\r\n?|\n/g, '" \\n "')}"`;
}

/** The fewest digits that give the same 32-bit float. */
export function printFloat32(value: number): string {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(Number(value.toPrecision(9)));
}
