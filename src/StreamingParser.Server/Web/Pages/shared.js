/** Makes an element. Children that are strings become text, never markup. */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** The key after "#key=" in the address. Browsers keep that part from servers and their logs. */
export function keyFromAddress() {
  // In a key, as in base64, "+" is not a space.
  return new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("key") ?? "";
}

export function authorization(key) {
  return key ? { authorization: `Bearer ${key.trim().replace(/[^!-~]/g, "?")}` } : {};
}
