import { asWarning, type Diagnostic, type Fix } from '../../base/problem';
import type { Project } from '../../context/project';
import { folderOf, joinPath, nameOf, withoutExtension } from '../../files/path';
import { rewriteText } from '../../files/text-file';
import { MappedText } from '../../formats/rv-preprocessor/mapped-text';
import { applyEdits } from '../../formats/text/edits';
import { loadGamePaths } from '../../materials/game-paths/load';
import type { GamePaths } from '../../materials/game-paths/resolve';
import { checkMaterial } from '../../materials/rvmat/check';
import { setTexture } from '../../materials/rvmat/edit';
import { readConfigFile } from '../../materials/rvmat/file';
import { parseMaterial } from '../../materials/rvmat/material';
import { parseProcedural } from '../../materials/rvmat/procedural';
import {
  MAP_KINDS,
  type MapRole,
  mapSuffixOf,
  roleOfFile,
  suitsRole,
} from '../../materials/rvmat/shaders';
import { checkTemplate, fixedValues } from '../../materials/templates/check';
import { parseTemplate, TEMPLATE_EXTENSION } from '../../materials/templates/template';
import { fileNameIn } from '../../packs/resolve/find-path';
import type { AssetType } from '../asset-type';
import { Collector, type GameName } from '../game/collector';
import { rewriteConfigNames } from '../game/config-text';
import { ConfigSource, expandConfig } from '../game/expand-config';
import { checkName, conversionFix, formatGamePath } from '../game/game-names';
import { type Reader, scanCode, withoutFollowOnErrors } from '../game/scan-code';
import { withoutNotes } from './config';

const UNCONVERTED =
  'Materials name source images that have no PAA. The game loads only PAA, so the build must convert them.';

const [WHOLE, PARTIAL] = [readerOf(false), readerOf(true)];

export const materialType: AssetType = {
  name: 'material',
  extensions: ['rvmat'],
  text: true,
  hasGameNames: true,
  expand: (project, path) => expandConfig(project, path),
  async scan(project, path) {
    const expansion = await expandConfig(project, path);
    const reader = expansion.outcome === 'complete' ? WHOLE : PARTIAL;
    return scanCode(await loadGamePaths(project), expansion, reader);
  },
  rewriteNames: rewriteConfigNames,
  addMaps,
};

export const templateType: AssetType = {
  name: 'template',
  extensions: [TEMPLATE_EXTENSION],
  text: true,
  standalone: true,
  hasGameNames: true,
  async scan(project, path) {
    const source = await ConfigSource.read(project, path, false);
    const template = parseTemplate(source.text);
    const found = new Collector(await loadGamePaths(project), path, MappedText.of(source));
    for (const { value: target, span, label } of fixedValues(template)) {
      const isPath = /[\\/]/.test(target) && !/[<>|]/.test(target) && !parseProcedural(target);
      if (isPath) checkName(found, { target, span, label, source });
    }
    const { references, problems } = found.scan;
    // The game never loads a template, so nothing in one is an error.
    const warnings = problems.map(asWarning);
    const faults = checkTemplate(template).map((fault) => source.locate(fault));
    return { references, problems: [...source.encodingProblems, ...faults, ...warnings] };
  },
  rewriteNames: rewriteConfigNames,
};

function readerOf(lacksHeader: boolean): Reader {
  return {
    language: 'config',
    standing: 'loaded',
    weigh: withoutNotes,
    parse(found, _, text) {
      const material = parseMaterial(text, true);
      const { stages, surfaceInfo, diagnostics } = material;
      found.reportParsed(lacksHeader ? withoutFollowOnErrors(text, diagnostics) : diagnostics);
      // The missing header may define the class.
      const faults = checkMaterial(material);
      found.reportParsed(faults.filter(({ code }) => !lacksHeader || code !== 'missing-texgen'));
      const taken = new Set<number>();
      const slots = [
        ...stages,
        { name: 'surfaceInfo', texture: surfaceInfo, role: undefined, procedural: undefined },
      ];
      for (const { name: label, texture, procedural, role } of slots) {
        // A value without quotes is read as in a config, and a stage may inherit its texture.
        if (!texture || text[texture.span.start - 1] !== '"' || taken.has(texture.span.start))
          continue;
        taken.add(texture.span.start);
        if (!procedural) checkSlot(found, found.nameAt(texture.span, label), role);
      }
      return taken;
    },
  };
}

