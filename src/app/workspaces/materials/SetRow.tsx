import { ArrowRightLeft, CircleHelp } from 'lucide-react';
import { nameOf } from '../../../core/files/path';
import type { Substitution } from '../../../core/materials/generate/fill';
import type { PlannedMaterial } from '../../../core/materials/generate/plan';
import { colourMapOf, suitsTemplate } from '../../../core/materials/generate/texture-sets';
import type { Template } from '../../../core/materials/templates/template';
import { isPaa } from '../../../core/textures/image-files';
import { explain, mapName } from '../../parts/materials/explain';
import { Thumbnail } from '../../parts/preview/Thumbnail';

export interface Columns {
  /** The colour map gets a column of its own where the template does not take it. */
  readonly hasColour: boolean;
  /** Indexes into the template's placeholders. */
  readonly placeholders: readonly number[];
  /** In CSS pixels. */
  readonly size: number;
}

interface Props {
  readonly material: PlannedMaterial;
  readonly template: Template;
  readonly columns: Columns;
}

export function SetRow({ material: { set, files, substitutions }, template, columns }: Props) {
  const colour = colourMapOf(set);
  const colourSource = set.images.find(({ path }) => path === colour)?.madeFrom?.[0];
  const colourIsReady = colour !== undefined && isPaa(colour) && !colourSource;
  const isWanted = set.images.length === 0 || suitsTemplate(set, template);
  const state = files[0].exists ? 'has an RVMAT' : isWanted ? 'no RVMAT yet' : 'no map to use';
  return (
    <>
      <div className="grow set-name" title={files[0].file}>
        <div className="ellipsis">{set.name}</div>
        <div className="ellipsis muted">{[state, set.folder].filter(Boolean).join(' · ')}</div>
      </div>
      {columns.hasColour && (
        <MapCell
          label={`Colour: ${colour === undefined ? 'none' : nameOf(colour)}`}
          status={colour === undefined ? 'default' : colourIsReady ? 'found' : 'needs-conversion'}
          path={colourSource ?? colour}
          size={columns.size}
        />
      )}
      {columns.placeholders
        .flatMap((at) => substitutions[at] ?? [])
        .map((one, at) => (
          <MapCell
            key={at}
            label={`${mapName(one.placeholder)}: ${explain(one)}`}
            status={one.status}
            path={one.image?.madeFrom?.[0] ?? one.image?.path}
            size={columns.size}
          />
        ))}
    </>
  );
}

interface CellProps {
  readonly label: string;
  readonly status: Substitution['status'];
  readonly path: string | undefined;
  readonly size: number;
}

function MapCell({ label, status, path, size }: CellProps) {
  return (
    <span
      className={`map-cell ${status}`}
      role="img"
      aria-label={label}
      title={label}
      style={{ width: size, height: size }}
    >
      {path !== undefined && <Thumbnail path={path} size={size} />}
      {status === 'unchecked' && <CircleHelp />}
      {(status === 'needs-conversion' || status === 'not-accepted') && (
        <ArrowRightLeft className="flag" />
      )}
    </span>
  );
}
