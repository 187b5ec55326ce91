// For each view and each layer: its key, and a sentence on what it shows.

/** @type {Record<string, [key: string, sentence: string]>} */
export const VIEWS = {
  shaded: ["1", "The finished picture."],
  wireframe: ["M", "The triangles. They are spent where the land is rough and near."],
  lod: ["2", "The width of the tile that each patch comes from. Tiles fade into their parents."],
  normals: ["3", "The way that the ground faces, which is kept at a finer pitch than the mesh."],
  height: ["4", "Height above the sea. Valleys are built first; ridges are what is left."],
  slope: ["5", "Steepness, which decides where soil, scree and bare rock lie."],
  temperature: ["6", "Warmth as plants feel it: less with height, and on slopes that face north."],
  humidity: ["7", "Moisture as plants feel it: more on windward slopes and by rivers."],
  biome: ["8", "The name for each mix of warmth, moisture and ground."],
  basins: ["0", "In the land of v=2, all ground of one colour drains to the same river's mouth."],
};

/** @type {Record<string, [key: string, sentence: string]>} */
export const LAYERS = {
  terrain: ["G", "The ground's mesh: one small grid, drawn once for each patch."],
  sky: ["Y", "Sunlight scattered by the air, with the sun, the moon and the stars."],
  lighting: ["L", "Sun and sky light. Without it, surfaces show their own colours."],
  textures: ["T", "Materials baked at start-up, which add what is finer than a tile."],
  fog: ["F", "Haze and mist, which set ridge behind ridge."],
  shadows: ["U", "From the land's horizon, from clouds, and from plants."],
  water: ["R", "Rivers, lakes and the sea. Without them, their beds show."],
  clouds: ["N", "Rays marched through a layer of 3D noise."],
  bloom: ["V", "The glow that a lens puts around bright light."],
  trees: ["E", "Meshes near by, pictures further off, and a texture out to the horizon."],
  grass: ["B", "Blades, flowers, reeds, bushes and boulders around the camera."],
  geysers: ["J", "Plumes of particles over the rare hot fields."],
  shafts: ["Z", "The shadows that ridges, clouds and trees cast through the air."],
};

export const FREEZE_SENTENCE =
  "Tiles stay as they were chosen. Fly out to see how little of the world exists.";
