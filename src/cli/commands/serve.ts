import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError } from '@commander-js/extra-typings';
import { ProblemError } from '../../core/base/problem';
import { report } from '../report';

const HOST = '127.0.0.1';
/** Browser storage belongs to an origin, so recent projects and drafts need a steady port. */
const DEFAULT_PORT = 5180;

export const serveCommand = new Command('serve')
  .description('serve the app on this machine and open it (the default command)')
  .option('--port <n>', `the port; 0 takes any free one (default: ${DEFAULT_PORT})`, parsePort)
  .option('--no-open', 'do not open a browser')
  .option('--json', 'print one JSON object')
  .addHelpText('after', '\nExample:\n  packwright serve --port 8080 --no-open')
  .allowExcessArguments()
  .action((options, command) => {
    // As the default command, it is also handed every mistyped command name.
    if (command.args.length > 0)
      command.error(`error: unknown command '${command.args.join(' ')}'`);
    return report(options, {}, async () => {
      const url = await serveApp(options.port);
      if (options.open) void openBrowser(url);
      return { problems: [], fields: { url }, lines: [`Packwright is running at ${url}`] };
    });
  });

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

async function serveApp(port: number | undefined): Promise<string> {
  const { default: sirv } = await import('sirv');
  // sirv lists the folder once, and answers for those files alone.
  const server = createServer(
    sirv(fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url)), {
      etag: true,
      setHeaders: (response, path) => {
        // The names in assets/ hold a hash of their content.
        const isFinal = path.startsWith('/assets/');
        response.setHeader('Cache-Control', isFinal ? 'max-age=31536000, immutable' : 'no-cache');
        response.setHeader('X-Content-Type-Options', 'nosniff');
        response.setHeader('X-Frame-Options', 'DENY');
      },
    }),
  );
  const ports =
    port === undefined ? Array.from({ length: 20 }, (_, i) => DEFAULT_PORT + i) : [port];
  for (const candidate of ports) {
    if (!(await listens(server, candidate))) continue;
    const bound = server.address() as AddressInfo;
    return `http://${bound.address}:${bound.port}/`;
  }
  throw new ProblemError(
    'io',
    `Port ${port ?? DEFAULT_PORT} is taken or not allowed. Choose another with --port.`,
  );
}

function listens(server: Server, port: number): Promise<boolean> {
  return once(server.listen(port, HOST), 'listening').then(
    () => true,
    () => false,
  );
}

async function openBrowser(url: string): Promise<void> {
  const { default: open } = await import('open');
  // Without a desktop there is no browser to start, and the printed URL does the job.
  const browser = await open(url).catch(() => undefined);
  browser?.on('error', () => undefined);
}
