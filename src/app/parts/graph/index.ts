import { lazy } from 'react';

export const GraphView = lazy(() => import('./GraphView'));
