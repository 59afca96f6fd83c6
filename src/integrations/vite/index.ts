// packwright/vite. Every name that is exported here is promised for good.
import type { Plugin, ResolvedConfig } from 'vite';
import { buildPack } from './build';
import { PackFolder } from './pack-folder';
import { developmentModule, servePack } from './serve';

interface Options {
  /** The pack file, from Vite's root. */
  readonly pack: string;
  /** The folder that is served and checked. By default, that of `packwright.json` or else the pack's. */
  readonly root?: string;
  /** Where to keep the pack's `Assets` interface. */
  readonly types?: string;
  /** In a build, puts a bundle of up to 4 MB into the script, in place of files beside it. */
  readonly embed?: boolean;
}

const MODULE = 'packwright/vite/pack';
const RESOLVED = `\0${MODULE}`;

/** Gives the game its pack as `packwright/vite/pack`, with problems, types and reloads in development. */
export default function packwright(options: Options): Plugin {
  let config: ResolvedConfig;
  let folder: PackFolder;
  return {
    name: 'packwright',
    enforce: 'pre',
    config: () => ({ optimizeDeps: { include: ['packwright/runtime'], exclude: [MODULE] } }),
    configResolved(resolved) {
      config = resolved;
      folder = new PackFolder(config.root, options);
    },
    configureServer: (server) => servePack(server, folder),
    resolveId: (id) => (id === MODULE ? RESOLVED : undefined),
    load(id) {
      if (id !== RESOLVED) return undefined;
      return config.command === 'serve'
        ? developmentModule(folder)
        : buildPack(this, folder, options.embed);
    },
  };
}
