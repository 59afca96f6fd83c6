import { expose } from './remote';
import { textureJobs } from '../../core/textures/jobs';

expose(textureJobs);
