// packwright/runtime/dialects. Every name that is exported here is promised for good.
import { isVerbatim } from '../core/formats/json/value';
import { isRemote } from '../core/formats/url';
import { crystalReader } from '../core/packs/dialects/crystal-reader';
import { dartReader } from '../core/packs/dialects/dart-reader';
import { fastAssetsReader } from '../core/packs/dialects/fast-assets-reader';
import { j3mapReader } from '../core/packs/dialects/j3map/reader';
import type { PhaserEntry } from '../core/packs/dialects/phaser/read';
import { phaserReader } from '../core/packs/dialects/phaser/reader';
import type { PixiEntry } from '../core/packs/dialects/pixi/read';
import { pixiReader } from '../core/packs/dialects/pixi/reader';
import { threeagentReader } from '../core/packs/dialects/threeagent/reader';
import type { AssetEntry } from '../core/packs/document';
import { effectsOf } from '../core/packs/loader-effects';
import type { DialectReader } from '../core/packs/reader';
import { readJ3mapValue } from './j3map-values';
import type { GameDialect, Resolution } from './resolve';
import { plainValue } from './text';
import type { Dialect } from './types';

/** The paths that show a web root, where each is a request for every folder that it might be. */
const PROBED_ASSETS = 2;

/** By name, what makes the game's own value of `Vector3f(0f, 1f, 0f)`, from the values in brackets. */
type Constructors = Readonly<Record<string, (...values: never[]) => unknown>>;

export const dart: Dialect = /* @__PURE__ */ forGames(dartReader);
export const crystal: Dialect = /* @__PURE__ */ forGames(crystalReader);
export const fastAssets: Dialect = /* @__PURE__ */ forGames(fastAssetsReader);
export const threeagent: Dialect = /* @__PURE__ */ forGames(threeagentReader);

/** A section's name selects its assets. */
export const phaser: Dialect = /* @__PURE__ */ forGames(phaserReader, (entry) => [
  (entry as PhaserEntry).section.name,
]);

/** A bundle's name selects its assets, and each alias its own. */
export const pixi: Dialect = /* @__PURE__ */ forGames(pixiReader, (entry) => {
  const { bundle, aliases } = entry as PixiEntry;
  return [bundle, ...aliases.map(({ value }) => String(value))];
});

/** `j3map.with({ Vector3f: (x, y, z) => new Vector3(x, y, z) })` reads a game's own values too. */
export const j3map: Dialect & { with(constructors: Constructors): Dialect } =
  /* @__PURE__ */ j3mapWith({});

function j3mapWith(constructors: Constructors) {
  const valueFor = ({ value }: AssetEntry) =>
    isVerbatim(value) ? readJ3mapValue(value.raw, constructors) : plainValue(value);
  return { ...forGames(j3mapReader), valueFor, with: j3mapWith };
}

function forGames(reader: DialectReader, namesOf?: GameDialect['namesOf']): GameDialect {
  return {
    ...reader,
    namesOf,
    bases(path, document, project) {
      if ((project as Resolution['context']).index.lists)
        return reader.bases(path, document, project);
      const local = document.assets.filter(({ files }) =>
        files.some(({ text }) => !isRemote(text)),
      );
      return reader.bases(path, { ...document, assets: local.slice(0, PROBED_ASSETS) }, project);
    },
    optionsOf(entry, fileType) {
      const effects = effectsOf(reader.optionsFor?.(entry, fileType) ?? [], entry.value);
      const options = {
        scale: effects.scale,
        poolSize: effects['pool-size'],
        castShadow: effects['cast-shadow'],
        receiveShadow: effects['receive-shadow'],
        wrapS: effects['wrap-x'],
        wrapT: effects['wrap-y'],
        filter: effects.filter,
        premultiplyAlpha: effects['premultiply-alpha'],
      };
      // The others have a Packfile's names already.
      return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
    },
  };
}
