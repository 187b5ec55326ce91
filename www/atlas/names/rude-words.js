// Screens made-up names. It errs towards refusing, as another name costs nothing.

/** Obscenities, slurs and names of hatred, in English and in other widely read languages. */
const STEMS = `
  anal anus arse ass balls bastard bitch bloody boll boner boob bugger bum butt chink clit cock
  condom coon crap cum cunt dago damn darki dick dike dildo dong dung fag fanny fart fecal felat
  fuck gay gook gyp hell hitler homo honki hore horny hump idiot incest isis jap jew jihad jiz
  kafir kaka kike kill knob labia lesb loli milf molest mong moron muff naked nazi neger negr
  nig nipl nude orgas orgy paki pecker pedo penis perv pimp piss poo porn prick pube pusi queer
  rape rapist rectum retard satan scrot semen sex shag shat shit slag slave slut smeg sodom
  spaz sperm spic spunk stalin suck tard teat tit tosser trani turd twat urin vagin vulva wank
  whore wog wop
  arsch bite blyat bosta cabron caga cago caralh cazzo chinga chut connard cono culo faen fica
  fick figa fitta foda fotze gandu hora hure huora joder kuk kuma kurva kurwa kusi kut lul marica
  merd mierd mulk nique paska pene pija pizd polla porra puta pute puto salop scheis sharmut suka
  teta troia verga vittu
`;

/**
 * Spells alike what sounds alike.
 * @param {string} word
 */
function folded(word) {
  return word
    .toLowerCase()
    .replace(/ph/g, "f")
    .replace(/kh|c(?!h)|q/g, "k")
    .replace(/y/g, "i")
    .replace(/oo/g, "u")
    .replace(/(.)\1+/g, "$1");
}

/** A stem that folds to fewer letters would match harmless names, so it only counts as spelt. */
const SHORTEST_FOLDED = 3;
const stems = STEMS.trim().split(/\s+/);
const AS_SPELT = new RegExp(stems.join("|"), "i");
const AS_HEARD = new RegExp(
  stems
    .map(folded)
    .filter((stem) => stem.length >= SHORTEST_FOLDED)
    .join("|"),
);

/** @param {string} word */
export const isRude = (word) => AS_SPELT.test(word) || AS_HEARD.test(folded(word));
