
// Talks to the server, draws its screens, and keeps a hurried hand from answering an unread item.

/** In milliseconds: the longest double click, a key that is struck twice, and a pause in typing. */
const DOUBLE_CLICK = 500;
const DOUBLE_KEY = 200;
const PAUSE = 400;

const byId = (id) => document.getElementById(id);

/** Names this tab to the server, which keeps its skips and its undo across a reload. */
const tab = sessionStorage.getItem('tab') ?? crypto.randomUUID();
sessionStorage.setItem('tab', tab);

/** The question on the screen, and for each of its fields the controls that answer it. */
let question;
let controls = [];
let active = 0;
let reviewing = false;

/** Whether a request is under way, and the times until which clicks and keys are ignored. */
let saving = false;
const ignoredUntil = {click: 0, key: 0};

/** During a save: the box that takes what is typed for the next item, and the lines ended there. */
let aheadBox;
let aheadLines = [];

const ignoring = (kind) => saving || performance.now() < ignoredUntil[kind];

function ignore(kind, time) {
  ignoredUntil[kind] = Math.max(ignoredUntil[kind], performance.now() + time);
  showBusy();
}

let busyTimer;
function showBusy() {
  const wait = Math.max(ignoredUntil.click, ignoredUntil.key) - performance.now();
  document.body.ariaBusy = saving || wait > 0;
  document.body.classList.toggle('saving', saving);
  clearTimeout(busyTimer);
  if (wait > 0) busyTimer = setTimeout(showBusy, wait + 1);
}

/** Ignores the rest of a burst of keys too, or the 2 of 92 would be taken for an answer. */
function dropKeys() {
  ignore('key', PAUSE);
  byId('ignored').hidden = false;
}

function report(text, ...buttons) {
  byId('problem').replaceChildren(element('p', {}, text), row('', buttons));
  byId('problem').scrollIntoView({block: 'nearest'});
}

async function request(action, fields) {
  try {
    const body = new URLSearchParams({tab, ...fields});
    const response = await fetch(action + location.search, {method: 'POST', body});
    return {status: response.status, text: await response.text()};
  } catch {
    return {text: 'The server does not answer, so this may not be saved. Earlier answers are. ' +
        'Ask the study\'s lead to start it again, and for your new address.'};
  }
}

/** Asks the server to act. The screen moves on only when that has succeeded. */
async function send(action, fields = {}) {
  if (saving) return;
  saving = true;
  showBusy();
  byId('ignored').hidden = true;
  const box = controls.find((each) => each.input === document.activeElement)?.input;
  const sent = box?.value;
  if (box) box.value = '';
  aheadBox = box;
  const {status, text} = await request(action, fields);
  const started = box?.value ?? '';
  saving = false;
  if (status === 200) {
    draw(JSON.parse(text));
  } else {
    if (box) box.value = sent;
    refuse(status, text, (more) => send(action, more(fields)));
  }
  typeAhead(status === 200, started);
  showBusy();
}

/** Gives the new question what was typed during the save, or drops that if it has no box for it. */
function typeAhead(movedOn, started) {
  const box = () => movedOn && controls[active]?.input;
  while (box() && aheadLines.length && !saving) {
    box().value = aheadLines.shift();
    advance(active);
  }
  if (!box() && (started || aheadLines.length)) {
    aheadLines = [];
    dropKeys();
  } else if (started) {
    box().value = started;
  }
}

/** After a refusal, what was typed stays, to be corrected or typed over. */
function refuse(status, text, again) {
  ignore('click', DOUBLE_KEY);
  if (status === 409) {
    const mine = button('', 'Store mine', () => again((fields) => ({...fields, replace: 'yes'})));
    report(text, button('', 'Keep that one', () => send('show')), mine);
  } else if (status === 422) {
    report(text, button('', 'Yes, store it', () => again(({query, ...fields}) => fields)));
  } else {
    report(text);
  }
  activate(Math.max(0, controls.findIndex((each) => each.input)));
  controls[active]?.input?.select();
}

/** A refusal's buttons send again what was refused, so they go as soon as that is changed. */
function dropOffers() {
  byId('problem').querySelector('.row')?.replaceChildren();
}

/** Sets the field that the keys answer. It follows the focus. */
function mark(index) {
  active = index;
  controls.forEach((each, k) => each.box.classList.toggle('active', k === index));
}

function activate(index) {
  mark(index);
  (controls[index]?.input ?? controls[index]?.box)?.focus({preventScroll: controls.length === 1});
}

const about = () => ({id: question.id, level: question.level, note: byId('note').value});

/** Goes on to the next field, or sends the answers once the last is given and none is empty. */
function advance(index) {
  dropOffers();
  const empty = controls.findIndex((each) => !each.value().trim());
  if (index + 1 < controls.length && empty !== index) {
    activate(index + 1);
  } else if (empty >= 0) {
    activate(empty);
  } else {
    const answers = question.fields.map((field, k) => [`answer:${field.column}`, controls[k].value()]);
    send('answer', {...about(), query: 'yes', ...Object.fromEntries(answers)});
  }
}

function drawQuestion() {
  byId('item').replaceChildren(...question.cells.flatMap(cellElements), element('small', {}, `Row ${question.id}`));
  controls = question.fields.map((field, k) => control(field, () => advance(k), k + 1 === question.fields.length));
  controls.forEach((each, k) => each.box.addEventListener('focusin', () => mark(k)));
  const changing = question.fields.some((field) => 'given' in field);
  const stage = changing ? 'Your earlier answer. Change it, or skip to keep it.' : question.level;
  byId('fields').replaceChildren(element('small', {}, stage), ...controls.map((each) => each.box));
  activate(0);
  controls[0].input?.select();
}

