/** `npm run docs`: fills in the generated blocks of the manual. */

import { writeFileSync } from 'node:fs';
import { accuracyBlocks } from './accuracy';
import { filled, PAGES, read } from './pages';
import { registryBlocks } from './registries';

for (const page of PAGES) writeFileSync(page, filled(read(page), { ...registryBlocks, ...accuracyBlocks }));
