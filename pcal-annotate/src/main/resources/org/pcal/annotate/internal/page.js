'use strict';

/** The keys of a field's choices. A field with more choices than keys is typed instead. */
const DIGITS = [...'1234567890'];
const LETTERS = [...'abcdefghijklmnopqr'];
const ARROWS = ['arrowleft', 'arrowright'];

const byId = (id) => document.getElementById(id);

/** Names this tab to the server, which keeps its skips and its undo across a reload. */
const tab = sessionStorage.getItem('tab') ?? crypto.randomUUID();
sessionStorage.setItem('tab', tab);

/** The question on the screen, and for each of its fields the controls that answer it. */
let question;
let controls = [];
let active = 0;

/** Builds an element. A child that is a string becomes a text node, and so never markup. */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function button(key, text, onclick) {
  const hint = key ? [element('kbd', {}, key)] : [];
  return element('button', {type: 'button', onclick}, ...hint, element('span', {dir: 'auto'}, text));
}

const row = (kind, children) => element('div', {className: `row ${kind}`}, ...children);
const busy = () => document.body.getAttribute('aria-busy') === 'true';

function report(text, ...buttons) {
  byId('problem').replaceChildren(element('p', {}, text), row('', buttons));
}

/** Asks the server to act. The screen moves on only when that has succeeded. */
async function send(action, fields = {}) {
  document.body.setAttribute('aria-busy', 'true');
  try {
    const body = new URLSearchParams({tab, ...fields});
    const response = await fetch(action + location.search, {method: 'POST', body});
    if (response.ok) {
      draw(await response.json());
    } else if (response.status === 409) {
      const keep = button('', 'Keep that one', () => act('show'));
      const replace = button('', 'Store mine', () => act(action, {...fields, replace: 'yes'}));
      report(await response.text(), keep, replace);
      keep.focus();
    } else {
      report(await response.text());
      startOver();
    }
  } catch {
    report('The server does not answer, so this may not be saved. Earlier answers are. ' +
        'Start pcal annotate again, and open the address that it prints.');
    startOver();
  } finally {
    document.body.setAttribute('aria-busy', 'false');
  }
}

function act(action, fields) {
  if (!busy()) send(action, fields);
}

/** Sets the field that the keys answer. It follows the focus. */
function mark(index) {
  active = index;
  controls.forEach((control, k) => control.box.classList.toggle('active', k === index));
}

function activate(index) {
  mark(index);
  (controls[index]?.input ?? controls[index]?.box)?.focus({preventScroll: controls.length === 1});
}

/** After a refusal: what was typed stays, to be corrected or typed over. */
function startOver() {
  activate(0);
  controls[0]?.input?.select();
}

/** Goes on to the next field, or sends the answers once the last is given and none is empty. */
function advance(index) {
  const empty = controls.findIndex((control) => !control.value().trim());
  if (index + 1 < controls.length && empty !== index) {
    activate(index + 1);
  } else if (empty >= 0) {
    activate(empty);
  } else {
    const answers = question.fields.map((field, k) => [`answer:${field.column}`, controls[k].value()]);
    act('answer', {id: question.id, level: question.level, ...Object.fromEntries(answers)});
  }
}

/** No key may look like another choice: the key 1 beside the option 0 would invite slips. */
function keysOf(choices) {
  const texts = choices.map((choice) => choice.text.toLowerCase());
  const own = new Set(texts).size === texts.length && !choices[0].compared &&
      texts.every((text) => DIGITS.includes(text) || LETTERS.includes(text));
  if (own) return texts;
  return texts.length > DIGITS.length || texts.some((text) => /^[-+.]?\d/.test(text)) ? LETTERS : DIGITS;
}

function picked(field, index) {
  let value = '';
  const keys = keysOf(field.choices);
  const buttons = field.choices.map((choice, k) => button(keys[k]?.toUpperCase(), choice.text, () => {
    if (busy()) return;
    value = choice.answer;
    buttons.forEach((each, j) => each.setAttribute('aria-pressed', j === k));
    advance(index);
  }));
  const compared = field.choices.filter((choice) => choice.compared).length;
  const parts = [row('compared', buttons.slice(0, compared)), row('', buttons.slice(compared))];
  const byKey = new Map(buttons.map((each, k) => [keys[k], each]));
  if (compared === ARROWS.length) ARROWS.forEach((arrow, k) => byKey.set(arrow, buttons[k]));
  return {parts, byKey, value: () => value};
}

function typed(field, index) {
  const input = element('input', {autocomplete: 'off', autocapitalize: 'off', spellcheck: false});
  input.setAttribute('aria-label', field.question);
  input.setAttribute('list', `choices-${index}`);
  input.placeholder = {number: 'A number, or yes or no', choice: 'Type to search'}[field.type] ?? '';
  const list = element('datalist', {id: `choices-${index}`},
      ...field.choices.map((choice) => element('option', {value: choice.text})));
  const last = index + 1 === question.fields.length;
  const parts = [row('typed', [input, button('Enter', last ? 'Save' : 'Next', () => advance(index))]), list];
  const value = () => field.choices.find((choice) => choice.text === input.value)?.answer ?? input.value;
  return {parts, input, value, numeric: field.type === 'number'};
}

function control(field, index) {
  const many = field.choices.length > LETTERS.length && !field.choices[0].compared;
  const made = (field.type === 'choice' && !many ? picked : typed)(field, index);
  const box = element('fieldset', {tabIndex: -1}, element('legend', {}, field.question), ...made.parts);
  box.addEventListener('focusin', () => mark(index));
  return {...made, box};
}

function drawQuestion() {
  byId('item').replaceChildren(
      ...question.cells.flatMap(
          (cell) => [element('h2', {}, cell.name), element('p', {dir: 'auto'}, cell.text)]),
      element('small', {}, `Row ${question.id}`));
  controls = question.fields.map(control);
  byId('fields').replaceChildren(element('small', {}, question.level), ...controls.map((each) => each.box));
  activate(0);
}

function drawEnd(end) {
  controls = [];
  const next = button('', end.button ?? 'Look for new questions', () => act(end.action ?? 'show'));
  byId('item').replaceChildren();
  byId('fields').replaceChildren(element('h1', {}, end.title), element('p', {}, end.text), next);
  next.focus();
}

function draw(screen) {
  question = screen.question;
  const done = screen.total - screen.left;
  Object.assign(byId('bar'), {max: screen.total || 1, value: screen.total ? done : 1});
  byId('count').textContent = `${done} of ${screen.total} answered`;
  byId('undo').disabled = !screen.undo;
  byId('skip').disabled = !question;
  byId('problem').replaceChildren();
  if (question) drawQuestion();
  else drawEnd(screen.end);
  scrollTo(0, 0);
}

byId('undo').onclick = () => act('undo');
byId('skip').onclick = () => act('skip', {id: question.id, level: question.level});

document.addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const field = controls[active];
  const typing = event.target === field?.input;
  const key = event.key.toLowerCase();
  // No number, yes or no starts with S or U, so those keys work in an empty box for a number.
  const free = !typing || (field.numeric && !field.input.value);
  let action;
  if (typing && key === 'enter') action = () => advance(active);
  else if (typing && key === 'escape') action = () => field.input.blur();
  else if (free && key === 's') action = () => byId('skip').click();
  else if (free && key === 'u') action = () => byId('undo').click();
  else if (field?.byKey?.has(key)) action = () => field.byKey.get(key).click();
  else if (key === 'enter' && event.repeat) action = () => {};
  if (!action) return;
  event.preventDefault();
  // A key that is held down must not answer questions that nobody has read.
  if (!event.repeat) action();
});

send('show');
