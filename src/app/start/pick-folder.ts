/** Asks for a folder and opens it: with write access where the browser offers that, else read-only. */
export async function pickFolder(): Promise<void> {
  // The picker must open during the click, so the code that opens a project loads afterwards.
  const sources = import('../session/sources');
  if (window.showDirectoryPicker) {
    const handle = await window.showDirectoryPicker({ id: 'project' });
    return (await sources).openHandle(handle);
  }
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    webkitdirectory: true,
  });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  return (await sources).openFileList([...(input.files ?? [])]);
}
