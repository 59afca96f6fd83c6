import { lstat, open, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from '@commander-js/extra-typings';
import type { Bytes } from '../../core/base/bytes';
import { ProblemError } from '../../core/base/problem';
import {
  authorityFault,
  generatePrivateKey,
  readPrivateKey,
  writePublicKey,
} from '../../core/formats/signing/keys';
import { explainDiskError } from '../../platform/node/disk-errors';
import { wayFrom } from '../../platform/node/real-paths';
import { makeFolders, writeWhole } from '../../platform/node/replace-file';
import { dryRunOption, overwriteOption } from '../options';
import { report } from '../report';

const OWNER_ONLY = 0o600;

export const keygenCommand = new Command('keygen')
  .description('make a key pair for signing a mod')
  .argument('<name>', 'the name of the key, such as my_mod_1.0', checkName)
  .option('--out <dir>', 'the folder for the two files (default: the current one)')
  .addOption(new Option('--root <dir>', 'the folder that reported paths run from').hideHelp())
  .option('--json', 'print one JSON object')
  .addOption(dryRunOption())
  .addOption(overwriteOption('a .bikey that exists; a private key is never replaced'))
  .addHelpText('after', '\nExample:\n  packwright keygen my_mod_1.0 --out ../keys')
  .action((name, options) =>
    report(options, { publicKey: null, privateKey: null }, async () => {
      const pathOf = (extension: string) => {
        const path = join(resolve(options.out ?? '.'), `${name}.${extension}`);
        return { path, file: wayFrom(resolve(options.root ?? '.'), path) };
      };
      const [secret, shared] = [pathOf('biprivatekey'), pathOf('bikey')];
      await refuseIfPresent(
        secret,
        'A private key is never replaced, since nothing could bring it back. Choose another name.',
      );
      if (!options.overwrite)
        await refuseIfPresent(shared, 'Choose another name, or add --overwrite.');

      if (!options.dryRun) {
        const bytes = await generatePrivateKey(name);
        await writeSecret(secret.path, bytes).catch((error: unknown) => {
          throw explainDiskError(error, secret.file);
        });
        await writeWhole(shared.path, shared.file, (file) =>
          file.writeFile(writePublicKey(readPrivateKey(bytes))),
        ).catch(async (error: unknown) => {
          await rm(secret.path);
          throw error;
        });
      }
      const verb = options.dryRun ? 'Would write' : 'Wrote';
      return {
        fields: { publicKey: shared.file, privateKey: secret.file },
        problems: [],
        lines: [
          `${verb} ${shared.file}, which servers need.`,
          `${verb} ${secret.file}. Keep it safe and out of Git: whoever has it can sign as you.`,
        ],
      };
    }),
  );

function checkName(name: string): string {
  const fault = authorityFault(name);
  if (fault !== undefined) throw new InvalidArgumentError(fault);
  return name;
}

async function refuseIfPresent({ path, file }: { path: string; file: string }, advice: string) {
  if (await lstat(path).catch(() => undefined))
    throw new ProblemError('exists', `The file exists. ${advice}`, { file });
}

/** Makes the file only if there is none, with no swap file that could be left behind. */
async function writeSecret(path: string, bytes: Bytes): Promise<void> {
  await makeFolders(join(path, '..'));
  const file = await open(path, 'wx', OWNER_ONLY);
  try {
    await file.writeFile(bytes);
    await file.sync();
    await file.close();
  } catch (error) {
    await file.close();
    await rm(path);
    throw error;
  }
}
