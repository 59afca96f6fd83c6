import { STRICTLY, urlOfPath } from '../../formats/url';
import { literalsInCss } from '../../formats/web/css';
import type { AssetType } from '../asset-type';
import { rewriteCodeNames, scanLiterals } from '../web/scan-code';

export const styleSheetType: AssetType = {
  name: 'style-sheet',
  extensions: [],
  fileNames: /\.css$/i,
  text: true,
  incidental: true,
  scan: (project, path) => scanLiterals(project, path, literalsInCss),
  rewriteNames: rewriteCodeNames((path, old) => urlOfPath(path, old, STRICTLY)),
};
