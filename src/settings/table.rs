//! The one table of settings. Parsing, writing, the defaults and the shell's JSON follow from it.
//!
//! A new setting is a field of `Settings` and a row here. A test asks for its row in `docs/link.md`.

use super::kind::Field;
use super::kind::Kind::{self, AutoNumber, Choice, Flag, List, Number, Point, Seed, Version};
use super::number::Range;
use super::{DebugView, Generator, Layer, Mode, PlaceKind, Placement, Pose, Quality, Weather, seed};
use Written::{Always, IfChanged, Never};

pub struct Setting {
    pub key: &'static str,
    /// As link text; empty where the setting is absent by default.
    pub default: &'static str,
    pub written: Written,
    pub group: &'static str,
    pub label: &'static str,
    pub unit: &'static str,
    pub kind: Kind,
}

/// When a shared link holds a setting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Written {
    Always,
    IfChanged,
    /// It belongs to the device or the visit.
    Never,
}

macro_rules! field {
    ($($name:ident).+) => {
        Field { get: |settings| settings.$($name).+, set: |settings, value| settings.$($name).+ = value }
    };
}

macro_rules! choice {
    ($kind:ident, $name:ident) => {
        Choice(
            &$kind::NAMES,
            Field {
                get: |settings| Some(settings.$name as usize),
                set: |settings, index| settings.$name = $kind::ALL[index.unwrap_or_default()],
            },
        )
    };
}

/// In the order of a written link.
#[rustfmt::skip]
pub const SETTINGS: &[Setting] = &[
    //  key        default        written    group      label            unit   kind
    row("v",       "2",           Always,    "world",   "Version",       "",    Version),
    row("seed",    seed::DEFAULT, Always,    "world",   "Seed",          "",    Seed),
    row("x",       "0",           Always,    "camera",  "East",          "m",   Number(ACROSS, field!(pose.position.x))),
    row("y",       "",            Always,    "camera",  "Height",        "m",   Number(HEIGHT, field!(pose.position.y))),
    row("z",       "0",           Always,    "camera",  "South",         "m",   Number(ACROSS, field!(pose.position.z))),
    row("yaw",     "0",           Always,    "camera",  "Heading",       "°",   Number(Range::ANGLE, field!(pose.yaw_deg))),
    row("pitch",   "0",           Always,    "camera",  "Pitch",         "°",   Number(PITCH, field!(pose.pitch_deg))),
    row("fov",     "50",          Always,    "camera",  "Field of view", "°",   Number(Range::new(10.0, 120.0, 2), field!(pose.fov_deg))),
    row("at",      "",            IfChanged, "camera",  "Go to",         "",    Choice(&PlaceKind::NAMES, DESTINATION)),
    row("mode",    "fly",         IfChanged, "camera",  "Mode",          "",    choice!(Mode, mode)),
    row("drop",    "",            IfChanged, "camera",  "Raindrop",      "m",   Point(ACROSS, field!(drop_m))),
    row("time",    "16.5",        Always,    "time",    "Time",          "h",   Number(Range::CLOCK, field!(time_h))),
    row("season",  "summer",      IfChanged, "time",    "Season",        "",    Number(Range::YEAR, field!(month))),
    row("day",     "60",          IfChanged, "time",    "Day length",    "min", Number(Range::new(0.0, 1440.0, 3), field!(day_min))),
    row("moon",    "0.45",        IfChanged, "time",    "Moon phase",    "",    Number(Range::new(0.0, 1.0, 3), field!(moon))),
    row("sea",     "0",           IfChanged, "world",   "Sea level",     "m",   Number(Range::new(-2000.0, 4000.0, 2), field!(sea_m))),
    row("relief",  "1",           IfChanged, "world",   "Relief",        "",    Number(Range::new(0.1, 2.0, 3), field!(relief))),
    row("warmth",  "0",           IfChanged, "world",   "Warmth",        "°C",  Number(Range::new(-30.0, 30.0, 2), field!(warmth_c))),
    row("wetness", "0",           IfChanged, "world",   "Wetness",       "",    Number(Range::new(-1.0, 1.0, 3), field!(wetness))),
    row("land",    "watershed",   IfChanged, "world",   "Land",          "",    choice!(Generator, generator)),
    row("octaves", "12",          IfChanged, "perlin",  "Octaves",       "",    Number(Range::new(1.0, 15.0, 0), field!(octaves))),
    row("persistence", "0.48",    IfChanged, "perlin",  "Persistence",   "",    Number(Range::new(0.2, 0.7, 3), field!(persistence))),
    row("roughness", "0.52",      IfChanged, "diamond", "Roughness",     "",    Number(Range::new(0.3, 0.7, 3), field!(roughness))),
    row("smoothing", "0.1",       IfChanged, "diamond", "Smoothing",     "",    Number(Range::new(0.0, 1.0, 3), field!(smoothing))),
    row("weather", "auto",        IfChanged, "weather", "Weather",       "",    choice!(Weather, weather)),
    row("wind",    "1",           IfChanged, "weather", "Wind",          "",    Number(Range::new(0.0, 4.0, 3), field!(wind))),
    row("waves",   "1",           IfChanged, "weather", "Wave height",   "",    Number(Range::new(0.0, 4.0, 3), field!(waves))),
    row("wavelength", "32",       IfChanged, "weather", "Wavelength",    "m",   Number(Range::new(4.0, 200.0, 2), field!(wavelength_m))),
    row("fog",     "1",           IfChanged, "weather", "Fog",           "",    Number(Range::new(0.0, 10.0, 3), field!(fog))),
    row("view",    "shaded",      IfChanged, "stages",  "View",          "",    choice!(DebugView, debug_view)),
    row("off",     "",            IfChanged, "stages",  "Switched off",  "",    List(&Layer::NAMES, field!(off_bits))),
    row("freeze",  "0",           Never,     "stages",  "Freeze tiles",  "",    Flag(field!(freeze))),
    row("stats",   "0",           Never,     "stages",  "Statistics",    "",    Flag(field!(stats))),
    row("quality", "auto",        Never,     "quality", "Quality",       "",    choice!(Quality, quality)),
    row("scale",   "auto",        Never,     "quality", "Render scale",  "",    AutoNumber(Range::new(0.25, 2.0, 3), field!(scale))),
    row("detail",  "1",           IfChanged, "quality", "Detail",        "",    Number(DETAIL, field!(detail))),
    row("ui",      "1",           Never,     "visit",   "Show controls", "",    Flag(field!(ui))),
    row("still",   "0",           Never,     "visit",   "Stop clocks",   "",    Flag(field!(still))),
    row("bench",   "0",           Never,     "visit",   "Benchmark",     "",    Flag(field!(bench))),
];

