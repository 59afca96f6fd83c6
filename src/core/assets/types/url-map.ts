import { readTextFile } from '../../files/text-file';
import { propertiesOf } from '../../formats/json/parse';
import { pathOfUrl, urlOfPath } from '../../packs/dialects/building-blocks/urls';
import type { AssetType } from '../asset-type';
import { namesAt } from '../content';
import { respellText } from '../relative-references';
import { scanNames, treeOf } from '../scan-names';

/** Dart asset_pack's flat maps from keys to files. */
export const urlMapTypes = Object.entries({ textmap: 'tmap', imagemap: 'imap' }).map(
  ([name, extension]): AssetType => ({
    name,
    extensions: [extension],
    text: true,
    async scan(project, path) {
      const file = await readTextFile(project.fs, path);
      const urls = propertiesOf(treeOf(file)).flatMap(({ name: key, value }) =>
        namesAt(value, [], key),
      );
      return scanNames(
        project,
        file,
        urls.map((url) => ({ ...url, target: pathOfUrl(url.target) })),
      );
    },
    respell: respellText((path, old) => JSON.stringify(urlOfPath(path, String(JSON.parse(old))))),
  }),
);
