// What configs and string tables say to the checks that span a whole mod.
import { extensionOf } from '../../files/path';
import {
  type Config,
  type ConfigClass,
  findClass,
  findValue,
  headOf,
  itemsOf,
  numberOf,
  stringOf,
} from '../../formats/rv-config/tree';
import type { Source } from '../../formats/rv-preprocessor/source';
import type { Mention, ModFacts } from '../asset-type';
import type { Collector } from './collector';
import { classesIn } from './config-names';

/** For each list: the class that holds its classes, and the others whose classes it may name. */
const LISTS = {
  units: { holder: 'CfgVehicles', others: [] },
  weapons: { holder: 'CfgWeapons', others: ['CfgMagazines', 'CfgGlasses'] },
};
const PUBLIC = 2;
/** The properties that `factsOf` reads. */
export const FACT_PROPERTIES = ['requiredaddons', 'scope', 'scopecurator', ...Object.keys(LISTS)];

const USED_KEY = /[=,{]\s*["']?\$(STR[\w.-]+)(?=["']?\s*(?:[;,}]|$))/gim;
const XML_KEY = /<!--[^]*?(?:-->|$)|<Key\s[^<>]*?\bID\s*=\s*["']\s*([^"'\s]+)/gi;
const CSV_KEY = /^[ \t]*"?([^",;\s]+)/gm;

/** Where a header is lacking, a name may be a macro, so only the keys count. */
export function factsOf(found: Collector, { root, text }: Config, isComplete: boolean): ModFacts {
  const usedKeys = Array.from(text.matchAll(USED_KEY), ({ 0: whole, 1: name = '', index }) => {
    const end = index + whole.length;
    return { name, at: found.locate({ start: end - name.length, end }) };
  });
  if (!isComplete) return { usedKeys };

  const mentionOf = (each: ConfigClass) => ({ name: each.name, at: found.locate(headOf(each)) });
  const listIn = (patch: ConfigClass, list: string): Mention[] =>
    itemsOf(findValue(patch, list)).flatMap((item) => {
      const name = stringOf(item);
      return name ? { name, at: found.locate(item.span) } : [];
    });
  const within = (top: string) => classesIn(root, top.toLowerCase());
  const patches = within('CfgPatches');
  return {
    usedKeys,
    patches: patches.map((each) => ({
      ...mentionOf(each),
      requires: listIn(each, 'requiredAddons'),
    })),
    lists: Object.entries(patches.length > 0 ? LISTS : {}).map(([list, { holder, others }]) => ({
      list,
      holder,
      listed: patches.flatMap((patch) => listIn(patch, list)),
      defined: [holder, ...others].flatMap(within).map(({ name }) => name),
      shown: within(holder).filter(isShown).map(mentionOf),
    })),
    loadsScripts: within('CfgMods').some((mod) => findClass(mod, 'defs')),
  };
}

/** Public, and not hidden from Zeus on purpose. */
function isShown(each: ConfigClass): boolean {
  const valueOf = (name: string) => numberOf(findValue(each, name));
  return valueOf('scope') === PUBLIC && (valueOf('scopeCurator') ?? PUBLIC) === PUBLIC;
}

/** Reads words, not grammar, since the games accept tables that are not well formed. */
export function stringtableKeys({ path, text }: Pick<Source, 'path' | 'text'>): string[] {
  const matches = text.matchAll(extensionOf(path) === 'xml' ? XML_KEY : CSV_KEY);
  return Array.from(matches, ([, key]) => key ?? []).flat();
}
