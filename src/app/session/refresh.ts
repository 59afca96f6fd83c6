// What depends on the whole project is made again after every change, without getting in a typist's way.
import { outdate } from './queries';

/** While someone types, it waits for a pause: the longer the last refresh took, the longer the pause. */
const PAUSE_MS = { least: 150, most: 1000 };
const MOST_DRAWING_MS = 250;

let timer: ReturnType<typeof setTimeout> | undefined;
let lastTookMs = 0;

export function refreshProject({ typing }: { typing: boolean }): void {
  clearTimeout(timer);
  const pause = Math.min(Math.max(2 * lastTookMs, PAUSE_MS.least), PAUSE_MS.most);
  timer = setTimeout(() => void refresh(), typing ? pause : 0);
}

/** What is on screen comes first. The check runs in a worker, but competes for the same cores. */
async function refresh(): Promise<void> {
  const [own, start] = [timer, performance.now()];
  await outdate('project', (topic) => topic !== 'graph');
  lastTookMs = performance.now() - start;
  if (timer !== own) return;
  // What took long to derive takes a while to draw, too.
  timer = setTimeout(
    () => void outdate('project', (topic) => topic === 'graph'),
    Math.min(lastTookMs, MOST_DRAWING_MS),
  );
}
