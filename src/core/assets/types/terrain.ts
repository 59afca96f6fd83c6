import { extensionOf } from '../../files/path';
import { checkNotLfsPointer } from '../../formats/lfs';
import { scanTerrainPaths } from '../../formats/wrp';
import { loadGamePaths } from '../../materials/game-paths/load';
import type { AssetType } from '../asset-type';
import { Collector } from '../game/collector';
import { checkName } from '../game/game-names';

export const terrainType: AssetType = {
  name: 'binary',
  extensions: ['wrp'],
  hasGameNames: true,
  async scan(project, file) {
    const bytes = await project.fs.read(file);
    checkNotLfsPointer(bytes);
    const found = new Collector(await loadGamePaths(project), file);
    for (const path of scanTerrainPaths(bytes))
      checkName(found, { ...path, label: extensionOf(path.target) === 'p3d' ? 'object' : 'layer' });
    const { references, problems } = found.scan;
    return { references, problems: problems.map((each) => ({ ...each, fixes: undefined })) };
  },
};
