import './ui/theme.css';
import './ui/controls.css';
import './ui/overlays.css';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { acceptFileDrops } from './start/file-drops';
import { workOffline } from './start/offline';

acceptFileDrops();
// Where the browser allows no service worker, the app simply needs its server.
workOffline().catch(() => undefined);
const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
