import { textureJobs } from '../../core/textures/jobs';
import { expose } from './remote';

expose(textureJobs);
