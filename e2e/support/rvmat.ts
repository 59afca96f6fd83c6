/** Each stage's texture by its number, read without the product's parser. */
export function stageTextures(text) {
  const stages = [...text.matchAll(/class Stage(\d)\s*\{\s*texture\s*=\s*"([^"]*)"/g)];
  if (stages.length === 0) throw new Error(`No stage in: ${text}`);
  return Object.fromEntries(stages.map(([, number, texture]) => [number, texture]));
}
