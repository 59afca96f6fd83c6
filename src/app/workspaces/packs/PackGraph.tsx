import type { ResolvedPack } from '../../../core/packs/resolve/resolved';
import { GraphView } from '../../parts/graph';

export function PackGraph({ resolved: { root } }: { resolved: ResolvedPack }) {
  return <GraphView key={root.path} path={root.path} />;
}
