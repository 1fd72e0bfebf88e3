// Plays one action in three shops at once.
import type * as angular from 'angular';
import { find } from '../page/elements';
import { pause, perform } from './tasks';

type ShopWindow = Window & { angular: typeof angular };

/** The browser tells of an uncaught `await` in a task of its own, which AngularJS does not wait for. */
const SETTLING_TIME = 100;

const controls = find<HTMLFormElement>('#controls');
const status = find('#status');
const frames = [...document.querySelectorAll('iframe')];
let runs = 0;

const chosen = (name: string): string => find<HTMLInputElement>(`[name=${name}]:checked`, controls).value;

/** Loads a new shop, so that no run affects the next. */
function load(frame: HTMLIFrameElement): Promise<unknown> {
  const inspector = new URLSearchParams(location.search).get('inspector') ?? 'on';
  const query = new URLSearchParams({
    setUp: frame.id,
    fault: chosen('fault'),
    inspector,
    run: String(runs),
  });
  frame.contentWindow!.location.replace(`shop/frame.html?${query}`);
  return new Promise((resolve) => frame.addEventListener('load', resolve, { once: true }));
}

async function play(frame: HTMLIFrameElement, run: number): Promise<void> {
  await load(frame);
  if (run !== runs) return;
  const shop = frame.contentWindow as ShopWindow;
  await perform(chosen('task'), shop.document);
  await new Promise<void>((resolve) => shop.angular.getTestability(shop.document.body).whenStable(resolve));
  await pause(SETTLING_TIME);
}

function reset(): void {
  runs++;
  status.textContent = '';
  frames.forEach(load);
}

controls.addEventListener('change', ({ target }) => (target as HTMLInputElement).name === 'fault' && reset());
controls.addEventListener('submit', async (event) => {
  event.preventDefault();
  const run = ++runs;
  status.textContent = 'Running…';
  await Promise.all(frames.map((frame) => play(frame, run)));
  if (run === runs) status.textContent = 'Done';
});
reset();
