import { isCopy } from '../../../core/textures/convert/recipe';
import { isPaa } from '../../../core/textures/image-files';
import { useCatalogue, useConversionBehind } from '../../parts/textures/catalogue';
import { useComposition, useInspection, useTrialConversion } from './inspection';

/** The file alone, or what goes in and then its PAA, which is tried in memory if there is none. */
export function useSides(path: string, level: number, compares: boolean) {
  const counterpart = useCatalogue().data?.counterparts.get(path);
  const behind = useConversionBehind(path);
  const mix = compares && behind && !isCopy(behind.recipe) ? behind : undefined;
  const other = compares && !mix ? counterpart : undefined;
  const [source, paa] = isPaa(path) ? [other, path] : [path, other];
  const trial = compares && paa === undefined ? path : undefined;
  const candidates = [
    { label: 'Before compression', subject: mix, query: useComposition(mix) },
    { label: 'Source', subject: source, query: useInspection(source, 0) },
    { label: 'PAA', subject: paa, query: useInspection(paa, level) },
    { label: 'If converted', subject: trial, query: useTrialConversion(trial, level) },
  ];
  return {
    canCompare: !isPaa(path) || counterpart !== undefined,
    sides: candidates.flatMap(({ subject, ...side }) => (subject === undefined ? [] : side)),
  };
}
