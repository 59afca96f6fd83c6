import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { expect, test } from '../support/app';
import { stubPickers } from '../support/pickers';
import { fillWithAssets, growTenfold, runInfoZip } from './export-data';
import { medianTime, report } from './report';

/** Returns a function that gives the resident memory of all the browser's processes. */
async function memoryGauge(context) {
  const devtools = await context.browser().newBrowserCDPSession();
  const { processInfo } = await devtools.send('SystemInfo.getProcessInfo');
  const args = ['-o', 'rss=', '-p', processInfo.map(({ id }) => id).join()];
  return () => {
    const kilobytes = execFileSync('ps', args, { encoding: 'utf8' }).match(/\d+/g);
    return kilobytes.reduce((sum, each) => sum + Number(each), 0) / 1024;
  };
}

test('export from the browser', async ({ app, page, folder, newFolder }) => {
  const out = newFolder('out');
  fillWithAssets(folder);
  const baseline = await medianTime(() => runInfoZip(folder, out.path('theirs.zip')), 1);

  async function measure(files) {
    await app.open(folder, 'Files');
    await stubPickers(app, out);
    await app.button('Export').click();
    await expect(app.button('Export my_mod.zip')).toBeEnabled();
    const megabytesNow = await memoryGauge(page.context());
    const idle = megabytesNow();
    let peak = idle;
    const sampling = setInterval(() => (peak = Math.max(peak, megabytesNow())), 500);
    const time = await medianTime(async () => {
      await app.button('Export my_mod.zip').click();
      await page.getByText(`Exported ${files} files`).waitFor({ timeout: 0 });
    }, 1);
    clearInterval(sampling);
    return { time, megabytes: peak - idle };
  }

  const small = await measure('2,000');
  execFileSync('unzip', ['-tq', out.path('my_mod.zip')]);
  const detail = `${Math.round(small.time)} ms against ${Math.round(baseline)} ms`;
  report('300 MB, time against zip -6', small.time / baseline, { atMost: 2, detail });
  report('300 MB, memory above idle', small.megabytes, { unit: ' MB', atMost: 200 });

  await page.reload();
  rmSync(out.path('my_mod.zip'));
  growTenfold(folder);
  report('3 GB, memory above idle', (await measure('20,000')).megabytes, {
    unit: ' MB',
    atMost: 200,
  });
});
