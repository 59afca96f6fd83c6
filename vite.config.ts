import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { licenses, LICENSES_FILE } from './scripts/licenses.ts';

const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  // CodeMirror and React Aria add style elements of their own.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  'media-src blob:',
  "font-src 'self' blob: data:",
  "connect-src 'self' blob: data:",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, so that it holds on any static host. The dev server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

/** The WebP codecs are inlined. Their glue also spells their URLs, for which Vite would emit copies. */
const noCodecFiles = (): Plugin => ({
  name: 'no-codec-files',
  enforce: 'pre',
  transform: {
    filter: { id: /@jsquash\/webp\/codec\/.*\.js$/ },
    handler: (code) => code.replace(/new URL\(("\w+\.wasm"),import\.meta\.url\)\.href/, '$1'),
  },
});

const offline = VitePWA({
  injectRegister: false,
  workbox: {
    globPatterns: ['**/*.{html,js,css,wasm,woff2,webp}'],
    inlineWorkboxRuntime: true,
    sourcemap: false,
  },
  manifest: {
    name: 'Packwright',
    short_name: 'Packwright',
    description: 'Edit game asset packs, and make Arma 3 and DayZ materials.',
    theme_color: '#175a9e',
    background_color: '#eef0f3',
    icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
  },
});

const { collect, write } = licenses();

export default defineConfig({
  // Relative URLs let the app run from any sub-path of a static host.
  base: './',
  plugins: [react(), noCodecFiles(), contentSecurityPolicy, offline, write],
  worker: { format: 'es', plugins: () => [noCodecFiles(), collect()] },
  build: {
    outDir: 'dist/app',
    license: { fileName: LICENSES_FILE },
    reportCompressedSize: false,
    // three alone is past the default, and loads on demand.
    chunkSizeWarningLimit: 800,
  },
});
