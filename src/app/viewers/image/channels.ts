import type { ChannelMap } from '../../../core/formats/image/channels';
import { mapSuffixOf } from '../../../core/materials/rvmat/shaders';

export type Channel = 'r' | 'g' | 'b' | 'a';

/** A channel that is a picture of its own. */
export interface Grey {
  readonly label: string;
  readonly channel: Channel;
}

const greys = (labels: Partial<Record<Channel, string>>) =>
  Object.entries(labels).map(([channel, label]) => ({ label, channel }) as Grey);

const SPECULAR = { g: 'Specular', b: 'Gloss' };
const SHADOWS = greys({ g: 'Shadow', b: 'Diffuse shadow' });
const THERMAL = greys({ r: 'Sun', g: 'Engine', b: 'Movement', a: 'Body or barrel' });

const GREYS: Partial<Record<string, readonly Grey[]>> = {
  smdi: greys(SPECULAR),
  sm: greys(SPECULAR),
  dtsmdi: greys({ ...SPECULAR, r: 'Detail' }),
  as: greys({ g: 'Shadow' }),
  ads: SHADOWS,
  adshq: SHADOWS,
  ti: THERMAL,
  ti_ca: THERMAL,
};

/** What the game reads from a map that packs data into its channels. A picture has none. */
export function greysOf(path: string): readonly Grey[] {
  return GREYS[mapSuffixOf(path) ?? ''] ?? [];
}

export function asGrey(channel: Channel): ChannelMap {
  return [channel, channel, channel, '1'];
}

export const WITHOUT_ALPHA: ChannelMap = ['r', 'g', 'b', '1'];

/** How to show a texture as one small picture, where its plain colours would mislead. */
export function thumbnailChannelsOf(path: string): ChannelMap | undefined {
  const [first] = greysOf(path);
  // In these, alpha is heat or shadow.
  if (first === THERMAL[0] || mapSuffixOf(path) === 'mca') return WITHOUT_ALPHA;
  return first && asGrey(first.channel);
}
