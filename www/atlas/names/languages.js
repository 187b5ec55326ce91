// The sounds of the continents. A word is an onset and a vowel, any further syllables, and an ending.

/**
 * @typedef {object} Language
 * @property {string[]} onsets What a word starts with; one may be empty.
 * @property {string[]} vowels
 * @property {string[]} medials The consonants between two vowels.
 * @property {string[]} endings Each starts with a vowel.
 */

/** A sound that stands twice is twice as common. */
const SOUNDS = [
  [
    "- b c d f l m n p r s t v br fl tr",
    "a a e e i o o u",
    "l r n v s d m ll nt rn ld lm nd br st rv",
    "a o ia io ena ora ino ella ano ona ero ento",
  ],
  [
    "- h k l m n p r t w k m t",
    "a a a e i o o u ai",
    "h k l m n r t w p l n r",
    "a i u o oa ea ai ani ua iki olo ana",
  ],
  [
    "- b d f g h l r s t v sk st th br gr hj",
    "a a e e i o o u ei y",
    "l r v n d ld rn nd lv st rd ns lm ll",
    "a en ar und evik edal ing ur et a um orn",
  ],
  [
    "- b d h j k m n q r s t z sh kh",
    "a a a a i i u e",
    "b d h l m r z sh hr rz sm nd fr rj",
    "an ar ir ad un im ah ara esh iya ul at",
  ],
  [
    "- b c d g l m n p r t br gl gw tr",
    "a a e e i o o y ae",
    "l r n v d w th nn rr dr lw rw nv ld",
    "en yn on eth ach ow ey an och ith or el",
  ],
  [
    "- h j k l m n p r s t v k s",
    "a a e i o u ai uo au",
    "l m n r v s ll lm lv rv nn tt sk nt",
    "a i o u ola ari anen ava ina ula amo es",
  ],
  [
    "- b d k l m n s t z mb ny ch w",
    "a a e i o o u u",
    "l m n r z w b mb nd nz ng nj ny s",
    "a e i o u ezi ani ela osi ali ira eni",
  ],
];

/** @type {Language[]} */
export const LANGUAGES = SOUNDS.map((lists) => {
  const [onsets, vowels, medials, endings] = lists.map((list) =>
    list.split(" ").map((sound) => sound.replace("-", "")),
  );
  return { onsets, vowels, medials, endings };
});
