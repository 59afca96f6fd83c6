import { expect } from '@playwright/test';

const MAX_TAB_STOPS = 120;

/** A person without a pointer. What Tab does not reach fails the test. */
export class Keyboard {
  constructor(page) {
    this.page = page;
  }

  /** Presses Tab, or Shift+Tab for what lies behind, until the control has the focus. */
  async reach(control) {
    await expect(control).toBeEnabled();
    for (let stop = 0; stop < MAX_TAB_STOPS; stop++) {
      const key = await control.evaluate((element) => {
        const focused = document.activeElement;
        if (element === focused) return undefined;
        const isAhead = focused.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING;
        return isAhead ? 'Tab' : 'Shift+Tab';
      });
      if (!key) return;
      await this.page.keyboard.press(key);
    }
    throw new Error(`Tab does not reach ${control}`);
  }

  async activate(control, key = 'Enter') {
    await this.reach(control);
    await this.page.keyboard.press(key);
  }

  /** Replaces a field's text. */
  async fill(field, text) {
    await this.activate(field, 'Control+a');
    await this.page.keyboard.insertText(text);
  }

  /** Runs a command or opens a file through the palette, where it must be the first match. */
  async run(text) {
    const search = this.page.getByRole('searchbox', { name: 'Go to file or command' });
    await this.page.keyboard.press('Control+k');
    await expect(search).toBeFocused();
    await this.page.keyboard.type(text);
    await expect(this.page.locator('[role=menuitem][data-focused]')).toContainText(text);
    await this.page.keyboard.press('Enter');
    await expect(search).toBeHidden();
  }
}
