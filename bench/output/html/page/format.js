// Numbers as people read them, whatever the browser's locale, and a few sums over lists.

export function grouped(number) {
  return Math.round(number).toLocaleString('en-US');
}

export function figure(number) {
  return number >= 1000 ? grouped(number) : String(Number(number.toPrecision(3)));
}

export function counted(number, noun, nouns = `${noun}s`) {
  return `${grouped(number)} ${number === 1 ? noun : nouns}`;
}

export function compact(number) {
  return number.toLocaleString('en-US', {notation: 'compact', maximumSignificantDigits: 3});
}

export function percent(share) {
  return share > 0 && share < 0.001 ? '<0.1%' : `${Number((100 * share).toFixed(1))}%`;
}

export function duration(seconds) {
  return seconds < 1 ? `${figure(seconds * 1000)} ms` : `${figure(seconds)} s`;
}

export function bytes(number) {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(number, 1)) / 3));
  return `${figure(number / 1000 ** power)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

export function listed(items) {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${last(items)}`;
}

export function labelled(event, labels) {
  return labels ? `${event} (${labels})` : event;
}

export function phaseEvents({events, labels = []}) {
  return events.map((event, at) => labelled(event, labels[at])).join('; ');
}

// "Under none" would say the opposite of what is meant.
export function policyInSentence(policy) {
  return policy === 'none' ? 'policy none' : policy;
}

export function last(items) {
  return items[items.length - 1];
}

export function distinct(items) {
  return [...new Set(items)];
}

// Math.max takes only as many arguments as fit the stack.
export function greatest(numbers) {
  return numbers.reduce((a, b) => Math.max(a, b), -Infinity);
}

export function least(numbers) {
  return numbers.reduce((a, b) => Math.min(a, b), Infinity);
}

export function upTo(count) {
  return Array.from({length: count}, (_, index) => index);
}
