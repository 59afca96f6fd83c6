import { defineConfig } from 'vite';

// Libraries are bundled, so the installed package has no dependencies to fetch.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    license: { fileName: 'third-party-licenses.md' },
    rolldownOptions: {
      input: { main: 'src/cli/main.ts', 'texture-thread': 'src/platform/node/texture-thread.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
