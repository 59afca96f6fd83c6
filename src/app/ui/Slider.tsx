import {
  Label,
  Slider as AriaSlider,
  SliderOutput,
  SliderThumb,
  SliderTrack,
} from 'react-aria-components';

interface Props {
  readonly label: string;
  readonly value: number;
  readonly minValue: number;
  readonly maxValue: number;
  readonly step: number;
  readonly onChange: (value: number) => void;
  readonly isDisabled?: boolean;
}

export function Slider({ label, ...props }: Props) {
  return (
    <AriaSlider {...props} className="field slider">
      <div className="row">
        <Label className="field-label grow">{label}</Label>
        <SliderOutput />
      </div>
      <SliderTrack className="track">
        <SliderThumb className="thumb" />
      </SliderTrack>
    </AriaSlider>
  );
}
