import { expose } from 'comlink';
import { buildDemoFiles } from './files';

expose(buildDemoFiles);
