/** Decodes the pictures of a HEIC file with libheif, which also turns them upright. */

import { extras } from "../built.js";
import { DAMAGED, refusal } from "../refusal.js";
import { load, servePages } from "./serve-pages.js";
import { workingSize } from "./shrink.js";
import { upright } from "./upright.js";

servePages(async (content) => {
  const libheif = await (await load(extras.heic)).default();
  const images = new libheif.HeifDecoder().decode(content);
  if (!images.length) throw refusal("ImageError", DAMAGED);
  return { count: images.length, page: (index) => decode(images[index]) };
});

/** @param {any} image */
async function decode(image) {
  const size = { width: image.get_width(), height: image.get_height() };
  workingSize(size);
  const pixels = await new Promise((resolve) => {
    image.display(new ImageData(size.width, size.height), resolve);
  });
  if (!pixels) throw refusal("ImageError", DAMAGED);
  return upright(await createImageBitmap(pixels));
}
