import packwright from 'packwright/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [packwright({ pack: 'assets/game.pack.json', types: 'src/assets.d.ts' })],
  // Packwright is linked from the checkout, which has a three of its own.
  resolve: { dedupe: ['three'] },
  build: { chunkSizeWarningLimit: 800 },
});
