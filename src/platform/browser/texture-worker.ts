import { bundleJobs } from '../../core/bundle/jobs';
import { textureJobs } from '../../core/textures/jobs';
import { expose } from './remote';

expose({ ...textureJobs, ...bundleJobs });
