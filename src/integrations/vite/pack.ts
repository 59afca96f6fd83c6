// packwright/vite/pack, which has only types: the plugin supplies its code.
import type { Store } from '../../runtime/types';

/** The pack's files: the folder on disk in development, and its bundle in a build. */
export declare const store: Store;
/** The pack's path in `store`. */
export declare const path: string;
