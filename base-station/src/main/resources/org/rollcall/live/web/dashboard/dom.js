// Builds the page's changing parts. Text goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Fills a description list from an object, and leaves it alone if it says that already. */
export function describe(list, facts) {
  const rows = Object.entries(facts);
  if (list.textContent !== rows.flat().join('')) {
    list.replaceChildren(
      ...rows.map(([term, value]) => element('div', {}, element('dt', {}, term), element('dd', {}, value))));
  }
}

/** A screen reader repeats a live region whenever it is written to. */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

let noticeTimer;

export function notify(text) {
  const notice = byId('notice');
  setText(notice, text[0].toUpperCase() + text.slice(1));
  notice.hidden = false;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (notice.hidden = true), 4000);
}