/** The heading takes the focus, so that an Enter too many presses no button. */
function drawMessage(title, text, buttons, ...items) {
  const heading = element('h1', {tabIndex: -1}, title);
  byId('item').replaceChildren(...items);
  byId('fields').replaceChildren(heading, element('p', {}, text), row('', buttons));
  heading.focus({preventScroll: true});
}

function drawEnd(end) {
  const own = end.action ? [button('', end.button, () => send(end.action))] : [];
  drawMessage(end.title, end.text, [...own, button('', 'Look for new questions', () => send('show'))]);
}

function drawReview(review) {
  const entry = (given) => element('button',
      {type: 'button', className: 'given', onclick: () => send('open', {id: given.id, level: given.level})},
      element('span', {dir: direction(given.item)}, given.item || `Row ${given.id}`),
      element('b', {dir: 'auto'}, given.answer || 'no answer'),
      element('small', {}, `Row ${given.id}, ${given.level}`, ...(given.note ? [': ', element('bdi', {}, given.note)] : [])));
  const older = review.older ? [button('', 'Older answers', () => send('review', {from: review.older}))] : [];
  drawMessage('Your answers', review.answers.length ? 'The newest come first. Pick one to change it.' : 'There are none yet.',
      [button('V', 'Back', () => send('show')), ...older], ...review.answers.map(entry));
}

function drawLast(last) {
  const answer = last?.answer ? ['Last answer: ', element('b', {dir: 'auto'}, last.answer)] : ['Last: skipped'];
  byId('last').replaceChildren(...(last ? [...answer, ' · ', element('bdi', {dir: 'ltr'}, last.item || `Row ${last.id}`)] : []));
}

function draw(screen) {
  const unsent = question && screen.question?.id === question.id && screen.question.level === question.level;
  const note = unsent ? byId('note').value : screen.question?.note ?? '';
  question = screen.question;
  reviewing = 'review' in screen;
  controls = [];
  const done = screen.total - screen.left;
  const asking = question && !reviewing;
  Object.assign(byId('bar'), {max: screen.total || 1, value: screen.total ? done : 1});
  byId('count').textContent = `${done} of ${screen.total} answered`;
  byId('rater').textContent = screen.rater;
  byId('undo').disabled = !screen.undo;
  byId('skip').disabled = byId('add-note').disabled = !asking;
  byId('note').value = note;
  byId('noting').hidden = !asking || !note;
  byId('problem').replaceChildren();
  drawLast(reviewing ? undefined : screen.last);
  if (reviewing) drawReview(screen.review);
  else if (question) drawQuestion();
  else drawEnd(screen.end);
  scrollTo(0, 0);
  ignore('click', controls[0]?.input ? 0 : DOUBLE_KEY);
  ignore('key', controls[0]?.input ? 0 : DOUBLE_KEY);
}

byId('ask').oninput = dropOffers;
byId('undo').onclick = () => send('undo');
byId('skip').onclick = () => send('skip', about());
byId('flag').onclick = () => send('skip', {...about(), note: byId('note').value.trim() || 'flagged'});
byId('review').onclick = () => send(reviewing ? 'show' : 'review');
byId('add-note').onclick = () => {
  byId('noting').hidden = false;
  byId('note').focus();
};

// A click that a key made has no detail, and has passed the keys' own guard.
document.addEventListener('click', (event) => {
  if (!event.detail || !event.target.closest('button')) return;
  if (ignoring('click')) event.stopPropagation();
}, true);
document.addEventListener('click', (event) => {
  if (event.detail && saving) ignore('click', DOUBLE_CLICK);
});

/** Returns what a key does on this screen, or nothing if it is left to the browser. */
function actionOf(event) {
  const field = controls[active];
  const key = keyOf(event);
  if (event.target === byId('note')) return ['enter', 'escape'].includes(key) && (() => activate(active));
  if (event.target === field?.input) {
    if (key === 'enter') return () => advance(active);
    if (key === 'escape') return () => field.input.blur();
    // No number starts with the letter of a command, so those work in an empty box for a number.
    if (!field.numeric || field.input.value) return undefined;
  }
  const command = {s: 'skip', u: 'undo', t: 'add-note', v: 'review'}[key];
  const target = command ? byId(command) : event.target !== field?.input && field?.byKey?.get(key);
  return target && (() => target.click());
}

document.addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const enter = event.key === 'Enter';
  if (saving && event.target === aheadBox) {
    if (enter && !event.repeat && aheadBox.value.trim()) {
      aheadLines.push(aheadBox.value);
      aheadBox.value = '';
    }
    return;
  }
  const action = actionOf(event);
  if (ignoring('key') && event.target !== byId('note') && (action || enter || event.key.length === 1)) {
    event.preventDefault();
    if (!event.repeat) dropKeys();
  } else if (action || (enter && event.repeat)) {
    event.preventDefault();
    // A key that is held down must not answer questions that nobody has read.
    if (!event.repeat) action();
  }
});

const instructions = byId('instructions');
instructions.hidden = !instructions.lastElementChild.hasChildNodes();
instructions.open = matchMedia('(min-width: 50rem)').matches;

send('show');
