// Series differ in dashes as well as in colour, and a policy looks the same on every page.
import {html, svg} from './dom.js';

const POLICY_ORDER = ['none', 'split-horizon', 'poison-reverse', 'babel', 'dual'];
const DASHES = ['none', '9 5', '2 5', '12 4 2 4', '4 6'];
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

export function strokeOf({colour, dashes}) {
  return {class: 'line', style: `stroke: ${colour}`, 'stroke-dasharray': dashes};
}

// A short piece of a line, for a legend.
export function lineSample(look, x, y) {
  return svg('polyline', {...strokeOf(look), points: `${x + 1},${y} ${x + 25},${y}`});
}

export function tagged(name, look = policyLook(name)) {
  return html('span', {class: 'tag', style: `--colour: ${look.colour}`}, name);
}
