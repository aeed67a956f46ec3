// Brings a part of the page up to date in place. A node that stays keeps its focus, its layout and a click under way.

// Python says what a control with data-key or data-do holds. Any other keeps what the user chose.
const PYTHONS = ":is(input, select, textarea):is([data-key], [data-do]):not([type=file])";

const identity = (node) => [node.nodeName, node.type, node.name, node.dataset?.key, node.dataset?.do].join();

// `typing` is the field that the user is in the middle of.
export function setValue(field, text, typing) {
  if (field === typing || field.value === text) return;
  const isSelected = field === document.activeElement && field.selectionStart === 0 && field.selectionEnd === field.value.length;
  field.value = text;
  if (isSelected) field.select(); // or the next key would be added to the new value
}

function patch(old, fresh, typing) {
  const held = fresh.matches?.(PYTHONS) && { value: fresh.value, checked: fresh.checked };
  if (!held && old.isEqualNode(fresh) && !fresh.querySelector?.(PYTHONS)) return;
  if (!fresh.attributes || identity(old) !== identity(fresh)) return old.replaceWith(fresh);
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  patchChildren(old, fresh, typing);
  if (held && old.type === "checkbox") old.checked = held.checked;
  else if (held) setValue(old, held.value, typing);
}

function patchChildren(old, fresh, typing) {
  const [olds, children] = [[...old.childNodes], [...fresh.childNodes]];
  children.forEach((child, i) => (olds[i] ? patch(olds[i], child, typing) : old.append(child)));
  for (const child of olds.slice(children.length)) child.remove();
}

// With `anew`, nothing stays, and the focus goes to the control of the same kind.
export function fill(element, html, { typing, anew } = {}) {
  if (element.shown === html && (anew || !element.querySelector(PYTHONS))) return;
  const active = element.contains(document.activeElement) && document.activeElement;
  if (anew) element.replaceChildren();
  patchChildren(element, Object.assign(document.createElement("template"), { innerHTML: html }).content, typing);
  element.shown = html;
  if (!active || active.isConnected) return;
  const next = [...element.querySelectorAll(active.tagName)].find((other) => identity(other) === identity(active));
  if (!next) element.tabIndex = -1; // keys must reach neither another field nor JupyterLab
  (next ?? element).focus({ preventScroll: true });
  next?.select?.();
}
