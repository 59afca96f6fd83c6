// Bohemia's tools take ASCII letters, digits and underscores in a texture's name, and one dot.
import type { Problem } from '../base/problem';
import { nameOf, withoutExtension } from '../files/path';

/** `Skin_001` for `Skin.001`. A name in another script stays, since nothing would be left of it. */
export function plainName(name: string): string {
  const unaccented = name.normalize('NFKD').replace(/\p{M}/gu, '');
  if (isPlain(name) || /(?![a-z])\p{L}/iu.test(unaccented)) return name;
  return unaccented.replace(/_*\W[\W_]*/g, '_').replace(/^_|_$/g, '') || name;
}

function isPlain(name: string): boolean {
  return /^\w+$/.test(name);
}

export function oddNameProblems(texture: string, source: string): Problem[] {
  const name = nameOf(texture);
  if (isPlain(withoutExtension(name))) return [];
  const message = `The game's tools may refuse the name ${name}. They take only A to Z, digits and underscores, and one dot. Rename this image.`;
  return [{ code: 'texture-name', severity: 'warning', file: source, message, target: name }];
}
