import { folderOf } from '../../files/path';
import { readTextFile } from '../../files/text-file';
import { propertiesOf } from '../../formats/json/parse';
import type { AssetType } from '../asset-type';
import { namesAt } from '../content';
import { scanJson } from '../json-references';
import { respellText } from '../relative-references';

/** Dart asset_pack's flat maps from keys to files. */
export const urlMapTypes = Object.entries({ textmap: 'tmap', imagemap: 'imap' }).map(
  ([name, extension]): AssetType => ({
    name,
    extensions: [extension],
    text: true,
    async scan(project, path) {
      return scanJson(project, await readTextFile(project.fs, path), folderOf(path), (root) =>
        propertiesOf(root).flatMap(({ name: key, value }) => namesAt(value, [], key)),
      );
    },
    respell: respellText(JSON.stringify),
  }),
);
