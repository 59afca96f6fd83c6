import { printJson } from '../../core/formats/json/print';
import { resolvePack } from '../../core/packs/resolve/resolve-pack';
import { filesOf } from '../../core/packs/resolve/resolved';
import { openLocalProject } from '../local-project';
import { projectCommand } from '../options';
import { report } from '../report';

export const resolveCommand = projectCommand(
  'resolve',
  "print a pack's flat table of assets",
  'game.pack.json --json',
)
  .argument('<pack>', 'the pack file')
  .action((pack, options) =>
    report(options, { dialect: null, assets: new Map() }, async ({ signal }) => {
      const local = await openLocalProject(pack, options);
      const resolved = await resolvePack(local.project, await local.find(pack), signal);
      const assets = new Map(
        Array.from(resolved.assets, ([id, asset]) => [
          id,
          { value: asset.entry.value, pack: asset.pack.path, files: filesOf(asset) },
        ]),
      );
      return {
        problems: [...local.problems, ...resolved.problems],
        fields: { dialect: resolved.root.dialect.name, assets },
        lines: Array.from(assets, ([id, asset]) =>
          [id, asset.files.join(', ') || printJson(asset.value), asset.pack].join('\t'),
        ),
      };
    }),
  );
