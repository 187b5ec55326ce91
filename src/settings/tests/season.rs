use super::{notes, opened};
use crate::settings::{Ephemeris, Settings};

#[test]
fn a_season_is_a_name_or_a_month_and_is_written_only_when_changed() {
    for (text, written) in [("Winter", "winter"), ("0,5", "winter"), ("9.5", "autumn"), ("4.25", "4.25"), ("12", "0")] {
        let settings = opened(&format!("season={text}"));
        assert!(settings.query().contains(&format!("season={written}")), "{text}");
        assert_eq!(opened(&settings.query()), settings);
    }
    assert!(!opened("season=6.5").query().contains("season"));
}

#[test]
fn a_bad_season_falls_back_alone_with_a_note() {
    for text in ["13", "-1", "monsoon"] {
        let mut settings = opened("season=spring");
        let notes = notes(&mut settings, &format!("season={text}&time=9"));
        assert!(notes.len() == 1 && notes[0].contains("season") && notes[0].contains("winter"), "{notes:?}");
        assert_eq!((settings.value("season").unwrap().as_str(), settings.time_h), ("spring", 9.0));
    }
}

#[test]
fn summer_is_the_default_and_changes_nothing() {
    let summer = Settings::default().season();
    assert_eq!(bytemuck::cast::<_, [f32; 8]>(summer), [0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0]);
    assert_eq!(opened("season=winter").land(), opened("").land());
}

#[test]
fn the_year_turns_without_a_leap() {
    let at = |step: u32| bytemuck::cast::<_, [f32; 8]>(opened(&format!("season={}", f64::from(step) / 20.0)).season());
    for step in 0..240 {
        let (now, next) = (at(step), at(step + 1));
        assert!((now[0] - next[0]).abs() < 0.4 && (1..8).all(|n| (now[n] - next[n]).abs() < 0.11), "{now:?}, {next:?}");
    }
}

#[test]
fn the_winter_sun_is_lower_and_sets_sooner() {
    let sine = |link: &str| Ephemeris::of(&opened(link)).sun.y;
    let noon_deg = |season: &str| sine(&format!("time=12&season={season}")).asin().to_degrees().round();
    assert_eq!(["summer", "autumn", "winter", "spring"].map(noon_deg), [51.0, 41.0, 31.0, 41.0]);
    assert!(sine("time=17.5") > 0.0 && sine("time=17.5&season=winter") < 0.0 && sine("season=winter") > 0.0);
}
