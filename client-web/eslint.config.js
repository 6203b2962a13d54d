import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** A folder of src may import only itself and folders of the layers before its own. */
const layers = [
  ['model', 'dom'],
  ['lead-in', 'net'],
  ['decode', 'render', 'controls', 'sound'],
  ['clip'],
  ['playback', 'ui'],
  ['element'],
  ['pages'],
];

const layering = layers.flatMap((layer, level) =>
  layer.map((folder) => {
    const barred = layers
      .slice(level)
      .flat()
      .filter((other) => other !== folder);
    const message = `${folder} may not use ${barred.join(', ')} or the tests.`;
    const patterns = [{ regex: `^(\\.\\./)+(${[...barred, 'test'].join('|')})/`, message }];
    if (folder !== 'decode') {
      patterns.push({
        regex: '^(\\.\\./)+(lead-in|decode/(?!(feed|protocol)$))',
        message:
          'Decoding and lead-ins stay in the worker. The page reaches it through decode/feed.',
      });
    }
    return {
      files: [`src/${folder}/**`],
      rules: { 'no-restricted-imports': ['error', { patterns }] },
    };
  }),
);

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  layering,
);
