import { answer, type Request } from '../../core/base/worker-pool';
import { textureJobs } from '../../core/textures/jobs';

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  const [reply, transfer] = answer(textureJobs, data);
  postMessage(reply, { transfer });
});
