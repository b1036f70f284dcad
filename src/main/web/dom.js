// Text reaches the page only through these functions, and never as HTML.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {object} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/**
 * Does nothing if the text is unchanged, so that a screen reader does not read it again.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/**
 * Changes only the children that differ, so that focus and selection stay where they are.
 * @param {Element} parent
 * @param {Element[]} children
 */
export function fill(parent, children) {
  children.forEach((child, i) => {
    const old = parent.children[i];
    if (!old) {
      parent.append(child);
    } else if (!old.isEqualNode(child)) {
      if (
        old.children.length > 0 &&
        old.children.length === old.childNodes.length &&
        child.children.length === child.childNodes.length &&
        old.cloneNode().isEqualNode(child.cloneNode())
      ) {
        fill(old, [...child.children]);
      } else {
        old.replaceWith(child);
      }
    }
  });
  [...parent.children].slice(children.length).forEach((extra) => extra.remove());
}

/**
 * Formats a symbol such as V_on with its subscript.
 * @param {string} label
 */
export const symbol = (label) => {
  const parts = /^((?:.* )?Δ?[A-Z])_(\S+)$/.exec(label);
  return parts ? [parts[1], make("sub", {}, parts[2])] : [label];
};

/**
 * Opens a dialog. Resolves to true if the user answers yes.
 * @param {string} id
 * @returns {Promise<boolean>}
 */
export function ask(id) {
  const dialog = /** @type {HTMLDialogElement} */ (byId(id));
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"), { once: true }),
  );
}
