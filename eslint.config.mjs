import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

/** Each of these may import the ones before it. */
const STACK = ['numerics', 'distributions', 'policies', 'simulation', 'sheet', 'theorems'];

/** The folders of `src` that each folder may import. */
const CORE = {
  ...Object.fromEntries(STACK.map((folder, index) => [folder, STACK.slice(0, index)])),
  formulas: ['numerics', 'sheet'],
  report: [...STACK, 'formulas'],
};
const FOLDERS = [...Object.keys(CORE), 'protocol', 'worker', 'cli', 'editor'];

const noNode = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'No Node API here: pass a reader in.' };
const noVscode = { regex: '^vscode$', message: 'Only src/editor imports vscode.' };
const noEngine = {
  regex: '^(\\.\\./)+(src/)?report(/index)?$',
  allowTypeImports: true,
  message: 'This would bundle the whole core. Ask the worker instead.',
};

function onlyFolders(allowed, prefix = '') {
  const others = FOLDERS.filter((folder) => !allowed.includes(folder));
  return {
    regex: `^(\\.\\./)+(${prefix}(${others.join('|')})|webview)(/|$)`,
    message: `This layer may import only: ${allowed.join(', ')}.`,
  };
}

function restrict(folder, patterns) {
  return { files: [`${folder}/**`], rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

function layer(folder, allowed, ...patterns) {
  return restrict(`src/${folder}`, [onlyFolders([folder, ...allowed]), ...patterns]);
}

export default defineConfig(
  globalIgnores(['dist', '.cache', 'test-results']),
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' } },
  {
    files: ['**/*.mjs'],
    languageOptions: {
      globals: Object.fromEntries(
        ['process', 'console', 'URL', 'setTimeout', 'clearTimeout'].map((name) => [name, 'readonly']),
      ),
    },
  },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },

  Object.entries(CORE).map(([folder, allowed]) => layer(folder, allowed, noNode, noVscode)),
  {
    files: Object.keys(CORE).map((folder) => `src/${folder}/**`),
    rules: {
      'no-restricted-globals': ['error', 'process', 'Date', 'performance', 'setTimeout', 'fetch', 'window', 'document'],
    },
  },
  layer('protocol', ['report'], noEngine, noNode, noVscode),
  layer('worker', ['report', 'protocol'], noVscode),
  layer('cli', ['report'], noVscode),
  layer('editor', ['report', 'protocol'], noEngine),
  restrict('webview', [onlyFolders(['protocol', 'report'], 'src/'), noEngine, noNode, noVscode]),
);
