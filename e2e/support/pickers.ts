/** The native pickers cannot be driven headless, so they answer with a real folder's handle instead. */
export async function stubPickers(app, folder) {
  await app.page.evaluate(() => {
    const take = (event) => {
      event.preventDefault();
      event.stopImmediatePropagation();
      const handle = event.dataTransfer.items[0].getAsFileSystemHandle();
      window.showDirectoryPicker = () => handle;
      window.showSaveFilePicker = async ({ suggestedName }) =>
        (await handle).getFileHandle(suggestedName, { create: true });
    };
    // The app listens on the window, ahead of any later listener, but only to drags of files.
    const types = Object.getOwnPropertyDescriptor(DataTransfer.prototype, 'types');
    Object.defineProperty(DataTransfer.prototype, 'types', { value: [], configurable: true });
    addEventListener('dragover', (event) => event.preventDefault());
    window.dropTaken = new Promise((resolve) =>
      addEventListener('drop', (event) => resolve(take(event)), { capture: true, once: true }),
    ).then(() => void Object.defineProperty(DataTransfer.prototype, 'types', types));
  });
  await app.drop(folder.root);
  await app.page.evaluate('dropTaken');
}

/** Opens a `Folder` through the Open folder button. */
export async function openWithPicker(app, folder) {
  await stubPickers(app, folder);
  await app.button('Open folder').click();
  await app.go('Files');
}
