// Plays each story twice, with its faults and without, and asks whether the user has got what they meant.
import fc from 'fast-check';
import { Office, TASK_NAMES } from './office';
import { step } from './steps';

const STEPS = [
  step(14, 'work', {
    name: fc.constantFrom('fill', 'fill', 'order', ...TASK_NAMES),
    isPatient: fc.constantFrom(true, true, false),
  }),
  step(6, 'become', {
    server: fc.constantFrom(
      'up',
      'up',
      'up',
      'down',
      'down',
      'proxy',
      'proxy',
      'losing',
      'hanging',
      'stalling',
    ),
  }),
  step(5, 'wait', { milliseconds: fc.constantFrom(1200, 1200, 4000, 40000) }),
  step(4, 'settle'),
  step(3, 'answer'),
  ...['expire', 'signIn', 'decide'].map((does) => step(2, does)),
  ...['loadFile', 'navigate'].map((does) => step(1, does)),
];

/** Mere chance seldom fills the line and then lets the session expire, so half the stories begin so. */
const OUTAGES = fc
  .tuple(
    fc.constantFrom('down', 'proxy', 'losing'),
    fc.array(fc.constantFrom('fill', 'fill', 'order', ...TASK_NAMES), { minLength: 2, maxLength: 5 }),
    fc.subarray([{ does: 'loadFile' }, { does: 'wait', milliseconds: 4000 }, { does: 'expire' }]),
    fc.constantFrom('up', 'up', 'up', 'hanging'),
    fc.array(fc.oneof(...STEPS), { maxLength: 8 }),
  )
  .map(([fault, names, meanwhile, server, rest]) => [
    { does: 'become', server: fault },
    ...names.map((name) => ({ does: 'work', name, isPatient: true })),
    ...meanwhile,
    { does: 'become', server },
    ...rest,
  ]);

const SET_UPS = fc.record({
  retries: fc.constantFrom(0, 0, 1),
  trustsProxy: fc.boolean(),
  hasDialog: fc.boolean(),
  seemsOffline: fc.constantFrom(false, false, false, true),
});

function playWithoutFaults(setUp, story) {
  const office = new Office({ ...setUp, retries: 0 });
  for (const each of story.filter(({ does }) => does === 'work')) {
    office.play(each);
    office.settle();
  }
  office.close();
  return office;
}

function judge(office, ideal, hasProbeEnded) {
  const { writes, data, overtakings } = office;
  /** An equal write that has succeeded stands for it: the user has pressed the button again. */
  const wasRepeated = (write) =>
    write.name === 'count' &&
    writes.some(({ id, name, ending }) => id > write.id && name === 'count' && ending === 'saved');
  const knowsOf = (write) => write.wasTold || (write.ending === 'failed' && wasRepeated(write));
  const isUnexplained = (group) =>
    !angular.equals(data[group], ideal.data[group]) &&
    !writes.some((write) => write.task.group === group && (knowsOf(write) || write.isRacing));

  const faults = {
    'a new call has not ended': !hasProbeEnded,
    'a write has not ended': writes.some(({ ending }) => !ending),
    'a caller has heard of a success that was none': writes.some(
      (write) => write.ending === 'saved' && !write.timesDone,
    ),
    'a write is lost without a word': writes.some(
      (write) => !write.timesDone && ideal.writes[write.id]?.timesDone && !knowsOf(write),
    ),
    'the data differs without a word': Object.keys(data).some(isUnexplained),
    'a write is done twice': writes.some(({ method, timesDone }) => method !== 'PUT' && timesDone > 1),
    'a held write has overtaken another': overtakings.length > 0,
  };
  return Object.keys(faults).filter((name) => faults[name]);
}

describe('what the user meant', () => {
  const { modelRuns = 400, modelSeed = 20261225 } = window.__karma__.config;

  it('is what the server ends with, or else the user knows', () => {
    const onLine = spyOnProperty(navigator, 'onLine');
    spyOn(Date, 'now').and.returnValue(0);
    const counts = { rescued: 0, asked: 0, dropped: 0, told: 0 };

    const stories = fc.oneof(OUTAGES, fc.array(fc.oneof(...STEPS), { maxLength: 40, size: 'max' }));
    const property = fc.property(SET_UPS, stories, (setUp, story) => {
      onLine.and.returnValue(!setUp.seemsOffline);
      const ideal = playWithoutFaults(setUp, story);
      const office = new Office(setUp);
      const everHeld = new Set();
      story.forEach((each) => (office.play(each), office.held.forEach((call) => everHeld.add(call))));
      const hasProbeEnded = office.probe();
      office.finish();
      office.close();

      const faults = judge(office, ideal, hasProbeEnded);
      if (faults.length) throw new Error([faults, JSON.stringify(setUp), ...office.story].join('\n'));
      counts.rescued += [...everHeld].filter(({ outcome }) => outcome === 'saved').length;
      for (const [name, fact] of Object.entries({ asked: 'hadWord', dropped: 'wasDropped', told: 'wasTold' }))
        counts[name] += office.writes.filter((write) => write[fact]).length;
    });
    const { failed, errorInstance, seed } = fc.check(property, { seed: modelSeed, numRuns: modelRuns });
    if (failed) fail(`With the seed ${seed}: ${errorInstance.message}`);
    // The stories do get that far.
    expect(Object.keys(counts).filter((name) => !failed && counts[name] < 20)).toEqual([]);
  });
});
