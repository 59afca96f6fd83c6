import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { defineConfig, type Plugin } from 'vite';

const ENTRIES = ['runtime/index', 'runtime/dialects', 'runtime/node', 'integrations/three/index'];
/** The plugin's code is built with the command line. */
const TYPES_ONLY = ['integrations/vite/index', 'integrations/vite/pack'];

/** Declarations for the entries and for what their types import, so no inner type ships. */
const declarations: Plugin = {
  name: 'declarations',
  generateBundle() {
    const modules = new Set([...ENTRIES, ...TYPES_ONLY]);
    for (const module of modules) {
      const fileName = `src/${module}.ts`;
      const { outputText, diagnostics = [] } = ts.transpileDeclaration(
        readFileSync(fileName, 'utf8'),
        {
          fileName,
          reportDiagnostics: true,
        },
      );
      for (const { messageText } of diagnostics)
        this.error(`${fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
      // Node's way of resolving needs the extension.
      const source = outputText.replace(/from '(\.[^']*)'/g, (_, path: string) => {
        modules.add(posix.join(module, '..', path));
        return `from '${path}.js'`;
      });
      this.emitFile({ type: 'asset', fileName: `${module}.d.ts`, source });
    }
  },
};

// The library keeps one file for each module, so that a game's bundler can leave out whole ones.
export default defineConfig({
  publicDir: false,
  plugins: [declarations],
  build: {
    lib: { entry: ENTRIES.map((entry) => `src/${entry}.ts`), formats: ['es'] },
    target: 'es2023',
    outDir: 'dist/lib',
    minify: false,
    reportCompressedSize: false,
    license: { fileName: 'third-party-licenses.md' },
    rolldownOptions: {
      external: [/^three($|\/)/, /^node:/],
      output: {
        preserveModules: true,
        preserveModulesRoot: 'src',
        // npm packs no folder of that name.
        entryFileNames: ({ name }) => `${name.replaceAll('node_modules', 'vendor')}.js`,
      },
    },
  },
});
