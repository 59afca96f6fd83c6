// File inputs, for browsers without the pickers that give handles. Call these during a click.

export async function chooseFiles(
  options: Partial<Pick<HTMLInputElement, 'multiple' | 'accept' | 'webkitdirectory'>>,
): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  return [...(input.files ?? [])];
}

/** A folder's name, and its files by their paths from it. */
export async function chooseFolderFiles(): Promise<{ name: string; files: Map<string, File> }> {
  const list = await chooseFiles({ webkitdirectory: true });
  const [name = ''] = list[0]?.webkitRelativePath.split('/') ?? [];
  return {
    name,
    files: new Map(list.map((file) => [file.webkitRelativePath.slice(name.length + 1), file])),
  };
}
