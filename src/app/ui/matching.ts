/** Tests for all of the query's words, in any order and letter case. */
export function matcher(query: string): (text: string) => boolean {
  const words = query.toLowerCase().replaceAll('\\', '/').split(/\s+/).filter(Boolean);
  return (text) => {
    const folded = text.toLowerCase().replaceAll('\\', '/');
    return words.every((word) => folded.includes(word));
  };
}

/** The best matches: the text itself, then by how their last segment matches, then the rest. */
export function bestMatches(texts: readonly string[], query: string, limit: number): string[] {
  const matches = matcher(query);
  const start = query.trim().toLowerCase();
  const rankOf = (text: string) => {
    const name = text.slice(text.lastIndexOf('/') + 1).toLowerCase();
    if (text === query) return 0;
    // Dots part a file's name from its extension, and an id from its group.
    if (`.${name}.`.includes(`.${start}.`)) return 1;
    return `.${name}`.includes(`.${start}`) ? 2 : matches(name) ? 3 : 4;
  };
  const ranks = Array.from({ length: 5 }, (): string[] => []);
  for (const text of start === '' ? texts.slice(0, limit) : texts.filter(matches)) {
    const rank = ranks[start === '' ? 0 : rankOf(text)];
    if (rank && rank.length < limit) rank.push(text);
  }
  return [...new Set(ranks.flat())].slice(0, limit);
}
