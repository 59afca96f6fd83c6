/** A pack of `size` assets in groups of 100, which share 200 files. */
export function fillWithPack(folder, size) {
  const file = (number) => `sounds/take${number % 200}.ogg`;
  const assets = Array.from({ length: size }, (_, number) => [
    `group${Math.floor(number / 100)}.item${number}`,
    { filename: file(number), type: 'audio' },
  ]);
  const sounds = Array.from({ length: 200 }, (_, number) => [file(number), '']);
  return folder.write({
    'big.pack.json': { assets: Object.fromEntries(assets) },
    ...Object.fromEntries(sounds),
  });
}
