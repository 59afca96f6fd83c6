import { packfile } from '.';
import type { Diagnostic } from '../../../base/problem';
import { nameOf } from '../../../files/path';
import {
  itemsOf,
  type JsonNode,
  propertiesOf,
  spanOf,
  stringOf,
} from '../../../formats/json/parse';
import { layoutAt, spansLines } from '../../../formats/json/surroundings';
import type { Dialect } from '../../dialect';
import type { PackText } from '../../reader';
import { unsupported } from '../building-blocks/editing';
import { nameAt } from '../building-blocks/json-assets';
import { documentOf } from '../building-blocks/reading';

const STARTS_WITH_FILE = /^\s*\{\s*"[^"]+\.\w+"\s*:/;
const FILE_NAME = /^[^:@*]*[^:@*/.]\.[a-z][a-z\d]{0,7}$/i;
/** Bundlers and linters write maps of the same shape about source code. */
const CODE_FILE = /\.([cm]?[jt]sx?|s?css|vue|svelte|html|py)$/i;

/** What fast-assets once read: its dependencies or its redirects, without a key around them. */
export const unwrappedPackfile: Dialect = {
  ...packfile,
  detect: (source, project) =>
    STARTS_WITH_FILE.test(source.text) &&
    sectionOf(source) !== undefined &&
    namesIn(source.json.root).some((name) => project.typeNameOf(name) !== undefined),
  parse(source) {
    const { root, diagnostics } = source.json;
    const properties = propertiesOf(root);
    const document = documentOf([], root ? [oldForm(source, root)] : diagnostics);
    return sectionOf(source) === 'redirect'
      ? {
          ...document,
          redirects: properties.map(({ key, value }) => ({ from: nameAt(key), to: nameAt(value) })),
        }
      : {
          ...document,
          dependencies: properties.map(({ key, value }) => ({
            owner: nameAt(key),
            needs: itemsOf(value).map(nameAt),
          })),
        };
  },
  editAssets: refuse,
  editLinks: refuse,
};

function refuse(): never {
  throw unsupported('This file is in an old form. Apply its fix in Problems first.');
}

function namesIn(root: JsonNode | undefined): string[] {
  return propertiesOf(root).flatMap(({ name, value }) => [
    name,
    ...(value.type === 'array' ? itemsOf(value) : [value]).map((item) => stringOf(item) ?? ''),
  ]);
}

function sectionOf({ path, json }: PackText): 'dependencies' | 'redirect' | undefined {
  const isAsset = (name: string) => FILE_NAME.test(name) && !CODE_FILE.test(name);
  if (json.diagnostics.length > 0 || !namesIn(json.root).every(isAsset)) return undefined;
  const values = propertiesOf(json.root).map(({ value }) => value);
  if (values.every(({ type }) => type === 'array'))
    return values.some((list) => itemsOf(list).length > 0) ? 'dependencies' : undefined;
  // A table of hashed file names looks just the same, so only the file's name can tell.
  const isRedirect =
    /redirect/i.test(nameOf(path)) && values.every(({ type }) => type === 'string');
  return isRedirect ? 'redirect' : undefined;
}

function oldForm(source: PackText, root: JsonNode): Diagnostic {
  const section = sectionOf(source) ?? '';
  const span = spanOf(root);
  const old = source.text.slice(span.start, span.end);
  const { lineEnd, unit } = layoutAt(source.text, span.start);
  const text = spansLines(source.text, root)
    ? `{${lineEnd}${unit}"${section}": ${old.replaceAll(lineEnd, lineEnd + unit)}${lineEnd}}`
    : `{ "${section}": ${old} }`;
  return {
    code: 'old-form',
    severity: 'warning',
    message: `fast-assets now ignores this file, because its entries are not inside "${section}".`,
    span: { start: span.start, end: span.start + 1 },
    fixes: [{ kind: 'edit', label: `Wrap them in "${section}"`, edits: [{ ...span, text }] }],
  };
}
