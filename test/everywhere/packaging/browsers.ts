// npm run test:browsers. It needs chromium and firefox-esr (or firefox) on the PATH.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { stripTypeScriptTypes } from 'node:module';
import { delimiter, join } from 'node:path';
import { after, test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { MAIN_JOB, MAIN_JOB_OUTPUT, ROOT } from '../support.ts';

const FAILURE = `import { on, stub, verify } from 'foresay';
const mailer = stub('Mailer', { send: [{ with: [new CustomEvent('saved')] }] });
on(mailer).close().shouldBeCalled();
try { mailer.send(new CustomEvent('lost')); } catch (error) { console.log(error.stack); }
try { verify(); } catch (error) { console.log(error.message); }`;

const page = (script: string, before = '') => `<link rel="icon" href="data:,">
  <script type="importmap">{ "imports": { "foresay": "/mod.js", "foresay/patch": "/patch.js" } }</script>
  <script>const logged = []; console.log = (text) => logged.push(text); ${before}</script>
  <script type="module">try { await import('${script}'); } catch (error) { logged.push(String(error)); } window.result = logged;</script>`;

const files = {
  '/mod.js': readFileSync(join(ROOT, 'dist/mod.js'), 'utf8'),
  '/patch.js': readFileSync(join(ROOT, 'dist/patch.js'), 'utf8'),
  '/main.js': stripTypeScriptTypes(MAIN_JOB),
  '/failure.js': FAILURE,
  '/main': page('/main.js'),
  '/failure': page('/failure.js'),
  '/old': page('/failure.js', 'delete Error.captureStackTrace;'),
};
const server = createServer(({ url }, response) => {
  response.setHeader(
    'content-type',
    `text/${url!.endsWith('.js') ? 'javascript' : 'html'}; charset=utf-8`,
  );
  response.end(files[url!]);
}).listen(0, '127.0.0.1');
await once(server, 'listening');
after(() => server.close());

function find(...names: string[]) {
  const paths = names.flatMap((name) =>
    process.env.PATH!.split(delimiter).map((folder) => join(folder, name)),
  );
  return paths.find(existsSync) ?? assert.fail(`Install ${names[0]} first.`);
}

// Anything but loopback goes to a proxy that is this server, so no browser reaches out.
const { port } = server.address();
const browsers = {
  Chromium: () => ({
    executablePath: find('chromium', 'google-chrome'),
    args: [
      ...'--disable-gpu --disable-quic --disable-background-networking --disable-component-update'.split(
        ' ',
      ),
      `--proxy-server=127.0.0.1:${port}`,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  }),
  Firefox: () => ({
    browser: 'firefox',
    executablePath: find('firefox-esr', 'firefox'),
    extraPrefsFirefox: {
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': port,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': port,
      'network.proxy.failover_direct': false,
      'network.proxy.allow_bypass': false,
      'network.dns.disabled': true,
      'network.captive-portal-service.enabled': false,
      'network.connectivity-service.enabled': false,
    },
  }),
};

for (const [name, options] of Object.entries(browsers)) {
  test(`in ${name}, the main job runs, and a failure points at the user's lines`, async (t) => {
    const browser = await puppeteer.launch(options());
    t.after(() => browser.close());
    t.diagnostic(await browser.version());
    const tab = await browser.newPage();
    const visit = async (path: string) => {
      await tab.goto(`http://127.0.0.1:${port}${path}`);
      return (await tab.waitForFunction('window.result')).jsonValue();
    };
    assert.deepEqual(await visit('/main'), [MAIN_JOB_OUTPUT.trim()]);
    for (const path of name === 'Firefox' ? ['/failure', '/old'] : ['/failure']) {
      const [stack, message] = await visit(path);
      assert.match(/^ +at .*/m.exec(stack)![0], /failure\.js:4:/);
      assert.match(
        message,
        /at \.type: expected 'saved', got 'lost'[^]*Predicted at .*failure\.js:3:/,
      );
    }
  });
}
