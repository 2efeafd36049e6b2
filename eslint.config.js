import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const PLATFORM = ['node:*', 'react', 'react-dom', 'zustand', 'uplot', 'tone', 'tone/*'];

/** Imports point one way: app and cli, then content, then formats, then core. */
const layer = (folder, above, packages) => ({
  files: [`src/${folder}/**`],
  ignores: ['**/*.test.ts'],
  rules: {
    'no-restricted-imports': ['error', { patterns: [...above.map((name) => `**/${name}/**`), ...packages] }],
  },
});

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['src/app/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layer('core', ['formats', 'content', 'app', 'cli'], PLATFORM),
  layer('formats', ['content', 'app', 'cli'], PLATFORM),
  layer('content', ['app', 'cli'], PLATFORM),
  layer('app', ['cli'], ['node:*']),
  layer('cli', ['app'], []),
);
