// The pictures that no atlas holds: as WebP, and in further resolutions.
import { groupBy } from '../base/collections';
import type { BundleChoices } from '../context/settings-schema';
import { extensionOf, folderOf, joinPath, nameOf, withoutExtension } from '../files/path';
import type { Size } from '../formats/image/image';
import { valueAt } from '../formats/json/change';
import { RAW_TYPES } from '../packs/dialects/phaser/file-types';
import { filesOf, type ResolvedAsset } from '../packs/resolve/resolved';
import { WEBP_SIDE } from './atlas';
import { pinnedFiles } from './loose-files';
import { isDecoded, RESOLUTION, resolutionOf } from './member';
import type { Shipment } from './shipment';
import { assetsOf, type BundleSource } from './source';
import type { MadeFile, Workshop } from './workshop';

export interface LoosePicture {
  readonly source: string;
  readonly size: Size;
  /** Absent if the source is copied. */
  readonly file?: MadeFile;
  /** In the further resolutions. */
  readonly variants: readonly MadeFile[];
}

/** Checks each picture, names what is to be made of it, and returns what makes that. */
export async function planPictures(
  workshop: Workshop,
  source: BundleSource,
  shipment: Shipment,
  files: readonly string[],
  { webp = false, scale = [] }: BundleChoices,
): Promise<(() => Promise<LoosePicture>)[]> {
  const pictures = files.filter(
    (file) => isDecoded(file) && source.project.typeNameOf(file) === 'image',
  );
  const sprites = await Promise.all(pictures.map((file) => workshop.measure(file, 1, false)));
  const mayChange = changeableFiles(source, shipment);
  const scalable = new Set(assetsOf(source).filter(isScalable).flatMap(filesOf));

  return pictures.flatMap((path, at) => {
    const sprite = sprites[at];
    if (!sprite || Math.max(sprite.size.width, sprite.size.height) > WEBP_SIDE) return [];
    const place = shipment.placeOf(path);
    // What another file names may be premultiplied, or be data.
    const keepsHidden = shipment.namedByPath.has(path);
    const maker = (stem: string, ending: string, factor: number) => {
      workshop.warnOfProfile(path, sprite);
      const name = workshop.claimFree(
        stem,
        (free) => `${free}${ending}.${webp === false ? 'png' : 'webp'}`,
      );
      return async () => {
        const recipe = [await workshop.digestOf(path), factor, webp, keepsHidden];
        return workshop.addPicture(
          { name, source: path, jpegName: place, isFurther: factor !== 1 },
          recipe,
          async (worker) =>
            worker.recode({ path, bytes: await workshop.read(path), factor }, webp, keepsHidden),
        );
      };
    };
    // Without loss, a JPEG would only grow.
    const gains =
      extensionOf(path) === 'png'
        ? webp !== false
        : typeof webp === 'number' && extensionOf(path) !== 'webp';
    const makeFile = gains && mayChange(path) ? maker(withoutExtension(place), '', 1) : undefined;
    const own = resolutionOf(path);
    const stem = joinPath(folderOf(place), withoutExtension(nameOf(place)).replace(RESOLUTION, ''));
    const makeVariants = [...new Set(scalable.has(path) ? scale : [])]
      .filter((resolution) => resolution !== own)
      .map((resolution) => maker(stem, `@${resolution}x`, resolution / own));
    return async () => {
      const [file, variants] = await Promise.all([
        makeFile?.(),
        Promise.all(makeVariants.map((make) => make())),
      ]);
      return { source: path, size: sprite.size, file, variants };
    };
  });
}

/** One that has variants already, or a resolution that would hold for all of them, gets no more. */
export function isScalable({ links, entry }: ResolvedAsset): boolean {
  return links.length === 1 && valueAt(entry.value, ['data', 'resolution']) === undefined;
}

/** Tells the pictures that may become WebP. */
function changeableFiles(source: BundleSource, shipment: Shipment): (path: string) => boolean {
  const assets = assetsOf(source);
  const isWebp = (file: string) => extensionOf(file) === 'webp';
  const fallbacks = assets.flatMap((asset) => {
    const variants = [...groupBy(filesOf(asset), withoutExtension).values()];
    return variants.filter((same) => same.some(isWebp)).flat();
  });
  const fixed = new Set([
    ...pinnedFiles(shipment).keys(),
    ...fallbacks,
    ...assets.filter(({ entry }) => RAW_TYPES.includes(entry.type ?? '')).flatMap(filesOf),
    // The formats of models allow WebP only by an extension, if at all.
    ...[...shipment.mentions.values()]
      .flat()
      .flatMap(({ type, files }) => (type?.name.startsWith('model') ? files : [])),
  ]);
  return (path) => !fixed.has(path);
}
