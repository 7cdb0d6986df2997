// Where a runner clears its own mocks before each test, our doubles forget earlier tests' calls too.
// Calls made outside any test, as in beforeAll, stay.
import { registry } from '../../checks/registry.ts';
import type { Subject } from '../../rules/subject.ts';
import { OwnMap } from '../../values/built-ins.ts';
import { checkEarly } from './lifecycle.ts';

/** For each subject, the places of its first and last call in the order of all calls. */
type CallRanges = Map<Subject, { first: number; last: number }>;

let ofRunningTests: CallRanges = new OwnMap();
let ofEndedTests: CallRanges[] = [];

/** Starts to note the calls that are made while `isInTest` holds. */
export function noteCalls(isInTest: () => boolean): void {
  registry.onCall = (subject, order) => {
    if (!isInTest()) return;
    const range = ofRunningTests.get(subject);
    if (range) range.last = order;
    else ofRunningTests.set(subject, { first: order, last: order });
  };
}

/** Call it after each test. The calls of concurrent tests stay until the last of them has ended. */
export function afterTest(): void {
  if (registry.running.size) return;
  ofEndedTests.push(ofRunningTests);
  ofRunningTests = new OwnMap();
}

/** Call it before each test, with the setting by which the runner has just cleared its mocks, if any. */
export function beforeTest(setting: string | undefined): void {
  const ended = ofEndedTests;
  ofEndedTests = [];
  if (!setting) return;

  checkEarly((subject) => watchesMembers(subject) || ended.some((ranges) => ranges.has(subject)));
  for (const ranges of ended) {
    for (const [subject, { first, last }] of ranges) {
      subject.keepCalls(({ order }) => order < first || order > last);
      subject.calls.note = `Calls from earlier tests were cleared by the runner's ${setting} setting.`;
    }
  }
}

/** Whether a prediction of the subject is about other subjects' calls, as "never" on an object is. */
function watchesMembers({ rules }: Subject): boolean {
  return rules.some(({ predictions }) => predictions?.count?.judgeMembers);
}
