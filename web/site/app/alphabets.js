/** What the page says about each model, and the example that it writes for it. */

/**
 * @typedef {object} Alphabet
 * @property {string} title
 * @property {string} invitation shown on the empty pad
 * @property {string} scope what is read, and what is not
 * @property {string[]} [example] one SVG path a stroke, about 100 units high
 */

/** @type {Record<string, Alphabet>} */
const SHIPPED = {
  digits: {
    title: "Digits",
    invitation: "Write a number here",
    scope: "Reads no letters, only the digits 0 to 9 and the signs . , - + / = ( ) × ÷ : % $",
    // 42.75
    example: [
      "M34 4C26 24 14 46 4 64C22 63 44 62 62 60",
      "M47 28C46 52 45 76 43 98",
      "M84 26C88 2 128-2 128 26C127 52 98 76 82 95C100 92 120 94 138 93",
      "M160 93C163 91 164 96 160 96",
      "M180 9C198 8 218 6 236 6C224 34 212 66 203 98",
      "M270 8C268 20 265 33 263 45C286 34 312 46 309 70C306 98 270 103 255 86",
      "M270 8C284 7 300 6 314 4",
    ],
  },
  latin: {
    title: "Latin",
    invitation: "Write a word here",
    scope:
      "Reads A to Z, a to z, 0 to 9 and punctuation. Letters may join, but are read best when printed apart. Accents are not read.",
    // Hand
    example: [
      "M8 3C7 34 6 66 4 97",
      "M60 2C59 34 58 66 57 98",
      "M6 52C24 50 42 49 58 48",
      "M124 52C108 34 80 50 81 76C83 104 116 100 124 54C123 72 123 88 131 97",
      "M154 44C155 62 154 80 153 97C156 60 170 42 184 45C199 49 195 78 196 97",
      "M262 56C246 36 218 52 219 77C221 104 254 101 263 68",
      "M266 2C264 34 262 68 264 98",
    ],
  },
  devanagari: {
    title: "Devanagari",
    invitation: "Write consonants or digits here",
    scope:
      "Reads the consonants क to ज्ञ and the digits ० to ९. Vowels and vowel signs are not read.",
    // कलम
    example: [
      "M52 46C38 28 10 34 12 54C15 74 42 70 52 50C62 32 90 36 88 58C87 68 82 75 75 80",
      "M53 8C52 38 52 68 51 98",
      "M142 94C124 84 110 70 111 54C113 32 146 32 147 62C148 44 162 36 178 42",
      "M179 7C179 38 178 68 178 98",
      "M224 7C225 28 225 50 224 72C222 82 204 70 207 62C212 56 244 61 270 60",
      "M271 6C271 38 270 68 270 98",
      "M0 9C96 7 196 7 292 5",
    ],
  },
};

/** @param {string} model @returns {Alphabet} */
export function alphabetOf(model) {
  if (Object.hasOwn(SHIPPED, model)) return SHIPPED[model];
  return { title: model, invitation: "Write here", scope: "Reads what this model was trained on." };
}
