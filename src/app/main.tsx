import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { acceptFileDrops } from './shell/start/file-drops';
import { workOffline } from './shell/start/offline';
import { noticeUnhandledFailures } from './ui/notices';
import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './ui/theme.css';
import './ui/controls.css';
import './ui/overlays.css';

acceptFileDrops();
noticeUnhandledFailures();
// Where the browser allows no service worker, the app simply needs its server.
workOffline().catch(() => undefined);
const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
