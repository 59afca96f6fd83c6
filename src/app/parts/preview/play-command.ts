import { Pause, Play } from 'lucide-react';

export function playCommand(isPlaying: boolean, run: () => void) {
  return isPlaying ? { label: 'Pause', icon: Pause, run } : { label: 'Play', icon: Play, run };
}
