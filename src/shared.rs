//! Sizes and numbers that Rust and WGSL must agree on, and those that they follow from.
//! `build.rs` hands them to the shaders as `constants`.

macro_rules! shared {
    ($($(#[$doc:meta])* $name:ident = $value:expr;)*) => {
        $($(#[$doc])* pub const $name: u32 = $value;)*
        #[allow(dead_code, reason = "read by build.rs")]
        pub const FOR_SHADERS: &[(&str, u32)] = &[$((stringify!($name), $name)),*];
    };
}

shared! {
    /// Windows of land that one round of compute passes works on.
    BATCH_JOBS = 3;
    /// Side of a compute workgroup.
    BLOCK = 8;
    /// Intervals along a tile's shading textures; a tile stores both of its edges.
    TILE_TEXELS = 128;
    /// Intervals along a tile's heights.
    TILE_QUADS = TILE_TEXELS / 2;
    /// What the CPU reads back of a tile: its surface, its ground and its freezing level.
    TILE_NUMBERS = 2 * (TILE_QUADS + 1).pow(2) + 1;
    SHADING_LAYERS = 3;
    TRAIT_LAYERS = 3;
    /// A job's largest side: a tile and one sample around it, for slopes.
    JOB_SAMPLES = TILE_TEXELS + 3;
    /// Most samples along a block, which shares a list of valleys, and most blocks along a job.
    BLOCK_SAMPLES = 4;
    JOB_BLOCKS = JOB_SAMPLES.div_ceil(BLOCK_SAMPLES).next_multiple_of(2);
    /// More valleys than can reach one square of blocks.
    BLOCK_VALLEYS = 255;
    NETWORK_LEVELS = 8;
    /// Levels of the valley network that carry water.
    RIVER_LEVELS = 4;
    /// The coarsest cells of the network are 2^13 m wide.
    TRUNK_OCTAVE = 13;
    /// Cells along the side of one level's table.
    NETWORK_SIDE = 80;
    NETWORK_THREADS = 512;
    /// The finest tiles are 2^4 m wide.
    FINEST_TILE_OCTAVE = 4;
    TILE_LEVELS = 15;
    /// Tiles along the side of one level of the page table.
    PAGE_SIDE = 32;
    /// Tiles whose horizons one pass can trace.
    HORIZON_JOBS = 32;
    MATERIAL_LAYERS = 10;
    PLANET_RADIUS_M = 6_360_000;
    /// Texture coordinates repeat after these distances, which keeps them small far from the origin.
    NEAR_PERIOD_M = 64;
    FAR_PERIOD_M = 16_384;
    CLOUD_PERIOD_M = 65_536;
    /// Above the sea.
    CLOUD_BASE_M = 2300;
    CLOUD_THICKNESS_M = 1900;
    WAVE_TRAINS = 8;
    /// How fast a train swells and fades along its crests, against how fast its waves follow each other.
    WAVE_GROUP_PERCENT = 17;
    /// Waves move the mesh out to this many wavelengths from the eye.
    WAVE_REACH = 30;
    /// The kinds of plots, and the levels of the tiles that each is sown from.
    PLOT_KINDS = 4;
    GRASS_LEVEL = 0;
    UNDERGROWTH_LEVEL = 3;
    TREE_LEVEL = 5;
    FAR_TREE_LEVEL = 7;
    MOST_PLOTS = 256;
    /// The lists that sowing fills, one for each indirect draw.
    TREE_LIST = 0;
    SHRUB_LIST = 1;
    IMPOSTOR_LIST = 2;
    CASTER_LIST = 3;
    TUFT_LIST = 4;
    GEYSER_LIST = 5;
    PLANT_LISTS = 6;
    MODELS = 12;
    TREE_QUADS = 768;
    SHRUB_QUADS = 216;
    TUFT_BLADES = 6;
    BLADE_VERTICES = 5;
    GEYSER_PARTICLES = 400;
    /// Elevations that each model is portrayed from, and portraits along the side of their sheet.
    PORTRAIT_VIEWS = 5;
    PORTRAIT_COLUMNS = 8;
    /// A spray of leaves, and a portrait, are 2^8 texels wide.
    SPRAY_OCTAVE = 8;
    CASCADES = 3;
    /// The picture is shaded in square cells, each with a bit for every kind of thing that it shows.
    CELL_PIXELS = 16;
    CELL_VERTICES = 6;
    SKY_CELL = 1;
    /// Land or stones, which take the ground's materials.
    LAND_CELL = 2;
    PLANT_CELL = 4;
    /// Clouds, in a cell that also shows ground.
    VEILED_CELL = 8;
    WATER_CELL = 16;
    CELL_KINDS = 5;
    /// With reversed depth this can be small at no cost.
    NEAR_PLANE_CM = 10;
    LEGEND_STOPS = 16;
    /// Animations repeat after this long.
    CLOCK_PERIOD_S = 1024;
}
