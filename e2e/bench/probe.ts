import { execFileSync } from 'node:child_process';
import { CLI } from '../support/cli';

// Makes the process say, as it ends, its peak memory and how much it has read (on Linux).
const PROBE = `data:text/javascript,${encodeURIComponent(`
  import fs from 'node:fs';
  const io = () => (fs.existsSync('/proc/self/io') ? fs.readFileSync('/proc/self/io', 'utf8') : '');
  process.on('exit', () => fs.writeSync(1, '\\n' + JSON.stringify({
    megabytes: process.resourceUsage().maxRSS / 1024, read: Number(/rchar: (\\d+)/.exec(io())?.[1]),
  })));`)}`;

export function probed(folder, ...args) {
  const options = { cwd: folder.root, encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe' };
  const lines = execFileSync(process.execPath, ['--import', PROBE, CLI, ...args], options).split(
    '\n',
  );
  return { ...JSON.parse(lines.pop()), output: lines.join('\n') };
}
