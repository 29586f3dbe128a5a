'use strict';

// Turns users' text into elements. All of it becomes text nodes, and so never markup.

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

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

/** It runs from the right if its first letter does, or most of them do, as in Arabic after "User:". */
function direction(text) {
  const letters = text.match(/\p{L}/gu) ?? [];
  const leftward = letters.filter((letter) => RIGHT_TO_LEFT.test(letter));
  return leftward.length && (leftward[0] === letters[0] || 2 * leftward.length > letters.length) ? 'rtl' : 'ltr';
}

/** Returns a text's lines, each in its own direction. */
function paragraphs(text) {
  if (!RIGHT_TO_LEFT.test(text)) return [text];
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
