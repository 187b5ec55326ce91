//! The settings table as the shell reads it.

use super::kind::Kind;
use super::number::Range;
use super::table::{Setting, Written};
use super::{DebugView, SETTINGS, VERSION, seed};

/// An array of `{key, label, group, unit, default, shared, kind}`. Numbers add `min`, `max` and
/// `step`, and `names` if some are written as words. A version adds `max`, choices and lists `options`, and text
/// `maxLength`. `view` adds `legends`, one for each option. `default` is link text.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page asks"))]
pub fn settings_json() -> String {
    let objects: Vec<String> = SETTINGS.iter().map(object).collect();
    format!("[{}]", objects.join(","))
}

/// Nothing is escaped: every string is the table's own, and a test keeps them plain.
fn object(setting: &Setting) -> String {
    let Setting { key, label, group, unit, default, .. } = setting;
    let shared = setting.written != Written::Never;
    let (kind, extra) = match &setting.kind {
        Kind::Version => ("version", format!(r#","max":{VERSION}"#)),
        Kind::Seed => ("text", format!(r#","maxLength":{}"#, seed::MAX_CHARS)),
        Kind::Number(range, _) | Kind::AutoNumber(range, _) => ("number", limits(range)),
        Kind::Point(..) => ("point", String::new()),
        Kind::Flag(_) => ("flag", String::new()),
        Kind::Choice(names, _) => ("choice", options(names)),
        Kind::List(names, _) => ("list", options(names)),
    };
    let extra = if *key == "view" { extra + &legends() } else { extra };
    let names = format!(r#""key":"{key}","label":"{label}","group":"{group}","unit":"{unit}""#);
    format!(r#"{{{names},"default":"{default}","shared":{shared},"kind":"{kind}"{extra}}}"#)
}

fn legends() -> String {
    let legends = DebugView::ALL.map(DebugView::legend).map(|legend| {
        let stops: Vec<String> =
            legend.stops.iter().map(|(label, colour)| format!(r##"["{label}","#{colour:06x}"]"##)).collect();
        format!(r#"{{"graded":{},"stops":[{}]}}"#, legend.range.is_some(), stops.join(","))
    });
    format!(r#","legends":[{}]"#, legends.join(","))
}

fn limits(range: &Range) -> String {
    let step = range.steps_per_unit.recip();
    let named: Vec<String> = range.names().iter().map(|(name, value)| format!(r#""{name}":{value}"#)).collect();
    let names = if named.is_empty() { String::new() } else { format!(r#","names":{{{}}}"#, named.join(",")) };
    format!(r#","min":{},"max":{},"step":{step}{names}"#, range.min, range.max)
}

fn options(names: &[&str]) -> String {
    format!(r#","options":["{}"]"#, names.join(r#"",""#))
}
