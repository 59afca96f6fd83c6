import { transferring } from '../../core/base/remote';
import { scanJson } from '../../core/formats/json/scan';
import { expose } from './remote';

const jsonJobs = { scan: transferring(scanJson) };

export type JsonJobs = typeof jsonJobs;

expose(jsonJobs);
