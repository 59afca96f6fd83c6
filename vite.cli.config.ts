import { defineConfig } from 'vite';
import { licenses, LICENSES_FILE } from './scripts/licenses.ts';

// Libraries are bundled, so the installed package has no dependencies to fetch.
// The Vite plugin is built here too, since it shares most of its code with `check`.
export default defineConfig({
  publicDir: false,
  plugins: [licenses().write],
  ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    license: { fileName: LICENSES_FILE },
    rolldownOptions: {
      input: {
        main: 'src/cli/main.ts',
        vite: 'src/integrations/vite/index.ts',
        'texture-thread': 'src/platform/node/texture-thread.ts',
      },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
