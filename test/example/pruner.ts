// Removes old logs. It takes no collaborators, so its tests patch the real ones.
import fs from 'node:fs';
import process from 'node:process';

const DAY = 24 * 60 * 60 * 1000;

export async function prune(folder: string): Promise<void> {
  const oldest = Date.now() - Number(process.env.KEEP_DAYS ?? 30) * DAY;
  const removed = fs
    .readdirSync(folder)
    .map((name) => `${folder}/${name}`)
    .filter((file) => file.endsWith('.log') && fs.statSync(file).mtimeMs < oldest);
  for (const file of removed) fs.rmSync(file);

  const { REPORT_URL } = process.env;
  if (!REPORT_URL) return;
  const response = await fetch(REPORT_URL, { method: 'POST', body: JSON.stringify(removed) });
  if (!response.ok) console.warn(`The report failed with ${response.status}.`);
}
