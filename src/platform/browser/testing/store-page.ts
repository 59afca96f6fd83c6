// Runs in a page, where it makes the browser's stores from a drop and lets a test call them.
import { takeDrop } from '../drop';
import { DroppedFolder } from '../dropped-folder';
import { HandleFileSystem } from '../handle-file-system';
import { isHiddenByBrowser, learnHiddenNames } from '../hidden-names';

let stores;

Object.assign(window, {
  expectDrop() {
    stores = new Promise((resolve) => {
      window.ondragover = (event) => event.preventDefault();
      window.ondrop = async (event) => {
        event.preventDefault();
        const [{ handle, entry }] = await takeDrop(event.dataTransfer);
        resolve({ handle: new HandleFileSystem(handle), dropped: new DroppedFolder(entry) });
      };
    });
  },
  async call(store, method, args) {
    try {
      return { value: await (await stores)[store][method](...args) };
    } catch ({ code, message }) {
      return { failure: { code, message } };
    }
  },
  async knownToBeHidden(names) {
    await learnHiddenNames((await stores).handle.root);
    return names.filter(isHiddenByBrowser);
  },
});
