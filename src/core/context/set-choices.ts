// What a person has chosen for a texture set, as `packwright.json` keeps it.
import * as z from 'zod/mini';
import { getOrCreate } from '../base/collections';
import { folderOf, foldName, joinPath, nameOf, relativePath, resolvePath } from '../files/path';

/** What a PBR export can say about a surface. */
// prettier-ignore
export const ROLES = ['colour', 'opacity', 'normal', 'roughness', 'metal', 'specular', 'occlusion'] as const;
export type Role = (typeof ROLES)[number];

export const CHANNELS = ['rgb', 'r', 'g', 'b', 'a'] as const;
export type Channel = (typeof CHANNELS)[number];

const fraction = z.number().check(z.refine((n) => n >= 0 && n <= 1, 'must be from 0 to 1'));

const assignment = z.object({
  image: z.string().check(z.minLength(1, 'must be a path'), z.describe('From the set’s folder.')),
  channel: z.optional(z.enum(CHANNELS)),
  invert: z.optional(z.boolean()),
});

export const setChoicesSchema = z.object({
  template: z.optional(z.string()),
  normals: z.optional(z.enum(['directx', 'opengl'])),
  specularBase: z.optional(fraction),
  specularMetal: z.optional(fraction),
  maps: z
    .optional(z.record(z.string().check(z.regex(/^\w+$/)), z.nullable(assignment)))
    .check(
      z.describe(
        `Images by role (${ROLES.join(', ')}) or by a texture’s suffix. Null leaves a role empty.`,
      ),
    ),
});

export type SetChoices = z.infer<typeof setChoicesSchema>;
export type Assignment = z.infer<typeof assignment>;

/** By the set's folder and name, such as `data/crate`. */
export type ChoicesBySet = Readonly<Record<string, SetChoices>>;

const idOf = (key: string) => foldName(resolvePath('', key) ?? '');
const keysById = new WeakMap<ChoicesBySet, Map<string, string>>();

/** The key under which a set's choices are kept, in any letter case and with either slash. */
function keyOfSet(sets: ChoicesBySet | undefined, stem: string): string | undefined {
  if (!sets) return undefined;
  const index = () => new Map(Object.keys(sets).map((key) => [idOf(key), key]));
  return getOrCreate(keysById, sets, index).get(idOf(stem));
}

export function choicesOf(sets: ChoicesBySet | undefined, stem: string): SetChoices {
  const key = keyOfSet(sets, stem);
  return (key !== undefined && sets?.[key]) || {};
}

/** The choices with those of these sets changed. A set that is left without any is dropped. */
export function withSetChoices(
  sets: ChoicesBySet | undefined,
  stems: readonly string[],
  change: (old: SetChoices, stem: string) => SetChoices,
): ChoicesBySet | undefined {
  const changed = { ...sets };
  for (const stem of stems) {
    const key = keyOfSet(sets, stem) ?? stem;
    const old = sets?.[key] ?? {};
    changed[key] = { ...old, ...change(old, stem) };
  }
  const kept = Object.entries(changed).filter(([, own]) => JSON.stringify(own) !== '{}');
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** The choices after a move. `follow` says where a path from the root has gone. */
export async function choicesAfter(
  { template, sets }: { readonly template?: string; readonly sets?: ChoicesBySet },
  follow: (path: string) => Promise<string>,
): Promise<{ template?: string; sets?: ChoicesBySet }> {
  const moved = Object.entries(structuredClone(sets ?? {})).map(async ([key, choices]) => {
    const stem = resolvePath('', key) ?? key;
    const [from, to] = [folderOf(stem), await follow(folderOf(stem))];
    if (choices.template) choices.template = await follow(choices.template);
    for (const chosen of Object.values(choices.maps ?? {})) {
      const old = chosen && resolvePath(from, chosen.image);
      const path = old && (await follow(old));
      if (path && path !== resolvePath(to, chosen.image)) chosen.image = relativePath(to, path);
    }
    return [from === to ? key : joinPath(to, nameOf(stem)), choices] as const;
  });
  return {
    template: template && (await follow(template)),
    sets: sets && Object.fromEntries(await Promise.all(moved)),
  };
}
