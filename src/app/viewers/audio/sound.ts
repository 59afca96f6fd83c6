import { LIMITS } from '../../../core/base/limits';
import { ProblemError } from '../../../core/base/problem';
import { formatSize } from '../../../core/base/wording';
import type { Project } from '../../../core/context/project';
import { extensionOf, nameOf } from '../../../core/files/path';
import { readBytes } from '../../parts/preview/file-bytes';

const SAMPLE_RATE = 48_000;

/** Decodes a sound file offline, so that no audio device is opened. */
export async function decodeSound(project: Project, path: string): Promise<AudioBuffer> {
  const size = (await project.fs.stat(path))?.size ?? 0;
  const limit = extensionOf(path) === 'wav' ? LIMITS.wavPreviewBytes : LIMITS.soundPreviewBytes;
  if (size > limit) {
    const message = `${nameOf(path)} is ${formatSize(size)}; the limit for a preview is ${formatSize(limit)}.`;
    throw new ProblemError('too-large', message);
  }
  const { bytes } = await readBytes(project, path);
  // Decodes a copy, since decoding detaches the buffer and the file system may share it.
  return new OfflineAudioContext(1, 1, SAMPLE_RATE)
    .decodeAudioData(bytes.slice().buffer)
    .catch((cause: unknown) => {
      throw new Error(
        `${nameOf(path)} is damaged, or is in a format that this browser cannot play.`,
        { cause },
      );
    });
}

/** The loudest sample of any channel, in each of `count` equal stretches. */
export function peaksOf(sound: AudioBuffer, count: number): number[] {
  const channels = Array.from({ length: sound.numberOfChannels }, (_, at) =>
    sound.getChannelData(at),
  );
  return Array.from({ length: count }, (_, stretch) => {
    const start = Math.floor((stretch * sound.length) / count);
    const end = Math.ceil(((stretch + 1) * sound.length) / count);
    let peak = 0;
    for (const samples of channels) {
      for (let at = start; at < end; at++) peak = Math.max(peak, Math.abs(samples[at] ?? 0));
    }
    return Math.min(1, peak);
  });
}

/** `1:05.25` */
export function formatTime(seconds: number): string {
  const hundredths = Math.round(seconds * 100);
  return `${Math.floor(hundredths / 6000)}:${((hundredths % 6000) / 100).toFixed(2).padStart(5, '0')}`;
}
