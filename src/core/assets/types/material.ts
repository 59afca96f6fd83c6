import { encodingProblems, readTextFile } from '../../files/text-file';
import { locate } from '../../formats/text/lines';
import { parseMaterial } from '../../materials/rvmat/material';
import type { MapRole } from '../../materials/rvmat/shaders';
import { parseProcedural } from '../../materials/rvmat/procedural';
import { checkTemplate, fixedValues } from '../../materials/templates/check';
import { parseTemplate, TEMPLATE_EXTENSION } from '../../materials/templates/template';
import type { AssetType } from '../asset-type';
import { CodeNames } from '../game/code-names';
import { problemsOf, readConfig, respellConfig } from '../game/config-text';
import { conversionFix, GameNames } from '../game/game-names';
import { findLiterals } from '../game/literals';
import { wrongStage } from '../game/wrong-stage';
import type { WrittenName } from '../relative-references';

interface Slot extends WrittenName {
  readonly role?: MapRole;
}

export const materialType: AssetType = {
  name: 'material',
  extensions: ['rvmat'],
  text: true,
  async scan(project, path) {
    const file = await readConfig(project, path);
    const { stages, surfaceInfo, diagnostics } = parseMaterial(file.text);
    // By where each starts, since a stage that inherits its texture shares it.
    const slots = new Map<number, Slot>();
    for (const { name: label, texture, procedural, role } of stages) {
      if (!texture || procedural || slots.has(texture.span.start)) continue;
      const { value: target, span } = texture;
      slots.set(span.start, { target, span, label, role });
    }
    if (surfaceInfo) {
      const { value: target, span } = surfaceInfo;
      slots.set(span.start, { target, span, label: 'surfaceInfo' });
    }

    const names = await GameNames.of(project);
    for (const slot of slots.values()) {
      if (file.text[slot.span.start - 1] === '"') await checkSlot(names, path, slot);
      else await addUnquoted(new CodeNames(project, path, names, true), slot);
    }
    const problems = problemsOf(file, [...diagnostics, ...names.diagnostics]);
    return { references: names.references, problems };
  },
  respell: respellConfig,
};

export const templateType: AssetType = {
  name: 'template',
  extensions: [TEMPLATE_EXTENSION],
  text: true,
  standalone: true,
  async scan(project, path) {
    const file = await readTextFile(project.fs, path);
    const template = parseTemplate(file.text);
    const names = await GameNames.of(project);
    for (const { value: target, span, label } of fixedValues(template)) {
      const isPath = /[\\/]/.test(target) && !/[<>|]/.test(target) && !parseProcedural(target);
      if (isPath) await names.check({ target, span, label });
    }
    // The game never loads a template, so nothing in one is an error.
    const warnings = names.diagnostics.map((each) => ({ ...each, severity: 'warning' as const }));
    const faults = locate(path, file.text, [...checkTemplate(template), ...warnings]);
    return { references: names.references, problems: [...encodingProblems(file), ...faults] };
  },
  respell: respellConfig,
};

async function checkSlot(names: GameNames, material: string, name: Slot): Promise<void> {
  const { role } = name;
  const resolution = await names.check(name);
  if (resolution.kind !== 'file' && resolution.kind !== 'game') return;
  const path = resolution.kind === 'file' ? resolution.path : undefined;
  const misplaced = role && wrongStage(names, name, { role, material, path });
  if (misplaced) names.report(name, misplaced);
  else if (path !== undefined && /\.(tga|png)$/i.test(path)) {
    const message = `The game loads only PAA, and ${path} has not been converted.`;
    const fixes = [conversionFix(path)];
    names.report(name, { code: 'needs-conversion', severity: 'warning', message, fixes });
  }
}

/** A value without quotes may be a macro, so it is read as in a config. */
async function addUnquoted(code: CodeNames, { target, span, label }: Slot): Promise<void> {
  for (const literal of findLiterals(target).literals) {
    const [start, end] = [span.start + literal.span.start, span.start + literal.span.end];
    await code.add({ ...literal, key: label, span: { start, end } });
  }
}
