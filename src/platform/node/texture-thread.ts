import { parentPort } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { expose } from '../../core/base/remote';
import { bundleJobs } from '../../core/bundle/jobs';
import { textureJobs } from '../../core/textures/jobs';

if (parentPort) expose({ ...textureJobs, ...bundleJobs }, nodeEndpoint(parentPort));
