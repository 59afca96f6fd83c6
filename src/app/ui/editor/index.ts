import { lazy } from 'react';

// CodeMirror is large, so both load on first use. Render them inside `ErrorBoundary`.
export const CodeEditor = lazy(() => import('./CodeEditor'));
export const DiffView = lazy(() => import('./DiffView'));
