//! The colours of the debug views. The picture and the shell's legends both follow from these.

use super::DebugView;

/// A label and an sRGB colour.
pub type Stop = (&'static str, u32);

pub struct Legend {
    pub stops: &'static [Stop],
    /// The values at the first and the last stop. Without them, the stops are classes.
    pub range: Option<[f32; 2]>,
}

#[rustfmt::skip]
impl DebugView {
    pub fn legend(self) -> Legend {
        let (stops, range): (&[Stop], _) = match self {
            Self::Shaded => (&[], None),
            Self::Wireframe => (&[("triangle", 0x39434d), ("its edge", 0xe8eef2), ("patch edge", 0xffb454)], None),
            Self::Lod => (&[
                ("16 m", 0xe15759), ("32 m", 0xf28e2b), ("64 m", 0xedc948), ("128 m", 0x59a14f), ("256 m", 0x76b7b2),
                ("512 m", 0x4e79a7), ("1 km", 0xb07aa1), ("2 km", 0xff9da7), ("4 km", 0xffbe7d), ("8 km", 0xf7eca0),
                ("16 km", 0xa5dd95), ("33 km", 0xbfeae6), ("66 km", 0xa0cbe8), ("131 km", 0xd9b3d0), ("262 km", 0xeeeeee),
            ], None),
            Self::Normals => (&[("level", 0x80ff80), ("east", 0xff8080), ("west", 0x008080), ("south", 0x8080ff), ("north", 0x808000)], None),
            Self::Height => (&[("0 m", 0x2f6b4f), ("750", 0x9cb86a), ("1,500", 0xe0c080), ("2,250", 0xa8714f), ("3,000 m", 0xffffff)], Some([0.0, 3000.0])),
            Self::Slope => (&[("0°", 0xf5f3e4), ("15°", 0xf6d365), ("30°", 0xee8a3c), ("45°", 0xc0344d), ("60°", 0x4a1259)], Some([0.0, 60.0])),
            Self::Temperature => (&[("−10 °C", 0x2c4fa3), ("0", 0x9cc8e8), ("10", 0xf4f1d0), ("20", 0xf2a154), ("30 °C", 0xb3232a)], Some([-10.0, 30.0])),
            Self::Humidity => (&[("0", 0x8c5a1e), ("0.25", 0xdcbd7a), ("0.5", 0xeef0e4), ("0.75", 0x6bbfb0), ("1", 0x0b5d63)], Some([0.0, 1.0])),
            Self::Basins => (&[("rivers and lakes", 0x1c56a8), ("sea", 0x1d3147)], None),
            Self::Biome => (&[
                ("sea", 0x24548c), ("lake", 0x4a90c8), ("river", 0x7cc4ec), ("snow", 0xffffff), ("tundra", 0xa39d8c),
                ("alpine meadow", 0xa8d0a0), ("conifer forest", 0x1f5c4a), ("broadleaf forest", 0x4c9a3c),
                ("rainforest", 0x0b7a2a), ("grassland", 0xb0cc5c), ("steppe", 0xd4cc8c), ("savanna", 0xdca840),
                ("desert", 0xe08c5c), ("wetland", 0x5ca89c), ("beach", 0xf4e8b8),
            ], None),
        };
        Legend { stops, range }
    }
}
