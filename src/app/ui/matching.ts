/** Tests for all of the query's words, in any order and letter case. */
export function matcher(query: string): (text: string) => boolean {
  const words = query.toLowerCase().replaceAll('\\', '/').split(/\s+/).filter(Boolean);
  return (text) => {
    const folded = text.toLowerCase().replaceAll('\\', '/');
    return words.every((word) => folded.includes(word));
  };
}

/** The first matches, those that match in their last segment before the rest. */
export function bestMatches(texts: readonly string[], query: string, limit: number): string[] {
  const matches = matcher(query);
  const byName: string[] = [];
  const byPath: string[] = [];
  for (const text of texts) {
    if (byName.length >= limit) break;
    if (matches(text))
      (matches(text.slice(text.lastIndexOf('/') + 1)) ? byName : byPath).push(text);
  }
  return [...new Set(byName.concat(byPath))].slice(0, limit);
}
