import { resolve } from 'node:path';
import { defineConfig, type UserConfig } from 'vite';

const here = (path: string) => resolve(import.meta.dirname, path);

const pages: UserConfig = {
  root: here('src/pages'),
  base: './',
  build: {
    outDir: here('dist'),
    emptyOutDir: true,
    modulePreload: false,
    rolldownOptions: {
      input: ['index', 'watch', 'status', 'cues'].map((page) => here(`src/pages/${page}.html`)),
    },
  },
};

/** One module with its worker and styles inside, so that other people's pages need one tag. */
const element: UserConfig = {
  build: {
    emptyOutDir: false,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: {
      input: here('src/element/index.ts'),
      preserveEntrySignatures: 'strict',
      output: { entryFileNames: 'ringside-player.js' },
    },
  },
};

export default defineConfig(({ mode }) => (mode === 'element' ? element : pages));
