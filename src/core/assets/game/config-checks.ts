// What can be wrong with the classes of one config that parses.
import { LIMITS } from '../../base/limits';
import { type Diagnostic, placeOf } from '../../base/problem';
import { nameOf } from '../../files/path';
import { MAX_DIAGNOSTICS } from '../../formats/rv-config/scanner';
import {
  type Config,
  type ConfigClass,
  type ConfigEntry,
  headOf,
} from '../../formats/rv-config/tree';
import type { Collector } from './collector';
import { classesIn } from './config-names';

/** A class as far as it has been read. */
interface Scope {
  readonly entry: ConfigEntry;
  readonly parent?: Scope;
  readonly outer?: Scope;
  /** By name in lower case. */
  classes?: Map<string, Scope>;
}

const UNUSED = 'Classes are declared with "class X;", and nothing inherits from them.';
const OTHER_CASE = 'Parents are spelt in another letter case than their classes.';

/** Where a header is lacking, it may define any class and decide any condition. */
export function checkClasses(found: Collector, config: Config, isComplete: boolean): void {
  // What is binarised has passed its builder, and its text is nobody's to change.
  const isText = !/\.bin$/i.test(found.owner);
  if (isText) {
    found.reportParsed(
      config.repeats.map(({ name, first, span }) => ({
        code: 'duplicate-member',
        severity: isComplete ? 'error' : 'warning',
        message: `${name} is defined already in this class, at ${placeOf(found.locate(first))}. The game stops with "Member already defined".`,
        span,
        target: name,
      })),
    );
  }
  if (!isComplete) return;
  if (isText) found.reportParsed(inheritanceFaults(config.root));
  if (/^config\./i.test(nameOf(found.owner)) && classesIn(config.root, 'cfgpatches').length === 0) {
    const message = 'There is no class in CfgPatches, so the game ignores this whole config.';
    found.note({ code: 'no-patches', severity: 'info', file: found.owner, message });
  }
}

function inheritanceFaults(root: ConfigClass): Diagnostic[] {
  const errors: Diagnostic[] = [];
  const notes: Diagnostic[] = [];
  const unused = new Set<ConfigEntry>();

  const parentOf = (child: ConfigClass, outer: Scope) => {
    const { name, parent: target } = child;
    if (target === undefined) return undefined;
    const parent = lookUp(outer, target.toLowerCase());
    const span = headOf(child);
    if (!parent) {
      const message = `${name} inherits from ${target}, which is not defined before it, so the game does not start. Define it, or declare it with "class ${target};", earlier in this config.`;
      errors.push({ code: 'undefined-base', severity: 'error', message, span, target });
    } else if (parent !== outer && parent.entry.name !== target) {
      const suggestion = parent.entry.name;
      const message = `The parent ${target} is spelt ${suggestion} where it is defined.`;
      notes.push({
        code: 'case-mismatch',
        severity: 'info',
        message,
        span,
        target,
        suggestion,
        cause: OTHER_CASE,
      });
    }
    if (parent) unused.delete(parent.entry);
    return parent;
  };
  const visit = ({ entries }: ConfigClass, outer: Scope) => {
    for (const entry of entries) {
      if (entry.kind !== 'class' && entry.kind !== 'external') continue;
      const key = entry.name.toLowerCase();
      if (entry.kind === 'external' && outer.classes?.has(key)) continue;
      const parent = entry.kind === 'class' ? parentOf(entry, outer) : undefined;
      const scope = { entry, parent, outer };
      (outer.classes ??= new Map()).set(key, scope);
      if (entry.kind === 'class') visit(entry, scope);
      else unused.add(entry);
    }
  };
  visit(root, { entry: root });

  for (const { name: target, span } of unused) {
    const message = `${target} is declared, and nothing inherits from it.`;
    notes.push({ code: 'unused-class', severity: 'info', message, span, target, cause: UNUSED });
  }
  return [...errors, ...notes].slice(0, MAX_DIAGNOSTICS);
}

/**
 * Looks in a class and in what it inherits, and then likewise in each class around it. Past the
 * limit of depth, the class is taken to be there, and `from` stands for it.
 */
function lookUp(from: Scope, name: string): Scope | undefined {
  for (let around: Scope | undefined = from; around; around = around.outer) {
    let depth = 0;
    for (let scope: Scope | undefined = around; scope; scope = scope.parent) {
      const found = scope.classes?.get(name);
      if (found) return found;
      if (++depth > LIMITS.depth) return from;
    }
  }
  return undefined;
}
