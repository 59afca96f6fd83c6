import { mapOf, without, withValueAt } from '../../../formats/json/change';
import type { Dialect } from '../../dialect';
import { editThreeagent, rewriteThreeagentNames } from './edit';
import { loaderFor } from './loaders';
import { PLACE_KEYS } from './read';
import { HEADING, optionsOf, threeagentReader } from './reader';

/** The asset tree of threeagent's loader, in an EDN file or in the `def` of a ClojureScript one. */
export const threeagent: Dialect = {
  ...threeagentReader,
  label: 'threeagent',
  emptyText: `${HEADING}\n[]\n`,
  fileName: (stem) => `${stem}.assets.edn`,
  legalId: (id) => id.replace(/[\s\p{C},;"()[\]{}\\^@~`:]|^\/|\/$|\/(?=.*\/)/gu, '-'),
  assetFor(path, type) {
    const loader = loaderFor(path, type);
    return mapOf({ path, loader: loader && { raw: `assets/${loader}` } });
  },
  withFiles: ({ value }, [path]) => withValueAt(value, ['path'], path),
  extrasOf: ({ value }) => without(value, optionsOf(value) ? PLACE_KEYS : ['path']),
  rewriteNames: rewriteThreeagentNames,
  editAssets: editThreeagent,
};
