import guarded from '../apps/guarded.js';
import stock from '../apps/stock.js';
import scenarios from '../scenarios/index.js';
import { createPane } from './pane.js';

const controls = document.querySelector('#controls');
const status = document.querySelector('#status');
const panes = Object.entries({ stock, guarded }).map(([name, app]) => createPane(name, app));
let latestAction;

function select(id) {
  const scenario = scenarios.get(id);
  latestAction = {};
  controls.elements.scenario.value = id;
  document.querySelector('#story').textContent = scenario.story;
  status.textContent = '';
  for (const pane of panes) pane.load(scenario);
}

async function run() {
  select(controls.elements.scenario.value);
  const action = latestAction;
  const focused = document.activeElement;
  status.textContent = 'Running…';
  await Promise.all(panes.map((pane) => pane.run()));
  if (action !== latestAction) return;
  status.textContent = 'Done';
  // Of two dialogs, the second hands the focus back to the first, which is gone.
  if (document.activeElement === document.body) focused.focus();
}

for (const [id, { title }] of scenarios) {
  const choice = document.querySelector('#choice').content.cloneNode(true);
  choice.querySelector('input').value = id;
  choice.querySelector('span').textContent = title;
  controls.querySelector('fieldset').append(choice);
}

controls.addEventListener('change', ({ target }) => {
  history.replaceState(null, '', `?scenario=${target.value}`);
  select(target.value);
});
controls.addEventListener('submit', (event) => {
  event.preventDefault();
  run();
});

const linked = new URLSearchParams(location.search).get('scenario');
select(scenarios.has(linked) ? linked : scenarios.keys().next().value);
