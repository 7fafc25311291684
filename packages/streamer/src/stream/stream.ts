import type { Consumer, Producer } from "../protocol.js";
import { Chain, type StreamOptions } from "./chain.js";

/** A producer and the consumers that follow it. A loop over it closes it at the end, on `break` and on an error. */
export type Stream<T> = Chain<T>;

/** A producer that is not also a consumer, and so can start a stream. */
interface Head<T> extends Producer<T> {
  /** Only a consumer has one. */
  readonly connect?: undefined;
}

/**
 * Each stage must accept what the one before it yields. A stream is a producer, so longer chains nest.
 * Longer signatures come first, because the first one tried fixes the parameter types of a callback.
 */
export interface StreamConstructor {
  /** A producer and five consumers. */
  new <A, B, C, D, E, F>(
    producer: Head<A>,
    first: Consumer<A, B>,
    second: Consumer<B, C>,
    third: Consumer<C, D>,
    fourth: Consumer<D, E>,
    fifth: Consumer<E, F>,
    options?: StreamOptions,
  ): Stream<F>;
  /** A producer and four consumers. */
  new <A, B, C, D, E>(
    producer: Head<A>,
    first: Consumer<A, B>,
    second: Consumer<B, C>,
    third: Consumer<C, D>,
    fourth: Consumer<D, E>,
    options?: StreamOptions,
  ): Stream<E>;
  /** A producer and three consumers. */
  new <A, B, C, D>(
    producer: Head<A>,
    first: Consumer<A, B>,
    second: Consumer<B, C>,
    third: Consumer<C, D>,
    options?: StreamOptions,
  ): Stream<D>;
  /** A producer and two consumers. */
  new <A, B, C>(producer: Head<A>, first: Consumer<A, B>, second: Consumer<B, C>, options?: StreamOptions): Stream<C>;
  /** A producer and a consumer. */
  new <A, B>(producer: Head<A>, first: Consumer<A, B>, options?: StreamOptions): Stream<B>;
  /** A producer alone. */
  new <A>(producer: Head<A>, options?: StreamOptions): Stream<A>;
  /** Five consumers, the last first, and their producer. */
  new <A, B, C, D, E, F>(
    fifth: Consumer<E, F>,
    fourth: Consumer<D, E>,
    third: Consumer<C, D>,
    second: Consumer<B, C>,
    first: Consumer<A, B>,
    producer: Head<A>,
    options?: StreamOptions,
  ): Stream<F>;
  /** Four consumers, the last first, and their producer. */
  new <A, B, C, D, E>(
    fourth: Consumer<D, E>,
    third: Consumer<C, D>,
    second: Consumer<B, C>,
    first: Consumer<A, B>,
    producer: Head<A>,
    options?: StreamOptions,
  ): Stream<E>;
  /** Three consumers, the last first, and their producer. */
  new <A, B, C, D>(
    third: Consumer<C, D>,
    second: Consumer<B, C>,
    first: Consumer<A, B>,
    producer: Head<A>,
    options?: StreamOptions,
  ): Stream<D>;
  /** Two consumers, the last first, and their producer. */
  new <A, B, C>(second: Consumer<B, C>, first: Consumer<A, B>, producer: Head<A>, options?: StreamOptions): Stream<C>;
  /** A consumer and its producer. */
  new <A, B>(first: Consumer<A, B>, producer: Head<A>, options?: StreamOptions): Stream<B>;
}

/**
 * `new Stream(producer, first, second)` and `new Stream(second, first, producer)` are the same stream, and options may
 * follow either. Types are inferred from the left, so the second order needs them written on generic stages.
 * A class could not type each stage by the one before it.
 */
export const Stream: StreamConstructor = Chain as StreamConstructor;
