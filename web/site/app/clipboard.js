/** Copying, which a button confirms. */

const CONFIRMED_MS = 1500;

/**
 * @param {HTMLElement} button which reads "Copy"
 * @param {{"text/plain": string, "text/html"?: string}} forms the same content, by media type
 * @returns {Promise<boolean>} whether the browser allowed it
 */
export async function copy(button, forms) {
  const copied = await write(Object.entries(forms));
  if (copied) {
    button.textContent = "Copied";
    setTimeout(() => button.replaceChildren("Copy"), CONFIRMED_MS);
  }
  return copied;
}

/** @param {[string, string][]} forms */
async function write(forms) {
  // The old way goes first: it works on plain http, as when a phone visits a laptop, and leaves
  // the formats of cells in the HTML.
  let handed = false;
  const hand = (/** @type {ClipboardEvent} */ event) => {
    for (const [type, content] of forms) event.clipboardData?.setData(type, content);
    event.preventDefault();
    handed = true;
  };
  document.addEventListener("copy", hand);
  document.execCommand("copy");
  document.removeEventListener("copy", hand);
  if (handed) return true;
  try {
    const blobs = forms.map(([type, content]) => [type, new Blob([content], { type })]);
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    return true;
  } catch {
    return false;
  }
}
