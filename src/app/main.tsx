import './ui/theme.css';
import './ui/controls.css';
import './ui/overlays.css';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { acceptFileDrops } from './start/file-drops';

acceptFileDrops();
const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
