import { getOrCreate } from '../../../../core/base/collections';

/** GPU resources by their source. `sweep` frees those that nothing asked for since the last one. */
export class Retained<Source, Resource extends { dispose(): void }> {
  readonly #resources = new Map<Source, Resource>();
  readonly #inUse = new Set<Source>();

  constructor(private readonly create: (source: Source) => Resource) {}

  get(source: Source): Resource {
    this.#inUse.add(source);
    return getOrCreate(this.#resources, source, () => this.create(source));
  }

  sweep(): void {
    for (const [source, resource] of this.#resources) {
      if (this.#inUse.has(source)) continue;
      resource.dispose();
      this.#resources.delete(source);
    }
    this.#inUse.clear();
  }
}
