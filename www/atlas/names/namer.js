// Makes the names of one continent.

import { hash } from "../hash.js";
import { LANGUAGES } from "./languages.js";
import { isRude } from "./rude-words.js";

/** @import { Site } from "../geography/lattice.js" */

/** Each kind of feature has its own salt, which is its place here, and its own form of name. */
const FORMS = {
  continent: "*",
  sea: "* Sea",
  gulf: "Gulf of *",
  bay: "* Bay",
  fjord: "* Fjord",
  lake: "Lake *",
  playa: "* Salt Flat",
  river: "River *",
  peak: "Mount *",
  waterfall: "* Falls",
};
/** @typedef {keyof typeof FORMS} Kind */
const KINDS = Object.keys(FORMS);

const NAME_SALT = 900;
const LETTERS = { least: 4, most: 9 };
/** The percentage of words with an extra syllable. Minor features are many, and need more words. */
const LONG_PERCENT = { prominent: 15, minor: 65 };
/** A continent does without one in so many of its language's sounds, which makes it a dialect. */
const UNUSED_SOUNDS = 5;
/** Three vowels or four consonants in a row, a repeated syllable, or a liquid that trips the tongue. */
const AWKWARD = /[aeiou]{3}|[^aeiouy]{4}|(..).?\1|[^aeiou]([lr])[aeiouy]+\2|yi|iy[^a]|wu/;

export class Namer {
  #salt;
  #language;
  /** @type {Map<string, string>} The words of prominent features, by their kind and id. */
  #reserved = new Map();
  /** @type {Set<string>} */
  #taken = new Set();

  /**
   * @param {number} seed
   * @param {Site} site
   */
  constructor(seed, [column, row]) {
    this.#salt = hash(column, row, seed + NAME_SALT);
    // With seven languages, a site and its six neighbours all differ.
    const count = LANGUAGES.length;
    const { onsets, vowels, medials, endings } =
      LANGUAGES[(((column + 3 * row + seed) % count) + count) % count];
    const dialect = (/** @type {string[]} */ sounds) =>
      sounds.filter((_, index) => (index + this.#salt) % UNUSED_SOUNDS > 0);
    this.#language = { onsets: dialect(onsets), vowels, medials: dialect(medials), endings };
  }

  /**
   * Gives a prominent feature a word that no other will get. The order of the calls matters.
   * @param {Kind} kind
   * @param {number} id
   */
  reserve(kind, id) {
    const word = this.#freeWord(kind, id, LONG_PERCENT.prominent);
    this.#reserved.set(`${kind} ${id}`, word);
    this.#taken.add(word);
  }

  /**
   * @param {Kind} kind
   * @param {number} id An integer that tells the feature from others of its kind.
   */
  name(kind, id) {
    const word =
      this.#reserved.get(`${kind} ${id}`) ?? this.#freeWord(kind, id, LONG_PERCENT.minor);
    return FORMS[kind].replace("*", word[0].toUpperCase() + word.slice(1));
  }

  /**
   * @param {Kind} kind
   * @param {number} id
   * @param {number} longPercent
   */
  #freeWord(kind, id, longPercent) {
    const { onsets, vowels, medials, endings } = this.#language;
    const salt = hash(id, KINDS.indexOf(kind), this.#salt);
    let draws = 0;
    const draw = (/** @type {number} */ count) => hash(draws++, 0, salt) % count;
    const pick = (/** @type {string[]} */ sounds) => sounds[draw(sounds.length)];
    for (;;) {
      let word = pick(onsets) + pick(vowels) + pick(medials);
      if (draw(100) < longPercent) word += pick(vowels) + pick(medials);
      word += pick(endings);
      const fits = word.length >= LETTERS.least && word.length <= LETTERS.most;
      if (fits && !AWKWARD.test(word) && !this.#taken.has(word) && !isRude(word)) return word;
    }
  }
}
