// Gives this process a DOM. Import React and Vue after it, since they look for one as they load.
import { JSDOM } from 'jsdom';

const { window } = new JSDOM();
const names = ['document', 'Element', 'HTMLElement', 'SVGElement', 'Node'];
Object.assign(globalThis, { window, IS_REACT_ACT_ENVIRONMENT: true });
for (const name of names) globalThis[name] = window[name];
