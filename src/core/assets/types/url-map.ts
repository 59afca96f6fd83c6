import { propertiesOf } from '../../formats/json/parse';
import { pathOfUrl } from '../../formats/url';
import type { AssetType } from '../asset-type';
import { rewriteJsonUrls } from '../relative-references';
import { namesAt, scanWith, treeOf } from '../scan-names';

/** Dart asset_pack's flat maps from keys to files. */
export const urlMapTypes = Object.entries({ textmap: 'tmap', imagemap: 'imap' }).map(
  ([name, extension]): AssetType => ({
    name,
    extensions: [extension],
    text: true,
    scan: scanWith((file) =>
      propertiesOf(treeOf(file))
        .flatMap(({ name: key, value }) => namesAt(value, [], key))
        .map((url) => ({ ...url, target: pathOfUrl(url.target) })),
    ),
    rewriteNames: rewriteJsonUrls,
  }),
);
