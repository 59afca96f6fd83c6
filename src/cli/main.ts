#!/usr/bin/env node
import { Command, CommanderError } from '@commander-js/extra-typings';
import { description, version } from '../../package.json';
import { buildCommand } from './commands/build';
import { bundleCommand } from './commands/bundle';
import { catCommand } from './commands/cat';
import { checkCommand } from './commands/check';
import { configCommand } from './commands/config';
import { convertCommand } from './commands/convert';
import { exportCommand } from './commands/export';
import { keygenCommand } from './commands/keygen';
import { lsCommand } from './commands/ls';
import { materialsCommand } from './commands/materials';
import { mvCommand } from './commands/mv';
import { packCommand } from './commands/pack';
import { renderCommand } from './commands/render';
import { reprefixCommand } from './commands/reprefix';
import { resolveCommand } from './commands/resolve';
import { serveCommand } from './commands/serve';
import { typesCommand } from './commands/types';
import { expandOnDisk } from './wildcards';

const WRONG_USAGE = 2;

const commands = [
  serveCommand,
  materialsCommand,
  convertCommand,
  resolveCommand,
  packCommand,
  exportCommand,
  typesCommand,
  bundleCommand,
  checkCommand,
  configCommand,
  buildCommand,
  keygenCommand,
  mvCommand,
  reprefixCommand,
  renderCommand,
  lsCommand,
  catCommand,
];

/** Each takes one path, which a wildcard may stand for. */
const withOnePath = [
  materialsCommand,
  resolveCommand,
  packCommand,
  exportCommand,
  typesCommand,
  bundleCommand,
  checkCommand,
  configCommand,
  buildCommand,
  renderCommand,
  catCommand,
];

const program = new Command('packwright')
  .description(description)
  .version(version)
  .addHelpText('after', '\nExample:\n  packwright materials my_mod');

for (const command of [program, ...commands]) {
  command.exitOverride().showHelpAfterError('Add --help for usage and an example.');
}
for (const command of commands) {
  program.addCommand(command, { isDefault: command === serveCommand });
}

for (const command of withOnePath) {
  command.hook('preAction', async () => {
    const [argument] = command.processedArgs;
    if (argument === undefined) return;
    const [path = argument, ...others] = await expandOnDisk(argument);
    if (others.length > 0)
      command.error(
        `error: "${argument}" matches ${others.length + 1} paths, and ${command.name()} takes one`,
      );
    command.processedArgs[0] = path;
  });
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
}
