import { foldName, nameOf, withoutExtension } from '../../files/path';
import { findValue, ownClass } from '../../formats/rv-config/tree';
import { applyEdits, type TextEdit } from '../../formats/text/edits';
import { isGameData } from '../game-paths/game-path';
import { findTextureSets, type SetImage } from '../generate/texture-sets';
import { parseMaterial, type Stage } from '../rvmat/material';
import { MAP_KINDS } from '../rvmat/shaders';
import { ACCEPTED_EXTENSIONS, suffixesFor } from './built-in';
import { printPlaceholder } from './template';

/**
 * Turns a material into a template, and changes nothing but its textures. The maps of its own set
 * become placeholders with neutral defaults. What other stages hold, be it a procedural or a shared
 * texture, becomes their default.
 */
export function templateFromMaterial(path: string, text: string): string {
  const { config, stages } = parseMaterial(text);
  const ownImages = ownImagesOf(path, stages);
  const edits = new Map<number, TextEdit>();
  for (const stage of stages) {
    const stageClass = ownClass(config.root, stage.name);
    const span = stageClass && findValue(stageClass, 'texture')?.span;
    const image = ownImages.find((own) => own.path === pathOf(stage));
    const placeholder = placeholderFor(stage, image);
    // Stages that inherit their texture share its span.
    if (span && placeholder && !edits.has(span.start)) {
      edits.set(span.start, { ...span, text: placeholder });
    }
  }
  return applyEdits(text, [...edits.values()]);
}

function placeholderFor(stage: Stage, image: SetImage | undefined): string | undefined {
  const { role, layer, texture } = stage;
  if (role === 'environment') return undefined;
  const kind = role && MAP_KINDS[role];
  const fallback = (image && kind ? kind.neutral : texture?.value) ?? '';
  // Where the shader is unknown, only the file's own suffix tells what the stage is for.
  const suffixes = role ? suffixesFor({ role, layer }) : image ? [image.suffix] : [];
  if (suffixes.length === 0 || /[<>|]/.test(fallback)) return undefined;
  return printPlaceholder({ suffixes, extensions: ACCEPTED_EXTENSIONS, fallback });
}

/** The set that is named like the material, or else the one that it uses most. Multi's layers are shared. */
function ownImagesOf(path: string, stages: readonly Stage[]): readonly SetImage[] {
  const sets = findTextureSets(
    stages
      .filter(({ layer }) => layer === undefined)
      .map(pathOf)
      .filter((file) => !isGameData(file)),
  );
  const name = foldName(withoutExtension(nameOf(path)));
  const [largest] = sets.toSorted((a, b) => b.images.length - a.images.length);
  return (sets.find((set) => foldName(set.name) === name) ?? largest)?.images ?? [];
}

function pathOf({ texture }: Stage): string {
  return texture?.value.replaceAll('\\', '/') ?? '';
}
