import { asWarning } from '../../base/problem';
import type { Project } from '../../context/project';
import { rewriteText } from '../../files/text-file';
import { MappedText } from '../../formats/rv-preprocessor/mapped-text';
import { applyEdits } from '../../formats/text/edits';
import { loadGamePaths } from '../../materials/game-paths/load';
import { setTexture } from '../../materials/rvmat/edit';
import { readConfigFile } from '../../materials/rvmat/file';
import { parseMaterial } from '../../materials/rvmat/material';
import { parseProcedural } from '../../materials/rvmat/procedural';
import { type MapRole, roleOfFile } from '../../materials/rvmat/shaders';
import { checkTemplate, fixedValues } from '../../materials/templates/check';
import { parseTemplate, TEMPLATE_EXTENSION } from '../../materials/templates/template';
import type { AssetType } from '../asset-type';
import { Collector, type GameName } from '../game/collector';
import { rewriteConfigNames } from '../game/config-text';
import { ConfigSource, expandConfig } from '../game/expand-config';
import { checkName, conversionFix } from '../game/game-names';
import { type Reader, scanCode, withoutFollowOnErrors } from '../game/scan-code';
import { wrongStage } from '../game/wrong-stage';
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
      const { stages, surfaceInfo, diagnostics } = parseMaterial(text, true);
      found.reportParsed(lacksHeader ? withoutFollowOnErrors(text, diagnostics) : diagnostics);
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
    const map = stage.role && maps.find((each) => roleOfFile(each) === stage.role);
    const isFree = stage.procedural !== undefined || !stage.texture?.value;
    return map && isFree ? setTexture(material, stage, paths.gamePathOf(map)) : [];
  });
  return edits.length > 0 ? [rewriteText(file, applyEdits(file.text, edits))] : [];
}
