import { ChevronsLeftRight } from 'lucide-react';
import { type CSSProperties, type ReactNode, useState } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import './wipe.css';

interface Props {
  /** Each fills the control. `before` shows to the left of the divider, and `after` to its right. */
  readonly before: ReactNode;
  readonly after: ReactNode;
  readonly beforeLabel: string;
  readonly afterLabel: string;
  /** The divider's place, in percent. Leave both out to let the control keep its own. */
  readonly value?: number;
  readonly onChange?: (value: number) => void;
}

/** Two pictures, one over the other, with a divider that the pointer or the arrow keys move. */
export function Wipe({ before, after, beforeLabel, afterLabel, ...given }: Props) {
  const [own, setOwn] = useState(50);
  const { value = own, onChange = setOwn } = given;
  return (
    <div className="wipe" style={{ '--wipe': `${value}%` } as CSSProperties}>
      <div className="wipe-side before">
        {before}
        <span className="picture-label">{beforeLabel}</span>
      </div>
      <div className="wipe-side after">
        {after}
        <span className="picture-label">{afterLabel}</span>
      </div>
      <Slider
        aria-label={`Divider between ${beforeLabel} and ${afterLabel}`}
        step={0.5}
        {...{ value, onChange }}
      >
        <SliderTrack className="wipe-track">
          <SliderThumb className="wipe-divider">
            <span>
              <ChevronsLeftRight />
            </span>
          </SliderThumb>
        </SliderTrack>
      </Slider>
    </div>
  );
}
