const MOODS = `amber ancient bright broken cold distant dusky early fallow far gentle golden green
  hidden high hollow lonely long lost misty mossy pale quiet red restless silver sleeping slow
  stony sunlit wild windy`;
const LANDFORMS = `basin bay bluff brook canyon cape cirque coast col cove crag dale delta dune fell
  fjord ford glen gorge heath isle ledge marsh mesa moor pass peak reach ridge spur tarn vale`;

/** @param {number} count */
const randomBelow = (count) => Math.floor(Math.random() * count);

/** @param {string} text */
function randomWord(text) {
  const words = text.split(/\s+/);
  return words[randomBelow(words.length)];
}

/** One of a million seeds that are easy to say and to type. */
export function randomSeed() {
  return `${randomWord(MOODS)}-${randomWord(LANDFORMS)}-${randomBelow(1000)}`;
}
