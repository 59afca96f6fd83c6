import pLimit from 'p-limit';
import type { ThumbnailProps } from '../../parts/preview/viewer';
import { useFileQuery } from '../../session/queries';
import { decodeSound, peaksOf } from './sound';
import { Waveform } from './Waveform';
import './audio.css';

const PEAK_COUNT = 80;
const inQueue = pLimit(1);

export default function AudioThumbnail({ path, fallback }: ThumbnailProps) {
  const { data } = useFileQuery(path, ['peaks'], (project, signal) =>
    inQueue(async () => {
      signal.throwIfAborted();
      return peaksOf(await decodeSound(project, path), PEAK_COUNT);
    }),
  );
  return data ? <Waveform peaks={data} /> : fallback;
}
