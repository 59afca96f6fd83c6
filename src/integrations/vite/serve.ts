import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ViteDevServer, WebSocketClient } from 'vite';
import { messageOf, type Problem, ProblemError, rowsOf, toProblem } from '../../core/base/problem';
import { SETTINGS_FILE } from '../../core/context/settings';
import { isSkippedFolder } from '../../core/files/file-index';
import { ReferenceGraph } from '../../core/project/graph/graph';
import { liesInside, wayFrom } from '../../platform/node/real-paths';
import { folder as folderStore } from '../../runtime/node';
import type { Store } from '../../runtime/types';
import { describeProblem, type PackFolder } from './pack-folder';

const ROUTE = '@packwright/';
const EVENTS = { change: 'packwright:change', ask: 'packwright:ask', clear: 'packwright:clear' };
/** What Vite itself refuses to serve, besides dot names: keys, and Windows' other names for a file. */
const SECRET = /\.(pem|crt|key|p12|pfx|biprivatekey)[. /\\]*$|:|~\d/i;

/** The code of `packwright/vite/pack`: a store that can list and watch, so it behaves as the disk does. */
export function developmentModule({ pack }: PackFolder): string {
  return `
    import { http } from 'packwright/runtime';
    const hot = import.meta.hot;
    const [files, listings] = ['files', 'listings'].map((name) => http(import.meta.env.BASE_URL + '${ROUTE}' + name));
    export const path = ${JSON.stringify(pack)};
    export const store = {
      read: files.read,
      list: async (folder) => JSON.parse(new TextDecoder().decode(await listings.read(folder))),
      watch(onChange) {
        const listener = ({ path }) => onChange(path);
        hot?.on('${EVENTS.change}', listener);
        return () => hot?.off('${EVENTS.change}', listener);
      },
    };
    hot?.on('${EVENTS.clear}', () => {
      for (const overlay of globalThis.document?.querySelectorAll('vite-error-overlay') ?? [])
        if (overlay.shadowRoot.querySelector('.plugin').textContent.includes('packwright')) overlay.close();
    });
    hot?.send('${EVENTS.ask}');`;
}

/** Serves the folder, tells the page of each change, and keeps problems and types current. */
export async function servePack(server: ViteDevServer, folder: PackFolder): Promise<void> {
  const { ws, watcher, config } = server;
  const store = folderStore(folder.root);
  server.middlewares.use(
    config.base + ROUTE,
    (request, response) => void answer(store, request, response),
  );

  let graph: ReferenceGraph | undefined;
  let opening: readonly Problem[] = [];
  async function check(paths: readonly string[]): Promise<Problem[]> {
    if (graph && !paths.includes(SETTINGS_FILE)) await graph.update(paths);
    else {
      const { project, problems } = await folder.open();
      [graph, opening] = [await ReferenceGraph.of(project), problems];
    }
    const unwritten = await folder.writeTypes(graph.project).then(
      () => [],
      (error: unknown) => [toProblem(error, folder.pack)],
    );
    return [...opening, ...graph.problems, ...unwritten];
  }

  let logged = new Set<string>();
  let errors: string[] = [];
  const verdict = () =>
    errors.length > 0
      ? ({
          type: 'error',
          err: { plugin: 'packwright', message: errors.join('\n'), stack: '' },
        } as const)
      : ({ type: 'custom', event: EVENTS.clear } as const);
  const changed = new Set<string>();
  async function catchUp(): Promise<void> {
    const paths = [...changed];
    changed.clear();
    const problems = await check(paths).catch((error: unknown) => [toProblem(error, '')]);
    const rows = rowsOf(problems).filter(({ severity }) => severity !== 'info');
    const lines = new Set(rows.map(describeProblem));
    for (const line of lines) if (!logged.has(line)) config.logger.warn(`[packwright] ${line}`);
    logged = lines;
    errors = [...new Set(rows.filter(({ severity }) => severity === 'error').map(describeProblem))];
    // Vite would keep an error for the next page to connect, however long ago it was mended.
    for (const client of ws.clients) client.send(verdict());
  }

  let checking = catchUp();
  ws.on(
    EVENTS.ask,
    (_: unknown, client: WebSocketClient) => void checking.then(() => client.send(verdict())),
  );
  watcher.add(folder.root).on('all', (_, file) => {
    if (!liesInside(folder.root, file)) return;
    const path = wayFrom(folder.root, file);
    if (isHidden(path)) return;
    ws.send(EVENTS.change, { path });
    if (changed.size === 0) checking = checking.then(catchUp);
    changed.add(path);
  });
  await checking;
}

function isHidden(path: string): boolean {
  return path.split(/[\\/]/).some(isSkippedFolder) || SECRET.test(path);
}

async function answer(
  store: Store,
  { url = '' }: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  try {
    const [, kind, written = ''] = /^\/(files|listings)\/([^?]*)/.exec(url) ?? [];
    const path = decodeURIComponent(written);
    if (!kind || isHidden(path)) throw new ProblemError('missing-file', 'This is not served.');
    const listing = async () => (await store.list?.(path))?.filter(({ name }) => !isHidden(name));
    const body = kind === 'files' ? await store.read(path) : JSON.stringify(await listing());
    response
      .writeHead(200, { 'content-type': 'application/octet-stream', 'cache-control': 'no-store' })
      .end(body);
  } catch (error) {
    const isMissing = error instanceof ProblemError && error.code === 'missing-file';
    response
      .writeHead(isMissing ? 404 : 403, { 'content-type': 'text/plain' })
      .end(messageOf(error));
  }
}
