import type { IPromise } from 'angular';
import { expectTypeOf } from 'expect-type';

declare function repeat(text: string, count: number): string;
declare const cart: {
  total: number;
  count(): number;
  add(item: string, amount: number): IPromise<boolean>;
};
declare function totalOf(this: typeof cart): number;
declare function scale(this: typeof cart, factor: number): number;

expectTypeOf($q.fcall(() => 1)).toEqualTypeOf<IPromise<number>>();
expectTypeOf($q.fcall(repeat, ['a', 2])).toEqualTypeOf<IPromise<string>>();
expectTypeOf($q.fcall(cart, totalOf)).toEqualTypeOf<IPromise<number>>();
expectTypeOf($q.fcall(cart, scale, [2])).toEqualTypeOf<IPromise<number>>();
expectTypeOf($q.fcall(cart, 'count')).toEqualTypeOf<IPromise<number>>();
expectTypeOf($q.fcall(cart, 'add', ['tea', 2])).toEqualTypeOf<IPromise<boolean>>();

// A returned promise is unwrapped, whoever made it.
expectTypeOf($q.fcall(() => $q.when('a'))).toEqualTypeOf<IPromise<string>>();
expectTypeOf($q.fcall(async () => 'a')).toEqualTypeOf<IPromise<string>>();

// A function as the context, an inferred `this`, and an array-like.
expectTypeOf($q.fcall(Date, 'now')).toEqualTypeOf<IPromise<number>>();
$q.fcall(cart, function () {
  expectTypeOf(this).toEqualTypeOf<typeof cart>();
});
export function forward() {
  // eslint-disable-next-line prefer-rest-params
  return $q.fcall(repeat, arguments);
}

// @ts-expect-error: not a function
$q.fcall(7);
// @ts-expect-error: the arguments are missing
$q.fcall(repeat);
// @ts-expect-error: the arguments are swapped
$q.fcall(repeat, [2, 'a']);
// @ts-expect-error: an argument is missing
$q.fcall(repeat, ['a']);
// @ts-expect-error: a string is no list of arguments
$q.fcall((text: string) => text, 'a');
// @ts-expect-error: the wrong context
$q.fcall({}, totalOf);
// @ts-expect-error: the wrong argument
$q.fcall(cart, scale, ['2']);
// @ts-expect-error: no such method
$q.fcall(cart, 'remove');
// @ts-expect-error: not a method
$q.fcall(cart, 'total');
// @ts-expect-error: the method's arguments are missing
$q.fcall(cart, 'add');
// @ts-expect-error: the method's arguments are swapped
$q.fcall(cart, 'add', [2, 'tea']);

expectTypeOf($q.try(repeat, 'a', 2)).toEqualTypeOf<IPromise<string>>();
// @ts-expect-error: the wrong argument
$q.try(repeat, 'a', '2');

declare function read(path: string, done: (error: Error | null, text: string) => void): void;
expectTypeOf($q.promisify(read)('a')).toEqualTypeOf<IPromise<string>>();
// @ts-expect-error: the wrong argument
$q.promisify(read)(7);
