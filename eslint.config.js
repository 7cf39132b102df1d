import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Each folder of src/, with the folders it must not import. Imports point inward. */
const frontEnds = ['cli', 'console'];
const outerLayers = [...frontEnds, 'runner', 'plugins'];
const forbidden = {
  core: [...outerLayers, 'pipeline', 'project', 'stubs', 'edits', 'tree'],
  tree: [...outerLayers, 'pipeline', 'project', 'stubs', 'edits'],
  edits: [...outerLayers, 'pipeline', 'project', 'stubs'],
  stubs: [...outerLayers, 'pipeline'],
  project: [...outerLayers, 'pipeline'],
  pipeline: outerLayers,
  plugins: [...frontEnds, 'runner'],
  runner: frontEnds,
};

const importDirection = Object.entries(forbidden).map(([folder, others]) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^(\\.\\./)+(${others.join('|')})/`, message: 'Imports point inward.' },
          ...(folder === 'core'
            ? [{ regex: '^(node:(fs|child_process|tty)|fs-extra)', message: 'core/ does no I/O.' }]
            : []),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'demo', '.tmp', 'test/expected', 'test/fixtures/released-0.1'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  importDirection,
);
