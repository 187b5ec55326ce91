//! The one table of settings. Parsing, writing, the defaults and the shell's JSON follow from it.
//!
//! A new setting is a field of `Scene` and a row here. A test asks for its row in `docs/link.md`.

use super::kind::Field;
use super::kind::Kind::{self, AutoNumber, Choice, Flag, List, Number, Seed, Version};
use super::number::Range;
use super::{Layer, Place, Placement, Pose, Quality, Weather, seed};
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
        Field { get: |scene| scene.$($name).+, set: |scene, value| scene.$($name).+ = value }
    };
}

/// In the order of a written link.
#[rustfmt::skip]
pub const SETTINGS: &[Setting] = &[
    //  key        default        written    group      label            unit   kind
    row("v",       "1",           Always,    "world",   "Version",       "",    Version),
    row("seed",    seed::DEFAULT, Always,    "world",   "Seed",          "",    Seed),
    row("x",       "0",           Always,    "camera",  "East",          "m",   Number(ACROSS, field!(pose.position.x))),
    row("y",       "",            Always,    "camera",  "Height",        "m",   Number(HEIGHT, field!(pose.position.y))),
    row("z",       "0",           Always,    "camera",  "South",         "m",   Number(ACROSS, field!(pose.position.z))),
    row("yaw",     "0",           Always,    "camera",  "Heading",       "°",   Number(Range::ANGLE, field!(pose.yaw_deg))),
    row("pitch",   "0",           Always,    "camera",  "Pitch",         "°",   Number(PITCH, field!(pose.pitch_deg))),
    row("fov",     "50",          Always,    "camera",  "Field of view", "°",   Number(Range::new(10.0, 120.0, 2), field!(pose.fov_deg))),
    row("at",      "",            IfChanged, "camera",  "Go to",         "",    Choice(&Place::NAMES, DESTINATION)),
    row("time",    "16.5",        Always,    "sky",     "Time",          "h",   Number(Range::CLOCK, field!(time_h))),
    row("day",     "60",          IfChanged, "sky",     "Day length",    "min", Number(Range::new(0.0, 1440.0, 3), field!(day_min))),
    row("moon",    "0.45",        IfChanged, "sky",     "Moon phase",    "",    Number(Range::new(0.0, 1.0, 3), field!(moon))),
    row("sea",     "0",           IfChanged, "world",   "Sea level",     "m",   Number(Range::new(-2000.0, 4000.0, 2), field!(sea_m))),
    row("relief",  "1",           IfChanged, "world",   "Relief",        "",    Number(Range::new(0.1, 2.0, 3), field!(relief))),
    row("warmth",  "0",           IfChanged, "world",   "Warmth",        "°C",  Number(Range::new(-30.0, 30.0, 2), field!(warmth_c))),
    row("wetness", "0",           IfChanged, "world",   "Wetness",       "",    Number(Range::new(-1.0, 1.0, 3), field!(wetness))),
    row("weather", "auto",        IfChanged, "sky",     "Weather",       "",    Choice(&Weather::NAMES, WEATHER)),
    row("wind",    "1",           IfChanged, "sky",     "Wind",          "",    Number(Range::new(0.0, 4.0, 3), field!(wind))),
    row("waves",   "1",           IfChanged, "sky",     "Wave height",   "",    Number(Range::new(0.0, 4.0, 3), field!(waves))),
    row("wavelength", "32",       IfChanged, "sky",     "Wavelength",    "m",   Number(Range::new(4.0, 200.0, 2), field!(wavelength_m))),
    row("fog",     "1",           IfChanged, "sky",     "Fog",           "",    Number(Range::new(0.0, 10.0, 3), field!(fog))),
    row("off",     "",            IfChanged, "picture", "Switched off",  "",    List(&Layer::NAMES, field!(off_bits))),
    row("quality", "auto",        Never,     "picture", "Quality",       "",    Choice(&Quality::NAMES, QUALITY)),
    row("scale",   "auto",        Never,     "picture", "Render scale",  "",    AutoNumber(Range::new(0.25, 2.0, 3), field!(scale))),
    row("detail",  "1",           IfChanged, "picture", "Detail",        "",    Number(DETAIL, field!(detail))),
    row("ui",      "1",           Never,     "visit",   "Show controls", "",    Flag(field!(ui))),
    row("still",   "0",           Never,     "visit",   "Stop clocks",   "",    Flag(field!(still))),
];

const ACROSS: Range = Range::new(Pose::MIN_POSITION.x, Pose::MAX_POSITION.x, 2);
const HEIGHT: Range = Range::new(Pose::MIN_POSITION.y, Pose::MAX_POSITION.y, 2);
const PITCH: Range = Range::new(-Pose::MAX_PITCH_DEG, Pose::MAX_PITCH_DEG, 3);
pub const DETAIL: Range = Range::new(0.125, 4.0, 3);

const DESTINATION: Field<Option<usize>> = Field {
    get: |scene| match scene.placement {
        Placement::Nearest(place) => Some(place as usize),
        _ => None,
    },
    set: |scene, index| {
        scene.placement = index.map_or(scene.placement, |index| Placement::Nearest(Place::ALL[index]));
    },
};

const WEATHER: Field<Option<usize>> = Field {
    get: |scene| Some(scene.weather as usize),
    set: |scene, index| scene.weather = index.map_or(Weather::Auto, |index| Weather::ALL[index]),
};

const QUALITY: Field<Option<usize>> = Field {
    get: |scene| Some(scene.quality as usize),
    set: |scene, index| scene.quality = index.map_or(Quality::Auto, |index| Quality::ALL[index]),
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
