import { ArrowRightLeft } from 'lucide-react';
import { useMemo } from 'react';
import { count } from '../../../core/base/wording';
import { missingTextures } from '../../../core/materials/generate/conversions';
import { filesOf, type PlannedMaterial } from '../../../core/materials/generate/plan';
import { useCommands } from '../../session/commands';
import { convertImages } from '../../textures/convert';
import { useConversionSettings } from '../../textures/settings';
import { CommandButton } from '../../ui/Menu';
import { notify } from '../../ui/notices';
import { writeMaterials } from './write';

type LatestTicked = () => Promise<PlannedMaterial[]>;

/** Offers to convert what the ticked sets lack. */
export function ConversionBanner(props: {
  ticked: readonly PlannedMaterial[];
  latestTicked: LatestTicked;
}) {
  const { ticked, latestTicked } = props;
  const amount = useMemo(() => missingOf(ticked).length, [ticked]);
  const convert = {
    label: 'Convert',
    run: async () => convertImages(missingOf(await latestTicked())),
  };
  const both = {
    label: 'Convert and write',
    run: async () => (await convert.run()) && writeComplete(await latestTicked()),
  };
  useCommands(
    amount > 0 ? [{ ...convert, label: `Convert ${count(amount, 'texture')}` }, both] : [],
  );
  if (amount === 0) return null;
  return (
    <div className="banner warning">
      <ArrowRightLeft />
      <span className="grow">{count(amount, 'map needs', 'maps need')} converting</span>
      <CommandButton command={convert} />
      <CommandButton command={both} variant="primary" />
    </div>
  );
}

/** Writes materials, after making the textures of PBR exports, which they already name. */
export async function writeWithExports(latestTicked: LatestTicked): Promise<void> {
  const ticked = await latestTicked();
  const waiting = ticked.filter(awaitsTextures);
  if (waiting.length === 0) return writeComplete(ticked);
  if (await convertImages(missingOf(waiting))) await writeComplete(await latestTicked());
}

function missingOf(materials: readonly PlannedMaterial[]) {
  const settings = useConversionSettings.getState();
  return materials.flatMap(({ set }) => missingTextures(set, settings));
}

function awaitsTextures({ substitutions }: PlannedMaterial): boolean {
  return substitutions.some(({ image }) => image?.madeFrom);
}

async function writeComplete(materials: readonly PlannedMaterial[]): Promise<void> {
  const names = materials.filter(awaitsTextures).map(({ set }) => set.name);
  if (names.length > 0) {
    notify(
      `No material was written for ${names.join(', ')}: a texture could not be made.`,
      'warning',
    );
  }
  const complete = materials.filter((material) => !awaitsTextures(material));
  if (complete.length > 0) await writeMaterials(filesOf(complete));
}
