import { report } from './report';

/** Gives a function that reports the longest main-thread task during an action, and just after it. */
export async function watchTasks(page) {
  await page.evaluate(() => {
    window.tasks = [];
    new PerformanceObserver((list) =>
      window.tasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
  });
  return async (name, act) => {
    await page.waitForTimeout(2000);
    await page.evaluate(() => (window.tasks = []));
    await act();
    await page.waitForTimeout(2000);
    // The browser reports only tasks of 50 ms and more.
    const longest = await page.evaluate(() => Math.max(50, ...window.tasks));
    report(`longest task, ${name}`, longest, { unit: ' ms', atMost: 100 });
  };
}
