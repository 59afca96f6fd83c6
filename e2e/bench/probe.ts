import { execFileSync } from 'node:child_process';
import { CLI } from '../support/cli';

// Makes the process say, as it ends, its peak memory and how much it has read (on Linux).
// There, maxRSS would start at the size of the test that started the process.
const PROBE = `data:text/javascript,${encodeURIComponent(`
  import fs from 'node:fs';
  const figure = (file, name) => fs.existsSync(file)
    ? parseInt(fs.readFileSync(file, 'utf8').split(name)[1]) : undefined;
  process.on('exit', () => fs.writeSync(1, '\\n' + JSON.stringify({
    megabytes: (figure('/proc/self/status', 'VmHWM:') ?? process.resourceUsage().maxRSS) / 1024,
    read: figure('/proc/self/io', 'rchar:'),
  })));`)}`;

export function probed(folder, ...args) {
  const options = { cwd: folder.root, encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe' };
  const lines = execFileSync(process.execPath, ['--import', PROBE, CLI, ...args], options).split(
    '\n',
  );
  return { ...JSON.parse(lines.pop()), output: lines.join('\n') };
}
