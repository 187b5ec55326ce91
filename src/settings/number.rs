//! Numbers in a link: their spellings, limits and precision.

use super::season::{MONTHS_PER_YEAR, SEASON_NAMES};

#[derive(Clone, Copy)]
pub struct Range {
    pub min: f64,
    pub max: f64,
    /// A link holds multiples of one over this.
    pub steps_per_unit: f64,
    shape: Shape,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Line,
    /// Any number is allowed, and wraps.
    Angle,
    /// Also spelt `17:30`; the end of the day is its start.
    Clock,
    /// Months, which are also spelt as a season's name; the end of the year is its start.
    Year,
}

impl Range {
    pub const ANGLE: Self = Self { shape: Shape::Angle, ..Self::new(0.0, 360.0, 3) };
    /// The fourth decimal of an hour moves the sun by 0.0015 degrees.
    pub const CLOCK: Self = Self { shape: Shape::Clock, ..Self::new(0.0, super::HOURS_PER_DAY, 4) };
    pub const YEAR: Self = Self { shape: Shape::Year, ..Self::new(0.0, MONTHS_PER_YEAR, 2) };

    pub const fn new(min: f64, max: f64, decimals: u32) -> Self {
        Self { min, max, steps_per_unit: 10_u32.pow(decimals) as f64, shape: Shape::Line }
    }

    /// The values that are written as words.
    pub fn names(&self) -> &'static [(&'static str, f64)] {
        if self.shape == Shape::Year { &SEASON_NAMES } else { &[] }
    }

    pub fn parse(&self, text: &str) -> Option<f64> {
        if let Some(&(_, value)) = self.names().iter().find(|(name, _)| name.eq_ignore_ascii_case(text)) {
            return Some(value);
        }
        let value = match text.split_once(':') {
            Some((hours, minutes)) if self.shape == Shape::Clock => clock_time(hours, minutes)?,
            _ => decimal(text)?,
        };
        let allowed = self.shape == Shape::Angle || (self.min..=self.max).contains(&value);
        allowed.then(|| self.snap(value))
    }

    /// The nearest value that a link can hold.
    pub fn snap(&self, value: f64) -> f64 {
        // Adding zero turns -0 into 0.
        let round = |value: f64| (value * self.steps_per_unit).round() / self.steps_per_unit + 0.0;
        match self.shape {
            Shape::Line => round(value.clamp(self.min, self.max)),
            Shape::Angle | Shape::Clock | Shape::Year => round(value.rem_euclid(self.max)) % self.max,
        }
    }

    pub fn write(&self, value: f64) -> String {
        let value = self.snap(value);
        self.names().iter().find(|named| named.1 == value).map_or(value.to_string(), |named| named.0.into())
    }

    pub fn expected(&self) -> String {
        match self.shape {
            Shape::Line => format!("{} to {}", self.min, self.max),
            Shape::Angle => "any number".into(),
            Shape::Clock => format!("{} to {}, as 17.5 or 17:30", self.min, self.max),
            Shape::Year => format!("spring, summer, autumn, winter, or a month from {} to {}", self.min, self.max),
        }
    }
}

/// A finite number. Spaces are dropped, since a link's `+` (as in `1e+5`) arrives as one.
pub fn decimal(text: &str) -> Option<f64> {
    let plain: String = text
        .chars()
        .filter(|letter| !letter.is_whitespace())
        .map(|letter| match letter {
            ',' => '.',
            '\u{2212}' => '-',
            other => other,
        })
        .collect();
    // Of the other spellings that JavaScript reads, Rust reads none as a finite number.
    let is_decimal = !plain.is_empty() && plain.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte));
    is_decimal.then(|| nearest_float(&plain)).flatten().filter(|value| value.is_finite())
}

/// Both languages round correctly, and Rust's parser would add 13 kB to the page's download.
fn nearest_float(digits: &str) -> Option<f64> {
    #[cfg(target_arch = "wasm32")]
    return digits.parse::<js_sys::Number>().ok().map(|number| number.value_of());
    #[cfg(not(target_arch = "wasm32"))]
    digits.parse().ok()
}

fn clock_time(hours: &str, minutes: &str) -> Option<f64> {
    let hours: u8 = hours.trim().parse().ok()?;
    let minutes = minutes.trim();
    // One digit is more likely a cut-off 17:30 than 17:03.
    let minutes: u8 = minutes.parse().ok().filter(|&count| count < 60 && minutes.len() == 2)?;
    Some(f64::from(hours) + f64::from(minutes) / 60.0)
}
