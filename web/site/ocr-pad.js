/** What other sites import: `<ocr-pad>` and the promise API. Declared in ocr-pad.d.ts. */

import { OcrPad } from "./pad/element.js";

export { read, readPages, readStrokes } from "./engine/engine.js";

if (!customElements.get("ocr-pad")) customElements.define("ocr-pad", OcrPad);
