import pLimit from 'p-limit';
import { expandConfig } from '../../core/assets/game/expand-config';
import { isCancellation } from '../../core/base/problem';
import { type Progress, throttleProgress } from '../../core/base/work';
import { inOnePass } from '../../core/context/project';
import type { Root } from '../../core/context/roots';
import { SETTINGS_FILE } from '../../core/context/settings';
import type { ReadableFileSystem } from '../../core/files/file-system';
import { foldName } from '../../core/files/path';
import { resolveEach } from '../../core/packs/outline';
import { expandedViewOf } from '../../core/project/expanded';
import { ReferenceGraph } from '../../core/project/graph/graph';
import { type Centre, type Extent, neighbourhoodOf } from '../../core/project/graph/neighbourhood';
import { filesInNoPack, PackedFiles } from '../../core/project/graph/packed-files';
import { passedOverIn } from '../../core/project/graph/passed-over';
import {
  dependentsOf,
  listEdges,
  namersOf,
  outsideUsersOf,
  type Side,
} from '../../core/project/graph/questions';
import { Arrivals } from '../../core/project/live/arrivals';
import { planMove } from '../../core/project/moves/move';
import type { Move } from '../../core/project/moves/relocation';
import { planReprefix } from '../../core/project/moves/reprefix';
import { openProject } from '../../core/project/open-project';
import { findingsOf } from '../../core/project/overview/findings';
import { findOldIds } from '../../core/project/rename-ids';
import { findUnused } from '../../core/project/unused';
import { wearersOf } from '../../core/project/wearers';
import { expose } from './remote';
import { WorkerFiles } from './worker-files';

/** What has happened in the page since the last update. */
export interface GraphUpdate {
  readonly paths: readonly string[];
  /** Those among them that another program may have changed. */
  readonly external: readonly string[];
  readonly listingChanged: boolean;
  /** All paths with unsaved changes. */
  readonly staged: readonly string[];
  readonly prefixes?: readonly Root[];
}

const PROGRESS_MS = 150;
const GIVE_WAY_MS = 250;

/** Owns one project's graph. Calls are answered in turn, so each sees the updates sent before it. */
export class GraphService {
  readonly #queued = pLimit(1);
  readonly #files: WorkerFiles;
  readonly #arrivals = new Arrivals();
  readonly #packedFiles = new PackedFiles();
  #graph: ReferenceGraph | undefined;
  #cancellation = new AbortController();

  constructor(
    private readonly name: string,
    folder: FileSystemDirectoryHandle | undefined,
    page: ReadableFileSystem,
    private readonly onProgress: Progress,
  ) {
    this.#files = new WorkerFiles(page, folder);
  }

  /** Returns the files that depend on the changed ones. */
  update({ paths, external, listingChanged, staged, prefixes }: GraphUpdate): Promise<string[]> {
    return this.#queued(async () => {
      this.#files.staged = new Set(staged);
      this.#packedFiles.forget(paths);
      const before = this.#graph ? dependentsOf(this.#graph, paths) : [];
      const startsOver =
        paths.some((path) => path === '' || foldName(path) === SETTINGS_FILE) ||
        JSON.stringify(prefixes) !== JSON.stringify(this.#graph?.project.prefixes);
      if (startsOver || !this.#graph) {
        const { project } = await openProject(this.name, this.#files);
        this.#graph = new ReferenceGraph({ ...project, prefixes });
      }
      await this.#scan(this.#graph, startsOver ? [''] : paths).catch((error: unknown) => {
        if (!isCancellation(error)) throw error;
      });
      if (listingChanged) await this.#arrivals.update(this.#graph.project, external);
      return [...before, ...dependentsOf(this.#graph, paths)];
    });
  }

  cancel(): void {
    this.#cancellation.abort();
  }

  /** Pauses file reads for a moment, so that the page has a core while the person acts. */
  giveWay(): void {
    this.#files.pause(GIVE_WAY_MS);
  }

  report() {
    return this.#ask((graph) => ({
      problems: graph.problems,
      counts: graph.countsIn(),
      roots: graph.roots,
      hasRoots: graph.paths.isMod || graph.roots.some(({ kind }) => kind === 'web'),
      passedOver: passedOverIn(graph),
      backlog: graph.backlog,
    }));
  }

  edges(path: string, side: Side, limit: number) {
    return this.#ask((graph) => listEdges(graph, path, side, limit));
  }

  neighbourhood(centre: Centre, extent: Extent) {
    return this.#ask(async (graph) => {
      const isPack = graph.fileAt(centre.path)?.type?.role === 'pack';
      const [pack] = await resolveEach(graph.project, isPack ? [centre.path] : []);
      return neighbourhoodOf(graph, centre, extent, pack);
    });
  }

  packedFiles(pack: string) {
    return this.#ask((graph) => this.#packedFiles.below(graph, pack));
  }

  filesInNoPack() {
    return this.#ask(filesInNoPack);
  }

  oldIds(ids: ReadonlyMap<string, string>) {
    return this.#ask(({ project }) => findOldIds(project, ids));
  }

  expanded(path: string) {
    return this.#ask(async (graph) => {
      const view = await expandedViewOf(graph, path);
      const { outcome } = await expandConfig(inOnePass(graph.project), view.loader ?? path);
      return { ...view, outcome };
    });
  }

  wearers(material: string, colorMap?: string) {
    return this.#ask((graph) => wearersOf(graph, material, colorMap));
  }

  arrivals() {
    return this.#ask(() => this.#arrivals.all);
  }

  dismissArrivals(ids: readonly string[]) {
    return this.#ask(() => this.#arrivals.dismiss(ids));
  }

  unused() {
    return this.#askWhole(findUnused);
  }

  findings() {
    return this.#ask(findingsOf);
  }

  outsideUsers(paths: readonly string[]) {
    return this.#askWhole((graph) => outsideUsersOf(graph, paths));
  }

  namersOf(paths: readonly string[]) {
    return this.#ask((graph) => namersOf(graph, paths));
  }

  planMove(moves: readonly Move[]) {
    return this.#askWhole((graph) => planMove(graph, moves, this.#work()));
  }

  planReprefix(from: string, to: string) {
    return this.#askWhole((graph) => planReprefix(graph, from, to, this.#work()));
  }

  #ask<T>(question: (graph: ReferenceGraph) => T | Promise<T>): Promise<T> {
    return this.#queued(() => {
      if (!this.#graph) throw new Error('The project has not been read.');
      return question(this.#graph);
    });
  }

  /** Like `#ask`, but first scans what a cancelled check left out. */
  #askWhole<T>(question: (graph: ReferenceGraph) => T | Promise<T>): Promise<T> {
    return this.#ask(async (graph) => {
      await this.#scan(graph, []);
      return question(graph);
    });
  }

  async #scan(graph: ReferenceGraph, paths: readonly string[]): Promise<void> {
    const onProgress = throttleProgress(this.onProgress, PROGRESS_MS);
    await graph.update(paths, { ...this.#work(), onProgress }).finally(() => this.onProgress(0, 0));
  }

  #work() {
    if (this.#cancellation.signal.aborted) this.#cancellation = new AbortController();
    return { signal: this.#cancellation.signal };
  }
}

expose(GraphService);
