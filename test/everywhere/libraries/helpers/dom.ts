// Gives this process a DOM. Import React and Vue after it, since they look for one as they load.
import { JSDOM } from 'jsdom';

const { window } = new JSDOM('', { url: 'https://example.com' });
const names = ['document', 'Element', 'HTMLElement', 'SVGElement', 'Node', 'localStorage'];
Object.assign(globalThis, { window, IS_REACT_ACT_ENVIRONMENT: true });
for (const name of names) globalThis[name] = window[name];
