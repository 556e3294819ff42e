// Builds elements. Strings only ever become text nodes, so users' names cannot become markup.

function furnish(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function')
      element.addEventListener(name, value);
    else if (value !== false && value !== undefined)
      element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter(child => child || child === 0));
  return element;
}

// An attribute whose value is a function listens for the event of that name.
export function html(tag, attributes = {}, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return furnish(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function section(title, ...children) {
  return html('section', {}, html('h2', {}, title), children);
}

export function remark(...children) {
  return html('p', {class: 'remark'}, children);
}

export function power(exponent) {
  return html('span', {class: 'power'}, 'n', html('sup', {}, exponent.toFixed(2)));
}

// `choose` is given the number of the name that the reader chooses.
export function chooser(id, names, choose) {
  return html(
      'select', {id, change: event => choose(Number(event.target.value))},
      names.map((name, value) => html('option', {value}, name)));
}

export function checkbox(title, checked, change) {
  const box = html('input', {type: 'checkbox', checked, change: () => change(box.checked)});
  return html('label', {}, box, title);
}

const RULER = document.createElement('canvas').getContext('2d');
const FONT_FAMILY = getComputedStyle(document.body).fontFamily;

export function textWidth(text, pixels, weight = 400) {
  RULER.font = `${weight} ${pixels}px ${FONT_FAMILY}`;
  return RULER.measureText(text).width;
}

// Keeps a name such as poison-reverse or --topo on one line.
export function unbroken(text) {
  return text.split(/((?:--|[a-z]+-)[a-z-]+)/)
      .map(
          (part, index) =>
              index % 2 && part.length < 20 ? html('span', {class: 'unbroken'}, part) : part);
}

// Pictures are drawn at their real width, so that their text is as readable on a phone. `draw` is
// called once the element is shown, and again when its width changes.
export function atEachWidth(element, draw) {
  let drawn = 0;
  new ResizeObserver(() => requestAnimationFrame(() => {
                       if (element.clientWidth === 0 || element.clientWidth === drawn) return;
                       drawn = element.clientWidth;
                       draw(drawn);
                     }))
      .observe(element);
  return element;
}
