// Installs what a fresh clone lacks, so that `npm start` and `npm test` work on their own.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser } from './find-browser.js';

const run = (command) => execSync(command, { stdio: 'inherit' });
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

function packagesAreInstalled() {
  const locked = readJson('package-lock.json').packages;
  return Object.keys(locked[''].devDependencies).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return (
      existsSync(manifest) && readJson(manifest).version === locked[`node_modules/${name}`].version
    );
  });
}

function installBrowser() {
  const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  if (canUseApt) run('apt-get update -qq && apt-get install -y -qq chromium');
  else run('npx playwright install chromium');
}

if (!packagesAreInstalled()) run('npm ci --include=dev --ignore-scripts');
if (process.argv.includes('--browser') && !findBrowser()) installBrowser();
