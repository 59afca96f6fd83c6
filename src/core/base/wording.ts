/** `1 file`, `2,000 files`. */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount.toLocaleString('en')} ${amount === 1 ? singular : plural}`;
}

const MAX_EXAMPLES = 5;

/** The first few names, and an ellipsis if there are more. */
export function examplesOf(names: readonly string[]): string {
  return names.slice(0, MAX_EXAMPLES).join(', ') + (names.length > MAX_EXAMPLES ? ', …' : '');
}

const UNITS = ['B', 'KB', 'MB', 'GB', 'TB'] as const;

export function formatSize(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  const amount = bytes / 1024 ** power;
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${UNITS[power] ?? ''}`;
}
