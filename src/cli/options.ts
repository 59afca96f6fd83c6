import { Command, InvalidArgumentError, Option } from '@commander-js/extra-typings';
import type { EncodingRule } from '../core/files/encoding-rules';
import { CODE_PAGES, codePageNamed } from '../core/formats/text/code-pages';
import type { Dialect } from '../core/packs/dialect';
import { DIALECTS } from '../core/packs/dialects';

/** A command with the flags that every command on a project takes. */
export function projectCommand(name: string, description: string, example: string) {
  return new Command(name)
    .description(description)
    .option('--root <dir>', 'the project root')
    .option(
      '--mount <[at=]source>',
      'lay a folder or archive under the project (repeatable)',
      collect,
    )
    .option(
      '--encoding <[files=]name>',
      'the code page of text and zip names that are not UTF-8, such as 1251 (repeatable)',
      collectEncoding,
    )
    .option('--json', 'print one JSON object')
    .addHelpText('after', `\nExample:\n  packwright ${name} ${example}`);
}

export const dryRunOption = () =>
  new Option('--dry-run', 'report what would happen, and write nothing');
export const overwriteOption = (what = 'files that exist') =>
  new Option('--overwrite', `replace ${what}`);

export const dialectOption = (description: string) =>
  new Option('--as <dialect>', description).choices(DIALECTS.map(({ name }) => name));

export function dialectNamed(name: string | undefined): Dialect | undefined {
  return DIALECTS.find((dialect) => dialect.name === name);
}

/** Collects a repeatable flag. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function collectEncoding(value: string, earlier: EncodingRule[] = []): EncodingRule[] {
  const split = value.lastIndexOf('=');
  const encoding = codePageNamed(value.slice(split + 1));
  if (!encoding) throw new InvalidArgumentError(`Allowed choices are ${CODE_PAGES.join(', ')}.`);
  return [...earlier, { files: split > 0 ? value.slice(0, split) : undefined, encoding }];
}
