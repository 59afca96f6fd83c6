// Adds up the test runners' own reports. Each argument names a check that failed outside them.
import { existsSync, readFileSync } from 'node:fs';

const readReport = (path) =>
  existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
const unit = readReport('test-results/unit.json');
const e2e = readReport('test-results/e2e.json')?.stats;

const failedChecks = process.argv.slice(2);
const failedTests = (unit?.numFailedTests ?? 0) + (e2e?.unexpected ?? 0);
const passed = (unit?.numPassedTests ?? 0) + (e2e?.expected ?? 0);
const failed =
  failedTests + failedChecks.filter((check) => check !== 'test' || !failedTests).length;

if (failedChecks.length > 0) console.log(`Failed: ${failedChecks.join(', ')}`);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
