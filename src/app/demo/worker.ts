import { expose } from '../../platform/browser/remote';
import { buildDemoFiles } from './files';

expose(buildDemoFiles);
