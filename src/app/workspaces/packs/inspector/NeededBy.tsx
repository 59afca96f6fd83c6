import type { ResolvedAsset, ResolvedPack } from '../../../../core/packs/resolve/resolved';
import { Section } from '../../../ui/Section';
import { TargetLink } from './DeclaredNeeds';

/** The assets and files that declare a dependency on an asset, by its id. */
export function NeededBy({ resolved, asset }: { resolved: ResolvedPack; asset: ResolvedAsset }) {
  const owners = resolved.dependencies
    .filter(({ needs }) => needs.some((need) => need.asset === asset))
    .map(({ owner }) => owner);
  if (owners.length === 0) return null;
  return (
    <Section title="Needed by">
      {owners.map((owner, at) => (
        <div key={at} className="row">
          <TargetLink target={owner} />
        </div>
      ))}
    </Section>
  );
}
