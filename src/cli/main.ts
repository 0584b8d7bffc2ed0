/** The `sojourn` command: a thin shell over the same core as the extension. */

import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { completeReport, setWatch } from '../report';
import { documentReport, languageOf } from './document';
import { readerIn, readText } from './files';
import { printFormulas, printProblems, printReport } from './print';

const USAGE = `Usage: sojourn [--json] FILE

Prints the report of a sheet, or of the formulas in a LaTeX, Markdown, Python,
Julia, R or MATLAB file. FILE may be - for standard input. Data files are
found from the folder of FILE, or else from the current one.

  --json         print the report as JSON
  -h, --help     print this help
  -v, --version  print the version

Exit status: 0; 1 if a claim of yours fails; 2 on an error.`;

function run(argv: string[]): number {
  const { values, positionals } = parseArgs({
    args: argv,
    allowPositionals: true,
    options: {
      json: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
      version: { type: 'boolean', short: 'v' },
    },
  });
  if (values.help || values.version) {
    console.log(values.help ? USAGE : version);
    return 0;
  }
  if (positionals.length !== 1) throw new Error(`Give one file.\n\n${USAGE}`);
  const [file] = positionals;
  const text = readText(file);
  const language = languageOf(file, text);
  const report = language ? documentReport(file, text, language) : completeReport(text, readerIn(dirname(file)));
  if (values.json) console.log(JSON.stringify(report, null, 2));
  else {
    process.stdout.write('queue' in report ? printReport(report, text) : printFormulas(report.results, text, file));
    process.stderr.write(printProblems(report.problems, file));
  }
  if (report.problems.some(({ severity }) => severity === 'error')) return 2;
  return report.results.some(({ verdict }) => verdict === 'fails') ? 1 : 0;
}

setWatch({ now: () => performance.now(), cancelled: () => false });
try {
  process.exitCode = run(process.argv.slice(2));
} catch (error) {
  console.error(`sojourn: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 2;
}
