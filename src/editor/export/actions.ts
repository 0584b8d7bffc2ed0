/** All that is loaded with the first export. */
export { askForExport } from './ask';
export { deliver } from './deliver';
export { insertResults } from './insert';
