// packwright/runtime. Every name that is exported here is promised for good.
export { openPack } from './pack';
export { caseless } from './stores/caseless';
export { http } from './stores/http';
export { memory } from './stores/memory';
export { overlay } from './stores/overlay';
export { tar } from './stores/tar';
export { zip } from './stores/zip';
export type { Asset, Lease, Loader, LoaderAsset, Pack, PackError, Progress, Store } from './types';
