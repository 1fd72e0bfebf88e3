import { Progress } from '../../src/policy/failures/progress';

describe('the progress of a failure', () => {
  const TAKEN = { type: 'taken', isFinal: false };
  function after(...transitions) {
    const progress = new Progress();
    transitions.forEach((transition) => progress.apply(transition));
    return progress;
  }

  it('is settled only once someone has taken it', () => {
    const steps = [after(), after({ type: 'reported' }), after(TAKEN)];
    expect(steps.map((progress) => progress.isSettled())).toEqual([false, false, true]);
  });

  it('stays closed if it is replaced while it is being told', () => {
    expect(after({ type: 'reported' }, { type: 'replaced' }, TAKEN).stage).toBe('closed');
  });

  it('is not opened again by a rethrow that merges into it', () => {
    const progress = after(TAKEN);
    progress.apply({ type: 'merged', other: after({ type: 'logged' }) });
    expect([progress.stage, progress.isLogged]).toEqual(['taken', true]);
  });
});
