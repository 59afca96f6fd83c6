import type { Diagnostic } from '../../base/problem';
import { allProperties, type Config, numberOf } from '../../formats/rv-config/tree';
import { locate } from '../../formats/text/lines';
import type { Material } from '../rvmat/material';

const MAX_FAULTS = 3;
const NUMERIC = /^(ambient|diffuse|forcedDiffuse|emmisive|specular|specularPower|aside|up|pos)$/i;

/** The first few things in a material's text that could not be read, with their lines. */
export function faultsOf({ config, diagnostics }: Material): string[] {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const faults = [...errors, ...unevaluated(config)].slice(0, MAX_FAULTS);
  return locate('', config.text, faults).map(({ line = 1, message }) => `Line ${line}: ${message}`);
}

function* unevaluated({ root, text }: Config): Generator<Diagnostic> {
  for (const [{ name, value }] of allProperties(root)) {
    if (!NUMERIC.test(name)) continue;
    const items = value.kind === 'array' ? value.items : [value];
    const span = items.find((item) => numberOf(item) === undefined)?.span;
    if (!span || span.start === span.end) continue;
    const message = `${text.slice(span.start, span.end)} is not a plain number, so a default is shown.`;
    yield { code: 'syntax', severity: 'info', message, span };
  }
}
