// Tables of figures. A column is {title, value(row), show(value, row)?, text?, bar(row)?}: `text`
// marks words rather than numbers, and `bar` gives the colour of a bar beside each number.
// A table's bars have one scale, but for a column with `ownScale`. A value of undefined was not
// recorded, and a column that is false is left out.
import {html} from './dom.js';
import {figure, greatest} from './format.js';
import {tagged} from './palette.js';

export const POLICY_COLUMN = {
  title: 'Policy',
  text: true,
  value: row => row.policy,
  show: name => tagged(name)
};

function cellMaker(column, most) {
  return row => {
    const value = column.value(row);
    if (value === undefined) return html('td', {class: 'remark'}, 'not recorded');
    const shown =
        value === null ? '–' : (column.show || (column.text ? String : figure))(value, row);
    if (column.text) return html('th', {scope: 'row', class: 'text'}, shown);
    if (!column.bar || !(most > 0) || !Number.isFinite(value)) return html('td', {}, shown);
    return html(
        'td', {class: 'bar', style: `--share: ${value / most}; --colour: ${column.bar(row)}`},
        shown);
  };
}

function compareCells(a, b) {
  if (typeof a === 'string') return a.localeCompare(b, 'en', {numeric: true});
  return Number(a > b) - Number(a < b);
}

export function table(caption, someColumns, rows, {sortable = false} = {}) {
  const columns = someColumns.filter(Boolean);
  const mostOf = some =>
      greatest(some.flatMap(column => rows.map(column.value)).filter(Number.isFinite));
  const shared = mostOf(columns.filter(column => column.bar && !column.ownScale));
  const makers =
      columns.map(column => cellMaker(column, column.ownScale ? mostOf([column]) : shared));
  const lines = rows.map(row => ({row, element: html('tr', {}, makers.map(make => make(row)))}));
  const body = html('tbody', {}, lines.map(line => line.element));

  const sortBy = (column, head) => {
    const before = head.getAttribute('aria-sort');
    const falling = before ? before === 'ascending' : !column.text;
    for (const other of head.parentNode.children) other.removeAttribute('aria-sort');
    head.setAttribute('aria-sort', falling ? 'descending' : 'ascending');
    lines.sort(
        (a, b) => (falling ? -1 : 1) * compareCells(column.value(a.row), column.value(b.row)));
    body.append(...lines.map(line => line.element));
  };
  const heads = columns.map(column => {
    const head = html(
        'th', {scope: 'col', class: column.text && 'text'},
        sortable ? html('button', {click: () => sortBy(column, head)}, column.title) :
                   column.title);
    return head;
  });
  return html(
      'div', {
        class: sortable ? 'table long' : 'table',
        tabindex: 0,
        role: 'region',
        'aria-label': caption
      },
      html('table', {}, html('thead', {}, html('tr', {}, heads)), body));
}
