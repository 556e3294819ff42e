// Series differ in dashes as well as in colour, and a policy looks the same on every page.
import {html} from './dom.js';

const POLICY_ORDER = ['none', 'split-horizon', 'poison-reverse'];
const DASHES = ['none', '9 5', '2 5', '12 4 2 4', '5 3'];
const COLOURS = 7;

export const SHARED_LOOK = {
  colour: 'var(--shared)',
  dashes: '12 4 2 4'
};

export function lookOf(index) {
  return {colour: `var(--series-${index % COLOURS})`, dashes: DASHES[index % DASHES.length]};
}

export function policyLook(policy) {
  return lookOf(Math.max(0, POLICY_ORDER.indexOf(policy)));
}

export function tagged(name, look = policyLook(name)) {
  return html('span', {class: 'tag', style: `--colour: ${look.colour}`}, name);
}
