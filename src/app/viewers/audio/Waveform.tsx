import { memo } from 'react';

/** Loudness over time. The full height stays as a shadow behind a lower volume. */
export const Waveform = memo(function Waveform({
  peaks,
  volume = 1,
}: {
  peaks: readonly number[];
  volume?: number;
}) {
  const edge = (sign: number) =>
    peaks.map((peak, at) => `${at},${(sign * Math.max(peak, 0.006)).toFixed(3)}`);
  const points = [...edge(1), ...edge(-1).reverse()].join(' ');
  return (
    <svg
      className="waveform"
      viewBox={`0 -1 ${peaks.length - 1} 2`}
      preserveAspectRatio="none"
      aria-hidden
    >
      <polygon points={points} opacity={0.2} />
      <polygon points={points} transform={`scale(1 ${volume})`} />
    </svg>
  );
});
