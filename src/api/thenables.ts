// The stock types take a native promise wherever they take an `IPromise`, until `IPromise` gains a member.
// These overloads repeat the stock ones for any thenable, so that such calls compile and infer as before.
import 'angular';

type Input<Value> = Value | PromiseLike<Value>;

declare module 'angular' {
  interface IQService {
    all<A, B, C, D, E, F, G, H, I, J>(
      values: [
        Input<A>,
        Input<B>,
        Input<C>,
        Input<D>,
        Input<E>,
        Input<F>,
        Input<G>,
        Input<H>,
        Input<I>,
        Input<J>,
      ],
    ): IPromise<[A, B, C, D, E, F, G, H, I, J]>;
    all<A, B, C, D, E, F, G, H, I>(
      values: [Input<A>, Input<B>, Input<C>, Input<D>, Input<E>, Input<F>, Input<G>, Input<H>, Input<I>],
    ): IPromise<[A, B, C, D, E, F, G, H, I]>;
    all<A, B, C, D, E, F, G, H>(
      values: [Input<A>, Input<B>, Input<C>, Input<D>, Input<E>, Input<F>, Input<G>, Input<H>],
    ): IPromise<[A, B, C, D, E, F, G, H]>;
    all<A, B, C, D, E, F, G>(
      values: [Input<A>, Input<B>, Input<C>, Input<D>, Input<E>, Input<F>, Input<G>],
    ): IPromise<[A, B, C, D, E, F, G]>;
    all<A, B, C, D, E, F>(
      values: [Input<A>, Input<B>, Input<C>, Input<D>, Input<E>, Input<F>],
    ): IPromise<[A, B, C, D, E, F]>;
    all<A, B, C, D, E>(values: [Input<A>, Input<B>, Input<C>, Input<D>, Input<E>]): IPromise<[A, B, C, D, E]>;
    all<A, B, C, D>(values: [Input<A>, Input<B>, Input<C>, Input<D>]): IPromise<[A, B, C, D]>;
    all<A, B, C>(values: [Input<A>, Input<B>, Input<C>]): IPromise<[A, B, C]>;
    all<A, B>(values: [Input<A>, Input<B>]): IPromise<[A, B]>;
    all<Value>(values: Input<Value>[]): IPromise<Value[]>;
    all<Values>(values: { [Key in keyof Values]: Input<Values[Key]> }): IPromise<Values>;

    race<Value>(promises: PromiseLike<Value>[] | Record<string, PromiseLike<Value>>): IPromise<Value>;
  }

  interface IDeferred<T> {
    resolve(value?: Input<T>): void;
  }
}
