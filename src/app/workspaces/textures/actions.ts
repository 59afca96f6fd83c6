// What can be done with the selected textures, be they one or many.
import { ArrowRightLeft, Download } from 'lucide-react';
import { count } from '../../../core/base/wording';
import type { Write } from '../../../core/files/changes';
import { nameOf } from '../../../core/files/path';
import { type Catalogue, conversionBehind } from '../../../core/textures/catalogue';
import { type Conversion, conversionOf, withoutRivals } from '../../../core/textures/convert/plan';
import { isPaa } from '../../../core/textures/image-files';
import { download } from '../../../platform/browser/download';
import { convertImages, makeTextures } from '../../parts/textures/convert';
import { useConversionSettings } from '../../parts/textures/settings';
import { session } from '../../session/store';
import { runTask } from '../../session/tasks';
import type { Command } from '../../ui/command';

/** Makes each PAA again from its sources, and converts each source. Undefined if none can be. */
export function convertCommand(
  catalogue: Catalogue,
  paths: readonly string[],
): Command | undefined {
  const { counterparts, pbrSets } = catalogue;
  const convertible = paths.filter((path) => !isPaa(path) || counterparts.has(path));
  const [first] = convertible;
  if (first === undefined) return undefined;
  const one = pbrSets.has(first)
    ? 'Convert this map alone'
    : counterparts.has(first)
      ? 'Convert again'
      : 'Convert to PAA';
  return {
    label: paths.length === 1 ? one : `Convert ${convertible.length.toLocaleString('en')} to PAA`,
    icon: ArrowRightLeft,
    run() {
      const settings = useConversionSettings.getState();
      const conversions = convertible.map(
        (path) => conversionBehind(catalogue, path, settings) ?? conversionOf(path, settings),
      );
      return convertImages(withoutRivals(conversions).conversions);
    },
  };
}

/** Several come in one zip, in their folders. Undefined if none is a PAA. */
export function savePngCommand(paths: readonly string[]): Command | undefined {
  const conversions = paths.filter(isPaa).map((path) => conversionOf(path, { to: 'png' }));
  if (conversions.length === 0) return undefined;
  return {
    label:
      paths.length === 1 ? 'Save as PNG' : `Save ${conversions.length.toLocaleString('en')} as PNG`,
    icon: Download,
    run: () => saveAsPng(conversions),
  };
}

async function saveAsPng(conversions: readonly Conversion[]): Promise<void> {
  const { fs, name } = session().project;
  const made: Write[] = [];
  if (!(await makeTextures(conversions, (writes) => void made.push(...writes)))) return;
  const [first] = made;
  if (!first) return;
  if (conversions.length === 1) {
    download(nameOf(first.path), first.bytes);
    return;
  }
  await runTask(`Packing ${count(made.length, 'image')}`, async (work) => {
    const { zipInMemory } = await import('../../../core/export/zip-in-memory');
    const entries = made.map(({ path, bytes }) => ({
      name: path,
      source: bytes,
      compressed: true,
    }));
    download(`${name}-png.zip`, await zipInMemory(fs, entries, work));
  });
}
