'use strict';

// Turns users' text into elements. All of it becomes text nodes, and so never markup.

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/gu;

/** A block between fences of back-quotes. The last fence may be missing, as in a cut reply. */
const FENCED = /(^[ \t]*```[^]*?(?:^[ \t]*```[ \t]*$\n?|$(?![^])))/m;

/** A line of code is indented but no item of a list, or ends as statements do. */
const CODE_LINE = /^(\t| {2,})(?![-*•] |\d+[.)] )\S|([{};]|\):)\s*$/;
const CODE_COLUMN = /(^|[^a-z])(code|sql|diff|patch)([^a-z]|$)/i;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Most of its letters decide, and not the first: Arabic after "User:" still runs from the right. */
function direction(text) {
  const count = (pattern) => text.match(pattern)?.length ?? 0;
  return 2 * count(RIGHT_TO_LEFT) > count(/\p{L}/gu) ? 'rtl' : 'ltr';
}

/** Returns a text's lines, each in its own direction. */
function paragraphs(text) {
  if (text.search(RIGHT_TO_LEFT) < 0) return [text];
  return text.split(/(?<=\n)/).map((line) => element('span', {className: 'line', dir: direction(line)}, line));
}

function looksLikeCode(cell) {
  const lines = cell.text.split('\n').filter((line) => line.trim());
  const like = lines.filter((line) => CODE_LINE.test(line)).length;
  return direction(cell.text) === 'ltr' && (CODE_COLUMN.test(cell.name) || (lines.length > 1 && 3 * like >= lines.length));
}

function prose(cell) {
  const code = (text) => element('code', {dir: 'ltr'}, text);
  const parts = cell.text.split(FENCED);
  if (parts.length === 1 && cell.text && looksLikeCode(cell)) return element('p', {}, code(cell.text));
  const made = element('p', {});
  parts.flatMap((part, k) => k % 2 ? [code(part)] : paragraphs(part)).forEach((part) => part && made.append(part));
  return made;
}

/** Its file's name is shown only if it fails, since a name such as cats/1.png can give the label away. */
function picture(cell) {
  const image = element('img', {alt: cell.name, src: `image${location.search}&name=${encodeURIComponent(cell.text)}`});
  image.onerror = () => image.replaceWith(
      element('p', {}, element('mark', {}, 'This picture cannot be shown. Flag it, and skip.'), '\n', cell.text));
  return image;
}

function cellElements(cell) {
  return [element('h2', {dir: 'auto'}, cell.name), cell.image ? picture(cell) : prose(cell)];
}
