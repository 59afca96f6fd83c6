import type { Diagnostic } from '../../base/problem';
import type { Project } from '../../context/project';
import { nameOf } from '../../files/path';
import { parseConfig } from '../../formats/rv-config/parse';
import type { ConfigFile } from '../../materials/rvmat/file';
import type { AssetType, Scan } from '../asset-type';
import { CodeNames } from '../game/code-names';
import { problemsOf, readConfig, respellConfig } from '../game/config-text';
import { GameNames } from '../game/game-names';
import { findLiterals } from '../game/literals';

export const configType: AssetType = {
  name: 'config',
  extensions: ['cpp', 'hpp'],
  fileNames: /^(config\.bin|description\.ext)$|\.(h|inc)$/i,
  text: true,
  standalone: true,
  scan: (project, path) => scanCode(project, path, true),
  respell: respellConfig,
};

/** A script builds paths in ways that cannot be checked, but those it spells out follow a move. */
export const scriptType: AssetType = {
  name: 'script',
  extensions: ['sqf'],
  fileNames: /\.(c|fsm|imageset|layout|sqs)$/i,
  text: true,
  standalone: true,
  scan: (project, path) => scanCode(project, path, false),
  respell: respellConfig,
};

async function scanCode(project: Project, path: string, mayBeConfig: boolean): Promise<Scan> {
  const file = await readConfig(project, path);
  const { literals, isProgram } = findLiterals(file.text);
  const isMain = /^config\.(cpp|bin)$/i.test(nameOf(path));
  const isConfig = mayBeConfig && (!isProgram || (isMain && /\bCfgPatches\b/i.test(file.text)));
  const names = await GameNames.of(project);
  const code = new CodeNames(project, path, names, isConfig);
  for (const literal of literals) await code.add(literal);
  const syntax = isConfig && isMain ? syntaxOf(file) : [];
  return {
    references: names.references,
    folders: code.folders,
    problems: isConfig ? problemsOf(file, [...syntax, ...names.diagnostics]) : [],
  };
}

/** A macro can stand for any text, so only a config without them can be shown not to parse. */
function syntaxOf({ text, binarised }: ConfigFile): readonly Diagnostic[] {
  const hasMacros = /^[ \t]*#[ \t]*(include|if|define[ \t]+\w+(\(|[ \t]+[^\s\d/]))/m.test(text);
  return hasMacros || binarised ? [] : parseConfig(text).diagnostics;
}
