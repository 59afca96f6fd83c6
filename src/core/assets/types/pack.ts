import { DIALECTS } from '../../packs/dialects';
import { isPack } from '../../packs/pack';
import { resolvePack } from '../../packs/resolve/resolve-pack';
import type { AssetType } from '../asset-type';

export const packType: AssetType = {
  name: 'pack',
  extensions: DIALECTS.flatMap((dialect) => dialect.extensions),
  text: true,
  canLoad: isPack,
  async scan(project, path) {
    const { root, links, problems } = await resolvePack(project, path);
    const references = [...links.values()]
      .filter((link) => link.pack === root)
      .map((link) => ({
        target: link.name.text,
        span: link.name.span,
        label: link.role,
        path: link.path,
      }));
    return { references, problems: problems.filter((problem) => problem.file === path) };
  },
};
