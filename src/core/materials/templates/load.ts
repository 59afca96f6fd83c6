import type { Problem } from '../../base/problem';
import type { Project } from '../../context/project';
import { extensionOf } from '../../files/path';
import { encodingProblems, readTextFile, type TextFile } from '../../files/text-file';
import { locate } from '../../formats/text/lines';
import { BUILT_IN_TEMPLATES } from './built-in';
import { checkTemplate } from './check';
import { parseTemplate, type Template, TEMPLATE_EXTENSION } from './template';

export interface LoadedTemplate extends Template {
  /** A built-in template's name, or a file's path. */
  readonly name: string;
  readonly problems: readonly Problem[];
}

export function builtInTemplate(name: string): LoadedTemplate | undefined {
  const builtIn = BUILT_IN_TEMPLATES.find((template) => template.name === name.toLowerCase());
  return builtIn && templateFromText(builtIn.name, builtIn.text);
}

export function templateFromText(name: string, text: string): LoadedTemplate {
  const template = parseTemplate(text);
  const problems = locate(name, text, checkTemplate(template));
  return { ...template, name, problems };
}

export function templateFromFile(file: TextFile): LoadedTemplate {
  const template = templateFromText(file.path, file.text);
  return { ...template, problems: [...encodingProblems(file), ...template.problems] };
}

/** A built-in template by its name, or one of the project's by its path. */
export async function loadTemplate(project: Project, name: string): Promise<LoadedTemplate> {
  return builtInTemplate(name) ?? templateFromFile(await readTextFile(project.fs, name));
}

export function isTemplateFile(path: string): boolean {
  return extensionOf(path) === TEMPLATE_EXTENSION;
}
