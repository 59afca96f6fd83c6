/** A pack of `size` assets in groups, which share 200 files. */
export function fillWithPack(folder, size, groupSize = 100) {
  const file = (number) => `sounds/take${number % 200}.ogg`;
  const assets = Array.from({ length: size }, (_, number) => [
    `group${Math.floor(number / groupSize)}.item${number}`,
    { filename: file(number), type: 'audio' },
  ]);
  const sounds = Array.from({ length: 200 }, (_, number) => [file(number), 'x'.repeat(number)]);
  return folder.write({
    'big.pack.json': { assets: Object.fromEntries(assets) },
    ...Object.fromEntries(sounds),
  });
}