const ACROSS: Range = Range::new(Pose::MIN_POSITION.x, Pose::MAX_POSITION.x, 2);
const HEIGHT: Range = Range::new(Pose::MIN_POSITION.y, Pose::MAX_POSITION.y, 2);
const PITCH: Range = Range::new(-Pose::MAX_PITCH_DEG, Pose::MAX_PITCH_DEG, 3);
pub const DETAIL: Range = Range::new(0.125, 4.0, 3);

const DESTINATION: Field<Option<usize>> = Field {
    get: |settings| match settings.placement {
        Placement::Nearest(place) => Some(place as usize),
        _ => None,
    },
    set: |settings, index| {
        settings.placement = index.map_or(settings.placement, |index| Placement::Nearest(PlaceKind::ALL[index]));
    },
};

const fn row(
    key: &'static str,
    default: &'static str,
    written: Written,
    group: &'static str,
    label: &'static str,
    unit: &'static str,
    kind: Kind,
) -> Setting {
    Setting { key, default, written, group, label, unit, kind }
}

pub fn find(key: &str) -> Option<&'static Setting> {
    SETTINGS.iter().find(|setting| setting.key.eq_ignore_ascii_case(key))
}

impl Setting {
    /// The allowed values in words, with their unit.
    pub fn expected(&self) -> String {
        match self.unit {
            "" => self.kind.expected(),
            unit => format!("{} ({unit})", self.kind.expected()),
        }
    }
}
