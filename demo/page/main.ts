import guarded from '../apps/guarded';
import guardedSource from '../apps/guarded.ts?source';
import stock from '../apps/stock';
import stockSource from '../apps/stock.ts?source';
import scenarios from '../scenarios';
import { keepChoicesInAddress } from './choices';
import { copyOfTemplate, find } from './elements';
import { createPane } from './pane';

const controls = find<HTMLFormElement>('#controls');
const status = find('#status');
const panes = [
  createPane('stock', { value: stock, source: stockSource }),
  createPane('guarded', { value: guarded, source: guardedSource }),
];
/** Counts the visitor's actions, so that a run can tell that it is no longer the latest. */
let actions = 0;

const chosenId = (): string => find<HTMLInputElement>(':checked', controls).value;

function showChosen(): void {
  const scenario = scenarios.get(chosenId())!;
  actions++;
  find('#story').textContent = scenario.value.story;
  status.textContent = '';
  for (const pane of panes) pane.load(scenario);
}

async function run(): Promise<void> {
  showChosen();
  const action = actions;
  const focused = document.activeElement;
  status.textContent = 'Running…';
  await Promise.all(panes.map((pane) => pane.run()));
  if (action !== actions) return;
  status.textContent = 'Done';
  // Of two dialogs, the second hands the focus back to the first, which is gone.
  if (document.activeElement === document.body && focused instanceof HTMLElement) focused.focus();
}

for (const [id, { value }] of scenarios) {
  const choice = copyOfTemplate('#choice');
  find<HTMLInputElement>('input', choice).value = id;
  find('span', choice).textContent = value.title;
  find('.choices', controls).append(choice);
}
find<HTMLInputElement>('input', controls).defaultChecked = true;

controls.addEventListener('submit', (event) => {
  event.preventDefault();
  run();
});

keepChoicesInAddress(controls, showChosen);
