
// Builds the control that answers one field: its buttons, or its box.

/** The keys of a field's choices. A field with more choices than keys is typed instead. */
const DIGITS = [...'1234567890'];
const LETTERS = [...'abcdefghijklmnopqr'];
const ARROWS = ['arrowleft', 'arrowright'];

function button(key, text, onclick) {
  const hint = key ? [element('kbd', {}, key)] : [];
  return element('button', {type: 'button', onclick}, ...hint, element('span', {dir: direction(text)}, text));
}

const row = (kind, children) => element('div', {className: `row ${kind}`}, ...children);

/** Returns the key that an event means. In another script or layout, a key goes by its place. */
function keyOf(event) {
  const key = event.key.toLowerCase();
  if (/^[a-z0-9]$/.test(key)) return key;
  const digit = event.code.match(/^Digit(\d)$/);
  const letter = /^[\p{L}\p{M}]{1,2}$/u.test(key) && event.code.match(/^Key(\w)$/);
  return (digit || letter)?.[1]?.toLowerCase() ?? key;
}

/** No key may look like another choice: the key 1 beside the option 0 would invite slips. */
function keysOf(choices) {
  const texts = choices.map((choice) => choice.text.toLowerCase());
  const own = new Set(texts).size === texts.length && !choices[0].compared &&
      texts.every((text) => DIGITS.includes(text) || LETTERS.includes(text));
  if (own) return texts;
  const digitsServe = texts.length <= DIGITS.length && !texts.some((text) => /^[-+.]?\d/.test(text));
  return digitsServe ? DIGITS : LETTERS.filter((letter) => !texts.includes(letter));
}

function picked(field, done, last) {
  let value = field.choices.find((choice) => choice.text === field.given)?.answer ?? '';
  const binary = field.type === 'number' && field.choices.map((choice) => choice.text).join() === '0,1';
  const keys = keysOf(field.choices);
  const showPressed = () => buttons.forEach((each, k) => each.ariaPressed = field.choices[k].answer === value);
  const buttons = field.choices.map((choice, k) => {
    const text = binary ? ['No (0)', 'Yes (1)'][k] : choice.text;
    return button(keys[k] === text ? '' : keys[k]?.toUpperCase(), text, () => {
      value = choice.answer;
      if (made.input) made.input.value = '';
      showPressed();
      done();
    });
  });
  showPressed();
  const compared = field.choices.filter((choice) => choice.compared).length;
  const made = {
    parts: [row('compared', buttons.slice(0, compared)), row(field.type, buttons.slice(compared))],
    byKey: new Map(buttons.map((each, k) => [keys[k], each])),
    value: () => made.input?.value || value,
  };
  if (compared === ARROWS.length) ARROWS.forEach((arrow, k) => made.byKey.set(arrow, buttons[k]));
  if (binary) made.byKey.set('n', buttons[0]).set('y', buttons[1]);
  if (field.type === 'number' && !field.scale) offerBox(made, field, done, last);
  return made;
}

/** Without a scale the buttons are a guess, so any other number can still be typed. */
function offerBox(made, field, done, last) {
  const openBox = () => {
    const box = typed({...field, choices: []}, done, last);
    Object.assign(made, {input: box.input, numeric: true});
    return box.parts;
  };
  const other = element('button', {type: 'button', className: 'link'}, 'Another number');
  other.onclick = () => {
    other.replaceWith(...openBox());
    made.input.focus();
  };
  // An earlier answer that has no button must still be seen.
  made.parts.push(...(field.given && !made.value() ? openBox() : [other]));
}

function typed(field, done, last) {
  const input = element('input', {autocomplete: 'off', autocapitalize: 'off', spellcheck: false, dir: 'auto'});
  input.ariaLabel = field.question;
  input.value = field.given ?? '';
  input.placeholder = field.scale ?
      `From ${field.scale[0]} to ${field.scale[1]}` : {number: 'A number', choice: 'Type to search'}[field.type] ?? '';
  const list = element('datalist', {id: `choices-${encodeURIComponent(field.column)}`},
      ...field.choices.map((choice) => element('option', {value: choice.text})));
  if (field.choices.length) input.setAttribute('list', list.id);
  const parts = [row('typed', [input, button('Enter', last ? 'Save' : 'Next', done)]), list];
  const value = () => field.choices.find((choice) => choice.text === input.value)?.answer ?? input.value;
  return {parts, input, value, numeric: field.type === 'number'};
}

/** Takes what to call once the field is answered, and whether it is the question's last. */
function control(field, done, last) {
  const few = field.choices.length > 0 && (field.choices.length <= LETTERS.length || field.choices[0].compared);
  const made = (few ? picked : typed)(field, done, last);
  const legend = element('legend', {dir: direction(field.question)}, field.question);
  return Object.assign(made, {box: element('fieldset', {tabIndex: -1}, legend, ...made.parts)});
}
