import { ArrowRightLeft, Check, CircleDashed, CircleHelp } from 'lucide-react';
import { useMemo, useState } from 'react';
import { Button } from 'react-aria-components';
import { LineMap } from '../../../core/formats/text/lines';
import type { Substitution } from '../../../core/materials/generate/fill';
import { CodeEditor } from '../../ui/editor';
import { ErrorBoundary } from '../../ui/Loaded';
import { explain, mapName } from './explain';
import './materials.css';

const ICONS = {
  found: Check,
  'needs-conversion': ArrowRightLeft,
  'not-accepted': ArrowRightLeft,
  unchecked: CircleHelp,
  default: CircleDashed,
};

interface Props {
  readonly text: string;
  /** Where placeholders were filled in. Their spans must be those of `text`. */
  readonly substitutions?: readonly Substitution[];
}

/** A generated material, with each substitution marked in the text and explained below it. */
export function MaterialText({ text, substitutions }: Props) {
  const [place, setPlace] = useState<{ line: number; column: number }>();
  const lines = useMemo(() => new LineMap(text), [text]);
  const first = substitutions?.[0];
  const marks = useMemo(
    () =>
      (substitutions ?? []).map((one) => ({
        span: one.span,
        className: `substitution ${one.status}`,
        title: explain(one),
      })),
    [substitutions],
  );
  return (
    <>
      <div className="fill generated">
        <ErrorBoundary>
          <CodeEditor
            path="generated.rvmat"
            label="Generated RVMAT"
            text={text}
            marks={marks}
            place={place}
            shownLine={first && lines.positionOf(first.span.start).line}
          />
        </ErrorBoundary>
      </div>
      {substitutions && substitutions.length > 0 && (
        <ul className="substitutions" aria-label="Substitutions">
          {substitutions.map((one, at) => {
            const Icon = ICONS[one.status];
            return (
              <li key={at}>
                <Button
                  className={`row ${one.status}`}
                  onPress={() => setPlace(lines.positionOf(one.span.start))}
                >
                  <Icon />
                  <strong className="ellipsis">{mapName(one.placeholder)}</strong>{' '}
                  <span className="grow ellipsis muted" title={explain(one)}>
                    {explain(one)}
                  </span>
                </Button>
              </li>
            );
          })}
        </ul>
      )}
    </>
  );
}
