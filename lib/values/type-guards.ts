// The questions that `typeof` answers.
import type { AnyFunction } from '../types/basics.ts';
import type { Key } from './properties.ts';

export function isString(value: unknown): value is string {
  return typeof value === 'string';
}

export function isFunction(value: unknown): value is AnyFunction {
  return typeof value === 'function';
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

export function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

export function isKey(value: unknown): value is Key {
  return isString(value) || typeof value === 'symbol';
}
