import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { CLI, expect, test } from '../support/cli';

/** Sends the path as it is, which `fetch` would tidy. */
async function statusOf(url, path) {
  const [response] = await once(get({ host: url.hostname, port: url.port, path }), 'response');
  response.resume();
  return response.statusCode;
}

test('serve answers on loopback, with the built app and nothing else', async ({ folder, cli }) => {
  folder.write({ 'secret.txt': 'private' });
  const server = spawn(process.execPath, [CLI, '--port', '0', '--no-open', '--json'], {
    cwd: folder.root,
  });
  try {
    const url = new URL(JSON.parse(await once(server.stdout, 'data')).url);
    expect(url.hostname).toBe('127.0.0.1');
    expect(await (await fetch(url)).text()).toContain('<title>Packwright</title>');
    for (const path of ['/secret.txt', '/../cli/main.js', '/%2e%2e/%2e%2e/package.json', '/%']) {
      expect(await statusOf(url, path), path).toBe(404);
    }
    expect(cli('serve', '--port', url.port, '--no-open', '--json')).toMatchObject({
      status: 1,
      codes: ['io'],
    });
  } finally {
    server.kill();
  }
});
