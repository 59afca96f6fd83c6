import { readTextFile } from '../../files/text-file';
import { parseJson } from '../../formats/json/parse';
import { locate } from '../../formats/text/lines';
import type { AssetType } from '../asset-type';

/** JSON that no other type takes, which may be a pack too damaged to be told as one. */
export const jsonType: AssetType = {
  name: 'json',
  extensions: ['json'],
  text: true,
  standalone: true,
  incidental: true,
  mentionsIn: (text) =>
    Array.from(text.matchAll(/["/\\]([^"/\\]{1,255}\.\w+)"/g), ([, name = '']) => name),
  async scan(project, path) {
    const { text } = await readTextFile(project.fs, path);
    const faults = text.trim() === '' ? [] : parseJson(text).diagnostics;
    const first = faults.filter(({ severity }) => severity === 'error').slice(0, 1);
    return { references: [], problems: locate(path, text, first) };
  },
};
