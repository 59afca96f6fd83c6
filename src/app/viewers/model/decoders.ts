// three's own Draco and KTX2 loaders start workers from blobs, which the page's policy forbids.
import type { Remote } from 'comlink';
import pLimit from 'p-limit';
import { BufferAttribute, BufferGeometry } from 'three';
import type { DRACOLoader } from 'three/addons/loaders/DRACOLoader.js';
import { startsWithBytes } from '../../../core/base/bytes';
import { messageOf } from '../../../core/base/problem';
import { Thread } from '../../../core/base/remote';
import { nameOf } from '../../../core/files/path';
import { threadOf } from '../../../platform/browser/remote';
import type { FileBytes } from '../../parts/preview/file-bytes';
import type { DecoderService } from './decoder-worker';

const KTX2_MAGIC = [0xab, 0x4b, 0x54, 0x58, 0x20, 0x32, 0x30, 0xbb];

export function isKtx2(bytes: Uint8Array): boolean {
  return startsWithBytes(bytes, KTX2_MAGIC);
}

/** Unpacks the meshes and images of one model, in a worker that starts when it is first needed. */
export class Decoders {
  readonly #thread = new Thread<DecoderService>(
    threadOf(() => new Worker(new URL('./decoder-worker.ts', import.meta.url), { type: 'module' })),
  );
  readonly #inTurn = pLimit(1);
  #isStopped = false;

  /** As much of three's loader as its glTF parser calls. */
  readonly dracoLoader = {
    preload: () => undefined,
    decodeDracoFile: (
      buffer: ArrayBuffer,
      onLoad: (geometry: BufferGeometry) => void,
      ids: Record<string, number>,
      types: Record<string, string>,
      _colourSpace: string,
      onError: (error: unknown) => void,
    ) => void this.#geometry(buffer, ids, types).then(onLoad, onError),
  } as unknown as DRACOLoader;

  async picture({ path, bytes }: FileBytes): Promise<ImageData> {
    const { pixels, width, height } = await this.#run((api) => api.image(bytes)).catch(
      (cause: unknown) => {
        throw new Error(`${nameOf(path)}: ${messageOf(cause)}`, { cause });
      },
    );
    return new ImageData(new Uint8ClampedArray(pixels.buffer), width, height);
  }

  stop(): void {
    this.#isStopped = true;
    this.#thread.stop();
  }

  async #geometry(buffer: ArrayBuffer, ids: Record<string, number>, types: Record<string, string>) {
    const bytes = new Uint8Array(buffer);
    const { index, attributes } = await this.#run((api) => api.mesh({ bytes, ids, types }));
    const geometry = new BufferGeometry().setIndex(new BufferAttribute(index, 1));
    for (const { name, values, size } of attributes)
      geometry.setAttribute(name, new BufferAttribute(values, size));
    return geometry;
  }

  /** A model that failed may still ask for more, which must not start the worker again. */
  #run<T>(job: (api: Remote<DecoderService>) => Promise<T>): Promise<T> {
    return this.#inTurn(() =>
      this.#isStopped ? Promise.reject(new Error('The model was closed.')) : this.#thread.run(job),
    );
  }
}
