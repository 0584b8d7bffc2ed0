// A workspace in memory, which notes everything that is looked at.
import { posix } from 'node:path';
import { DataFiles } from '../../src/editor/files/data-files';

export const LINK = Symbol('a symbolic link');

/** Takes an address, or the path of a local file. */
export function uri(address: string) {
  const [, scheme = 'file', authority = '', path] = /^(?:([\w-]+):\/\/([^/]*))?(.*)$/.exec(address);
  return {
    scheme,
    authority,
    path,
    fsPath: path,
    with: (change) => uri(`${scheme}://${change.authority ?? authority}${change.path ?? path}`),
    toString: () => (scheme === 'file' && !authority ? path : `${scheme}://${authority}${path}`),
  };
}

export function newFiles(contents = {}, { folders = ['/work'], ...options } = {}) {
  const watchers = new Set<{ folder: string; onChange(): void }>();
  const disk = {
    touched: [],
    isTrusted: true,
    isWindows: false,
    userFolder: uri('/home/me'),
    workspaceFolders: folders.map(uri),
    parse: uri,
    fileOf: (document) => (document.scheme === 'untitled' ? undefined : document),
    target: async (file) => file,
    async stat(file) {
      disk.touched.push(String(file));
      if (file in contents) return { kind: 'file', size: 1, version: String(contents[file]) };
      return Object.keys(contents).some((path) => path.startsWith(`${file}/`)) ? { kind: 'folder' } : undefined;
    },
    async isLink(file) {
      disk.touched.push(String(file));
      return contents[file] === LINK;
    },
    watch(folder, onChange) {
      const watcher = { folder: String(folder), onChange };
      disk.touched.push(watcher.folder);
      watchers.add(watcher);
      return { dispose: () => watchers.delete(watcher) };
    },
    watched: () => [...watchers].map(({ folder }) => folder),
    /** Without a text, deletes the file. */
    write(path, text?) {
      if (text === undefined) delete contents[path];
      else contents[path] = text;
      for (const { folder, onChange } of watchers) if (folder === posix.dirname(path)) onChange();
    },
    ...options,
  };
  return { disk, files: new DataFiles(disk) };
}
