// What a user does in the shop. Most tasks are one click.
import { find } from '../page/elements';

const TYPING_PAUSE = 150;

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

function scrollToTerms(shop: Document): void {
  const button = find('#terms', shop);
  // scrollIntoView would also move the page that holds the frame.
  shop.documentElement.scrollTop = button.offsetTop;
  button.click();
}

function editAddress(shop: Document): void {
  find('#address', shop).click();
  find('#save-address', shop).click();
}

async function typeNote(shop: Document): Promise<void> {
  const note = find<HTMLTextAreaElement>('#note', shop);
  for (const key of ['H', 'i', 'Enter', '!']) {
    note.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    note.value += key === 'Enter' ? '\n' : key;
    note.dispatchEvent(new Event('input'));
    await pause(TYPING_PAUSE);
  }
}

const LONGER_TASKS: Record<string, ((shop: Document) => unknown) | undefined> = {
  terms: scrollToTerms,
  address: editAddress,
  note: typeNote,
};

export async function perform(task: string, shop: Document): Promise<void> {
  const steps = LONGER_TASKS[task] ?? (() => find(`#${task}`, shop).click());
  await steps(shop);
}
