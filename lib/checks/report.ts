// The message of a whole check.
import { compose, MESSAGE_ROOM, where } from '../rules/messages.ts';
import { OwnMap } from '../values/built-ins.ts';
import { cut } from '../values/print.ts';

/** Past this much of a report, failures get their headline only. */
const WHOLE_ROOM = 6000;

/** A repeated failure is said once, and later ones get less room. */
export function reportMessage(failures: readonly Error[]): string {
  const counts = new OwnMap<string, number>();
  for (const error of failures) {
    const text = textOf(error);
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  const texts = Array.from(counts, ([text, count]) =>
    count > 1 ? `${count} times: ${text}` : text,
  );
  if (texts.length === 1) return texts[0]!;

  const different = texts.length < failures.length ? `, of ${texts.length} kinds` : '';
  let report = `${failures.length} failures${different}.\n`;
  for (const [index, text] of texts.entries()) {
    const fits = !index || report.length + text.length < WHOLE_ROOM;
    if (!fits && report.length > MESSAGE_ROOM) {
      return `${report}\n… ${texts.length - index} more, in the error's failures.\n`;
    }
    report += `\n${index + 1}) ${fits ? text : `${cut(text.split('\n', 1)[0]!)}\n`}`;
  }
  return report;
}

function textOf(error: Error): string {
  if (error.name === 'PredictionError') return error.message;
  const origin = where(`This ${error.name} was thrown`, error);
  return `${error.message.trimEnd()}${compose('', [...origin, 'It fails the check even if it was caught.'])}`;
}
