// The licences of the packages that end up inside a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './run.mjs';

export const NOTICES = 'THIRD-PARTY-NOTICES.txt';

function packageFolders(metafiles) {
  const outputs = metafiles.flatMap(({ outputs }) => Object.values(outputs));
  const used = outputs.flatMap(({ inputs }) => Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0));
  return new Set(used.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
}

function noticeOf(folder) {
  const read = (name) => readFileSync(join(root, folder, name), 'utf8');
  const { name, version, license, author } = JSON.parse(read('package.json'));
  const files = readdirSync(join(root, folder)).filter((file) => /^(licen[cs]e|notice|copyrightnotice)\b/i.test(file));
  if (!license) throw new Error(`${name} states no licence.`);
  const credit = `${name} has no licence file. It states the ${license} licence${author ? `, by ${author.name ?? author}` : ''}.`;
  return { title: `${name} ${version} (${license})`, texts: files.length > 0 ? files.map(read) : [credit] };
}

/** Takes esbuild's metafiles. A text that several packages share stands once. */
export function noticesFor(metafiles) {
  const titlesByText = new Map();
  for (const { title, texts } of [...packageFolders(metafiles)].sort().map(noticeOf)) {
    for (const text of texts.map((each) => each.trim()))
      titlesByText.set(text, [...(titlesByText.get(text) ?? []), title]);
  }
  const sections = [...titlesByText].map(([text, titles]) => `${titles.join('\n')}\n\n${text}\n`);
  return ['Sojourn includes the following software.\n', ...sections].join(`\n${'-'.repeat(80)}\n\n`);
}
