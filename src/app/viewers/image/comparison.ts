import { formatSize } from '../../../core/base/wording';
import { conversionOf } from '../../../core/textures/convert/plan';
import { isCopy, sourcesOf } from '../../../core/textures/convert/recipe';
import { isPaa } from '../../../core/textures/image-files';
import { useCatalogue, useConversionBehind } from '../../parts/textures/catalogue';
import { SHORT_CACHE, useFileQueries, useFileQuery } from '../../session/queries';
import { differenceOf } from './difference';
import { useComposition, useInspection, useTrialConversion } from './inspection';

/**
 * A texture before and after compression, read only while `isWanted`. A PAA that is missing is made
 * in memory. Undefined for a PAA without a source.
 */
export function useComparison(path: string, level: number, isWanted: boolean) {
  const counterpart = useCatalogue().data?.counterparts.get(path);
  const [source, paa] = isPaa(path) ? [counterpart, path] : [path, counterpart];
  const behind = useConversionBehind(paa ?? path);
  const mix = behind && !isCopy(behind.recipe) ? behind : undefined;
  const wanted = <T>(subject: T) => (isWanted && source !== undefined ? subject : undefined);

  const composed = useComposition(wanted(mix));
  const plain = useInspection(wanted(mix ? undefined : source), 0);
  const stored = useInspection(wanted(paa), level);
  const trial = useTrialConversion(wanted(paa === undefined ? path : undefined), level);
  const [before, after] = [mix ? composed : plain, paa === undefined ? trial : stored];
  const paaPath = paa ?? conversionOf(path).to;

  const [from, to] = [wanted(before.data?.image), after.data?.image];
  const { data: difference } = useFileQuery(
    path,
    ['difference', before.dataUpdatedAt, after.dataUpdatedAt, level, after.isPlaceholderData],
    from && to && ((_, signal) => differenceOf(from, to, paaPath, signal)),
    SHORT_CACHE,
  );
  const sources = mix ? sourcesOf(mix.recipe) : [source ?? ''];
  const { results: sizes } = useFileQueries(
    wanted([...sources, ...(paa === undefined ? [] : [paa])]) ?? [],
    ['size'],
    async ({ fs }, file) => (await fs.stat(file))?.size ?? 0,
  );
  if (source === undefined) return undefined;

  const sourceBytes = sources.reduce((sum, file) => sum + (sizes.get(file) ?? NaN), 0);
  const paaBytes = paa === undefined ? trial.data?.fileBytes : sizes.get(paa);
  const isMeasured = difference && paaBytes !== undefined && !Number.isNaN(sourceBytes);
  return {
    before,
    after,
    paaPath,
    beforeLabel: mix ? 'Before compression' : 'Source',
    afterLabel: paa === undefined ? 'If converted' : 'PAA',
    difference: difference?.image,
    summary: isMeasured ? summaryOf(sourceBytes, paaBytes, difference.decibels) : undefined,
  };
}

export type Comparison = NonNullable<ReturnType<typeof useComparison>>;

function summaryOf(before: number, after: number, decibels: number): string {
  const quality = Number.isFinite(decibels) ? `${Math.round(decibels)} dB` : 'no loss';
  return `${formatSize(before)} to ${formatSize(after)}, ${quality}`;
}
