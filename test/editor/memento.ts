import { ScratchSheet } from '../../src/editor/sheets/scratch-sheet';
import { ScratchStore } from '../../src/editor/sheets/scratch-store';

/** VS Code's global state, which all windows share and which holds only JSON. */
export function newMemento(data = {}) {
  return {
    data,
    get: (key) => data[key],
    update: async (key, value) => void (data[key] = JSON.parse(JSON.stringify(value))),
  };
}

/** The scratch sheet as a newly opened window has it. */
export function openSheet(memento = newMemento(), warn = () => {}) {
  return new ScratchSheet(new ScratchStore(memento, warn));
}
