// @ts-check
// All that the page shows is made here, from elements and text nodes. No string is ever parsed as HTML.

const HANDLERS = /** @type {const} */ (['onclick', 'onsubmit', 'oninput', 'onchange', 'onkeydown', 'onfocus', 'onblur', 'onmousedown']);

/**
 * @param {string} selector A tag with its classes, as in `p.note`.
 * @param {...(Attributes | Child)} content Attributes come first, if there are any.
 * @returns {HTMLElement}
 */
export function h(selector, ...content) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  if (classes.length) {
    element.className = classes.join(' ');
  }
  if (content[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(/** @type {Attributes} */(content.shift()))) {
      if (typeof value === 'function') {
        Reflect.set(element, name, value);
      } else if (value !== undefined && (value !== false || name.startsWith('aria-'))) {
        element.setAttribute(name, String(value));
      }
    }
  }
  element.append(...nodes(/** @type {Children} */(content)));
  return element;
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Gives an element new content. It changes only what differs, so that focus, scrolling and half-typed text outlast an update.
 * @param {Element} parent
 * @param {Child} content
 */
export function show(parent, content) {
  reconcile(parent, nodes(content));
}

/**
 * @param {Child} child
 * @returns {Node[]}
 */
function nodes(child) {
  if (Array.isArray(child)) {
    return child.flatMap(nodes);
  }
  if (child === undefined || child === null || child === false || child === '') {
    return [];
  }
  return [child instanceof Node ? child : document.createTextNode(String(child))];
}

/**
 * @param {Element} parent
 * @param {Node[]} wanted
 */
function reconcile(parent, wanted) {
  const spare = [...parent.childNodes];
  /** @type {ChildNode | null} */
  let last = null;
  for (const node of wanted) {
    const index = spare.findIndex(old => kind(old) === kind(node));
    if (index < 0) {
      parent.insertBefore(node, last ? last.nextSibling : parent.firstChild);
      last = /** @type {ChildNode} */ (node);
    } else {
      spare.splice(0, index).forEach(old => old.remove());
      last = /** @type {ChildNode} */ (spare.shift());
      update(last, node);
    }
  }
  spare.forEach(old => old.remove());
}

/**
 * Only a node of the same kind is reused.
 * @param {Node} node
 */
function kind(node) {
  return node instanceof HTMLElement ? `${node.tagName} ${node.classList[0]} ${node.dataset.key}` : node.nodeName;
}

/**
 * @param {Node} old
 * @param {Node} wanted
 */
function update(old, wanted) {
  if (!(old instanceof HTMLElement && wanted instanceof HTMLElement)) {
    if (old.nodeValue !== wanted.nodeValue) {
      old.nodeValue = wanted.nodeValue;
    }
    return;
  }
  for (const name of new Set([...old.getAttributeNames(), ...wanted.getAttributeNames()])) {
    const value = wanted.getAttribute(name);
    // Whether a <details> is open is the reader's choice.
    if (value === old.getAttribute(name) || name === 'open') {
      continue;
    }
    if (value === null) {
      old.removeAttribute(name);
    } else {
      old.setAttribute(name, value);
    }
    // Once a control has been used, it no longer follows these attributes.
    if (['value', 'checked', 'selected'].includes(name)) {
      Reflect.set(old, name, Reflect.get(wanted, name));
    }
  }
  HANDLERS.forEach(name => Reflect.set(old, name, wanted[name]));
  reconcile(old, [...wanted.childNodes]);
}
