import type { Dialect } from '../dialect';
import { packfile } from './packfile';

/** The first that detects a file takes it. */
export const DIALECTS: readonly Dialect[] = [packfile];
