// npm run package -- [--out FILE.vsix]
import { parseArgs } from 'node:util';
import { packageExtension } from './vsix.mjs';

const { values } = parseArgs({ options: { out: { type: 'string' } } });
await packageExtension(values.out);
