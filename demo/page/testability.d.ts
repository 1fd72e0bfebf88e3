import 'angular';

/** `@types/angular` lacks this function. */
declare module 'angular' {
  interface IAngularStatic {
    getTestability(root: Element): { whenStable(callback: () => void): void };
  }
}
