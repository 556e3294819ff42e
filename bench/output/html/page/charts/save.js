// Pictures as files of their own. Colours are written out and are always the light theme's, so that
// a file looks the same in a paper or an editor as on the page.
import {html, remark, svg, textWidth} from '../dom.js';
import {greatest, last} from '../format.js';
import {lineSample} from '../palette.js';

// Each with the value that needs no mention. No group sets one, so none is inherited by surprise.
const SAVED_STYLES = {
  'fill': '',
  'opacity': '1',
  'stroke': 'none',
  'stroke-width': '1px',
  'stroke-dasharray': 'none',
  'stroke-linecap': 'butt',
  'stroke-linejoin': 'miter'
};
const SAVED_TEXT_STYLES = {
  'font-size': '',
  'font-weight': '400',
  'text-anchor': 'start',
  'dominant-baseline': 'auto',
  'paint-order': 'normal'
};
const SHEET_MARGIN = 12;

function spellOutStyles(sheet) {
  const paper = html('div', {class: 'paper'}, sheet);
  document.body.append(paper);
  const marks = [...sheet.querySelectorAll(':not(svg, g, title)')];
  const styles = marks.map(mark => {
    const computed = getComputedStyle(mark);
    return Object.entries({...SAVED_STYLES, ...(mark.tagName === 'text' && SAVED_TEXT_STYLES)})
        .filter(([name, plain]) => computed.getPropertyValue(name) !== plain)
        .map(([name]) => [name, computed.getPropertyValue(name).replace(/px/g, '')]);
  });
  paper.remove();
  marks.forEach((mark, index) => styles[index].forEach(style => mark.setAttribute(...style)));
  for (const element of sheet.querySelectorAll('*')) {
    element.removeAttribute('class');
    element.removeAttribute('style');
  }
}

// Returns the marks, and the height below the last of them.
function savedLegend(keys, width, top) {
  let [x, y] = [SHEET_MARGIN, top + 14];
  const marks = [...new Map(keys.map(key => [key.name, key.look]))].map(([name, look]) => {
    const length = 32 + textWidth(name, 12) + 18;
    if (x > SHEET_MARGIN && x + length > width) [x, y] = [SHEET_MARGIN, y + 20];
    x += length;
    return [lineSample(look, x - length, y), svg('text', {x: x - length + 32, y: y + 4}, name)];
  });
  return {marks, bottom: marks.length > 0 ? y + 8 : top};
}

function wrapped(text, width) {
  const lines = [];
  for (const word of text.split(' ')) {
    const fits = lines.length > 0 && textWidth(`${last(lines)} ${word}`, 12) <= width;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines;
}

function sheetOf({charts, caption}) {
  const columns = charts.length === 4 ? 2 : Math.min(3, charts.length);
  const cell = Math.max([720, 440, 360][columns - 1], charts[0].leastWidth || 0);
  const pictures = charts.map(chart => chart.draw(cell));
  const tallest = greatest(pictures.map(picture => Number(picture.getAttribute('height'))));
  pictures.forEach((picture, index) => {
    picture.setAttribute('x', SHEET_MARGIN + index % columns * (cell + SHEET_MARGIN));
    picture.setAttribute(
        'y', SHEET_MARGIN + Math.floor(index / columns) * (tallest + SHEET_MARGIN));
  });
  const width = SHEET_MARGIN + columns * (cell + SHEET_MARGIN);
  const legend = savedLegend(
      charts.flatMap(chart => chart.keys || []), width,
      Math.ceil(charts.length / columns) * (tallest + SHEET_MARGIN));
  const lines = caption ? wrapped(caption, width - 2 * SHEET_MARGIN) : [];
  const height = Math.ceil(legend.bottom + 20 * lines.length + SHEET_MARGIN);
  return svg(
      'svg', {width, height, viewBox: `0 0 ${width} ${height}`, 'font-family': 'sans-serif'},
      svg('rect', {width, height, fill: 'white'}), pictures, legend.marks,
      lines.map(
          (line, index) =>
              svg('text', {x: SHEET_MARGIN, y: legend.bottom + 16 + 20 * index}, line)));
}

// A chart is {draw(width), leastWidth?, keys?: [{name, look}]}. `current` gives what goes in the
// file, as {charts, caption?}.
export function saveButton(name, current) {
  const click = () => {
    const sheet = sheetOf(current());
    spellOutStyles(sheet);
    // XML has no way to write these, and a router's name may hold anything.
    const text = new XMLSerializer().serializeToString(sheet).replace(/[^\t\n -\ufffd]/g, '\ufffd');
    const href = URL.createObjectURL(new Blob([text, '\n'], {type: 'image/svg+xml'}));
    html('a', {href, download: `${name}.svg`}).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  };
  return html('button', {class: 'save', click}, 'Save as SVG');
}

// Charts that have an `element` too, side by side, and saved as one figure. Some may be absent.
export function chartRow(name, someCharts, caption) {
  const charts = someCharts.filter(Boolean);
  return charts.length > 0 &&
      html('div', {class: 'charts'},
           html('div', {class: 'columns'}, charts.map(chart => chart.element)),
           caption && remark(caption), saveButton(name, () => ({charts, caption})));
}
