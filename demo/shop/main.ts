// Plays one action in three shops at once.
import type * as angular from 'angular';
import { keepChoicesInAddress } from '../page/choices';
import { find } from '../page/elements';
import { pause, perform } from './tasks';
import { countMessages, inWords } from './told';

type ShopWindow = Window & { angular: typeof angular };

/** The browser tells of an uncaught `await` in a task of its own, which AngularJS does not wait for. */
const SETTLING_TIME = 100;

const controls = find<HTMLFormElement>('#controls');
const status = find('#status');
const summary = find('#summary');
const frames = [...document.querySelectorAll('iframe')];
let runs = 0;
let loadedFault: string | undefined;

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

const captionOf = (frame: HTMLIFrameElement): HTMLElement => find('figcaption', frame.parentElement!);

function create(tag: string, textContent: string, className = ''): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent, className });
}

/** Under the shop, and in the summary that a phone shows above the three. */
function showVerdict(frame: HTMLIFrameElement): void {
  const count = countMessages(frame.contentDocument!);
  const hasFailed = chosen('fault') !== 'none';
  const verdict = hasFailed ? `Told ${inWords(count)}` : 'Nothing failed';
  const className = count === Number(hasFailed) ? 'right' : 'wrong';
  captionOf(frame).replaceChildren(create('strong', verdict, className));
  summary.append(create('dt', frame.title), create('dd', verdict, className));
}

function clearVerdicts(): void {
  summary.replaceChildren();
  for (const frame of frames) captionOf(frame).textContent = 'Told once, twice or never?';
}

function showChoices(): void {
  runs++;
  status.textContent = '';
  clearVerdicts();
  // A shop knows its fault from its address, and has no need to load again for another task.
  if (chosen('fault') !== loadedFault) frames.forEach(load);
  loadedFault = chosen('fault');
}

controls.addEventListener('submit', async (event) => {
  event.preventDefault();
  const run = ++runs;
  status.textContent = 'Running…';
  clearVerdicts();
  await Promise.all(frames.map((frame) => play(frame, run)));
  if (run !== runs) return;
  frames.forEach(showVerdict);
  status.textContent = 'Done';
  (summary.offsetHeight ? summary : captionOf(frames[0])).scrollIntoView({ block: 'nearest' });
});
keepChoicesInAddress(controls, showChoices);