function checkSlot(found: Collector, name: GameName, role: MapRole | undefined): void {
  const resolution = checkName(found, name);
  if (resolution.kind !== 'file' && resolution.kind !== 'game') return;
  const path = resolution.kind === 'file' ? resolution.path : undefined;
  const misplaced = role && wrongStage(found.paths, name, { role, material: found.owner, path });
  if (misplaced) found.report(name, misplaced);
  else if (path !== undefined && /\.(tga|png)$/i.test(path)) {
    const message = `The game loads only PAA, and ${path} has not been converted.`;
    const fixes = [conversionFix(path)];
    found.report(name, {
      code: 'needs-conversion',
      severity: 'info',
      message,
      fixes,
      cause: UNCONVERTED,
    });
  }
}

async function addMaps(project: Project, path: string, maps: readonly string[]) {
  const file = await readConfigFile(project.fs, path);
  if (file.binarised) return [];
  const material = parseMaterial(file.text);
  const paths = await loadGamePaths(project);
  const edits = material.stages.flatMap((stage) => {
    // A set's colour map goes on the model, and Multi's layers are not the set's.
    const role = stage.role === 'color' || stage.layer !== undefined ? undefined : stage.role;
    const map = role && maps.find((each) => roleOfFile(each) === role);
    const isFree = stage.procedural !== undefined || !stage.texture?.value;
    return map && isFree ? setTexture(material, stage, paths.gamePathOf(map)) : [];
  });
  return edits.length > 0 ? [rewriteText(file, applyEdits(file.text, edits))] : [];
}

/** Pictures of any kind. In most stages one may serve as detail, a decal or the sky. */
const PICTURES: readonly MapRole[] = ['color', 'mask', 'tint', 'subsurface'];

/** The maps of other kinds that work in a stage, where those are not the pictures. */
const ALSO_TAKEN: Partial<Record<MapRole, readonly MapRole[]>> = {
  normal: [],
  ambientShadow: [],
  specular: [],
  detailSpecular: ['specular', 'detail'],
  color: ['tint', 'subsurface', 'macro', 'detail'],
  mask: [...PICTURES, 'macro'],
  tint: [...PICTURES, 'macro'],
  subsurface: [...PICTURES, 'macro'],
};

interface StageUse {
  readonly role: MapRole;
  readonly material: string;
  /** The file that is named, if it is in the project. */
  readonly path?: string;
}

function wrongStage(paths: GamePaths, texture: GameName, use: StageUse): Diagnostic | undefined {
  const { target, label } = texture;
  const { role } = use;
  const fileName = fileNameIn(target);
  const actual = mapOf(fileName, role);
  if (actual === undefined) return undefined;

  const own = ownMap(paths, use);
  // A path that resolves is only changed unasked under a prefix that is certain.
  const manual = paths.prefixOf(folderOf(own ?? '')).standing !== 'declared';
  const fix: Fix = own
    ? { kind: 'rewrite', label: `Use ${own}`, text: formatGamePath(paths, texture, own), manual }
    : {
        kind: 'rewrite',
        label: 'Use the neutral value',
        text: MAP_KINDS[role].neutral,
        manual: true,
      };
  const wanted = MAP_KINDS[role].label.toLowerCase();
  return {
    code: 'wrong-stage',
    severity: 'warning',
    message: `${label} takes the ${wanted} map, but ${fileName} is the ${actual} map.`,
    suggestion: own,
    fixes: [fix],
  };
}

/** What kind of map the file is, if that is not one for this stage. */
function mapOf(fileName: string, stage: MapRole): string | undefined {
  const [role, suffix] = [roleOfFile(fileName), mapSuffixOf(fileName)];
  // `_ca` marks any picture with alpha, and `_dtsmdi` holds a detail map too.
  const fits = suffix === 'ca' || (suffix === 'dtsmdi' && stage === 'detail');
  if (!role || fits || suitsRole(fileName, stage)) return undefined;
  const isTaken = (ALSO_TAKEN[stage] ?? PICTURES).includes(role);
  return isTaken ? undefined : MAP_KINDS[role].label.toLowerCase();
}

/** The stage's map in the set of the file that is there, or else in the set named like the material. */
function ownMap(paths: GamePaths, { role, path, material }: StageUse): string | undefined {
  const named = path && joinPath(folderOf(path), nameOf(path).replace(/(_ti)?_[^_]+$/i, ''));
  for (const set of named ? [named, withoutExtension(material)] : [withoutExtension(material)]) {
    for (const ending of MAP_KINDS[role].suffixes.flatMap((s) => [`_${s}.png`, `_${s}.tga`])) {
      // Naming the source image finds its PAA first.
      const found =
        role === 'environment' ? undefined : paths.resolve(paths.gamePathOf(set + ending));
      if (found?.kind === 'file') return found.path;
    }
  }
  return undefined;
}
