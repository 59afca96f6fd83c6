// What is wrong with a material that parses. The game reads past all of it, so nothing is an error.
import { groupBy } from '../../base/collections';
import type { Diagnostic, Span } from '../../base/problem';
import type { ProblemCode } from '../../base/problem-codes';
import { count } from '../../base/wording';
import {
  type ConfigClass,
  type ConfigEntry,
  findValue,
  numberOf,
  ownClass,
  ownProperty,
} from '../../formats/rv-config/tree';
import { COLOR_KEYS, type Material, STAGE_NAME, written } from './material';
import {
  MATERIAL_KEYS,
  PIXEL_SHADERS,
  STAGE_KEYS,
  TRANSFORM_KEYS,
  VERTEX_SHADERS,
  type Vocabulary,
} from './spelling';

const TEXGEN_NAME = /^TexGen\d+$/i;

/** Files are not looked for. */
export function checkMaterial({ config: { root, text } }: Material): Diagnostic[] {
  const classes = root.entries
    .filter((entry) => entry.kind === 'class')
    .filter(({ name }) => STAGE_NAME.test(name) || TEXGEN_NAME.test(name));
  const transforms = classes.flatMap((each) => ownClass(each, 'uvTransform') ?? []);
  return [
    ...misspeltShader(root, 'PixelShaderID', PIXEL_SHADERS),
    ...misspeltShader(root, 'VertexShaderID', VERTEX_SHADERS),
    ...misspeltKeys(text, root, MATERIAL_KEYS),
    ...classes.flatMap((each) => misspeltKeys(text, each, STAGE_KEYS)),
    ...transforms.flatMap((each) => misspeltKeys(text, each, TRANSFORM_KEYS)),
    ...repeats(text, classes),
    ...COLOR_KEYS.flatMap((key) => badColor(root, key)),
    ...classes.flatMap((each) => missingTexGen(root, each)),
  ];
}

function misspeltShader(root: ConfigClass, key: string, known: Vocabulary): Diagnostic[] {
  const name = written(findValue(root, key));
  const meant = name && known.meantBy(name.value);
  if (!name || !meant) return [];
  const message = `The game has no shader "${name.value}". Did you mean ${meant}?`;
  return [respelling('misspelt-shader', message, name.span, name.value, meant)];
}

function misspeltKeys(text: string, owner: ConfigClass, known: Vocabulary): Diagnostic[] {
  return owner.entries.flatMap((entry) => {
    if (known.has(entry.name)) return [];
    // Only a class has a number, as in `Stage1`.
    const stem = entry.kind === 'class' ? entry.name.replace(/\d+$/, '') : entry.name;
    const meantStem = known.meantBy(stem);
    if (!meantStem || isParent(owner, entry)) return [];
    const meant = meantStem + entry.name.slice(stem.length);
    // With the right key beside it, the other is a spare, as `diffuse2` or `emissive` often is.
    if (ownProperty(owner, meant) ?? ownClass(owner, meant)) return [];
    const message = `The game does not read "${entry.name}". Its own spelling is ${meant}.`;
    return respelling('misspelt-key', message, nameSpanOf(text, entry), entry.name, meant);
  });
}

/** A class that others inherit from may have any name. */
function isParent({ entries }: ConfigClass, { name }: ConfigEntry): boolean {
  return entries.some(
    (entry) => entry.kind === 'class' && entry.parent?.toLowerCase() === name.toLowerCase(),
  );
}

function repeats(text: string, classes: readonly ConfigClass[]): Diagnostic[] {
  const namesakes = groupBy(classes, ({ name }) => name.toLowerCase());
  return [...namesakes.values()].flatMap((same) =>
    same.slice(1).map((repeat) => {
      const message = `${repeat.name} is defined more than once, and only one can count. Renumber or remove the others.`;
      return warning('repeated-stage', message, nameSpanOf(text, repeat), repeat.name);
    }),
  );
}

function badColor(root: ConfigClass, key: string): Diagnostic[] {
  const { name = key, value } = ownProperty(root, key) ?? {};
  if (!value) return [];
  const length = value.kind === 'array' ? value.items.length : 1;
  // A word may be a macro of a header that is missing.
  const items = value.kind === 'array' ? value.items : [value];
  if (length === 4 || items.some(({ kind }) => kind === 'bare')) return [];
  const message = `${name} has ${count(length, 'value')}, but a colour takes four: red, green, blue and alpha.`;
  return [warning('bad-colour', message, value.span, name)];
}

function missingTexGen(root: ConfigClass, stage: ConfigClass): Diagnostic[] {
  const value = ownProperty(stage, 'texGen')?.value;
  const number = numberOf(value);
  const target = `TexGen${String(number)}`;
  if (!value || number === undefined || ownClass(root, target)) return [];
  const message = `${stage.name} takes its UV mapping from ${target}, but the material has no such class.`;
  return [warning('missing-texgen', message, value.span, target)];
}

function nameSpanOf(text: string, { kind, name, span }: ConfigEntry): Span {
  const start = kind === 'property' ? span.start : text.indexOf(name, span.start + 'class'.length);
  return { start, end: start + name.length };
}

function warning(code: ProblemCode, message: string, span: Span, target: string): Diagnostic {
  return { code, severity: 'warning', message, span, target };
}

/** The fix is manual, since it changes how the material looks in the game. */
function respelling(
  code: ProblemCode,
  message: string,
  span: Span,
  target: string,
  meant: string,
): Diagnostic {
  const edits = [{ ...span, text: meant }];
  return {
    ...warning(code, message, span, target),
    suggestion: meant,
    fixes: [{ kind: 'edit', label: `Write ${meant}`, edits, manual: true }],
  };
}
