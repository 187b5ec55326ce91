use super::{notes, opened};
use crate::settings::{Layer, LinkError, Settings};

const CLEAN: &str = "seed=blue%20hill&x=1200&y=850&z=-300&time=17.5";

#[test]
fn messy_links_give_the_clean_view() {
    for link in [
        "SEED=Blue%20Hill&X=1200&Y=850&Z=-300&Time=17:30",
        "seed=blue+hill&amp;x=1200&AMP;y=850&amp;amp;z=-300&#38;time=17%3A30",
        " seed = blue hill & x=+1 200&y=8.5e+2&z=\u{2212}300&time=17,5\n",
        "x=5&seed=other&seed=blue+hill&x=1200&&y=850&z=-300&time=17.5&",
    ] {
        assert_eq!(opened(link), opened(CLEAN), "{link}");
    }
    for before in ["?", "#", "#?", "https://example.org/a&b/index.html?", "/w/?utm_id=1#"] {
        for after in ["", "#top", "&fbclid=A%3D", "?utm_source=x", "&pit", "&pitch", "&gait=walk"] {
            let link = format!("{before}{CLEAN}{after}");
            assert_eq!(opened(&link), opened(CLEAN), "{link}");
        }
    }
}

#[test]
fn an_address_alone_changes_nothing() {
    for link in ["", "?", "https://example.org/watershed/"] {
        assert_eq!(opened(link), Settings::default());
    }
}

#[test]
fn a_bad_value_falls_back_alone_and_is_named() {
    for bad in [
        "pitch=",
        "pitch=-",
        "pitch=91",
        "yaw=NaN",
        "yaw=inf",
        "x=1e999",
        "time=25",
        "time=17:3",
        "time=17:60",
        "time=24:01",
        "time=17%3",
        "at=atlantis",
        "off=moss",
        "quality=ultra",
        "scale=0",
        "still=2",
        "v=0",
        "v=one",
        "seed=",
    ] {
        let mut settings = Settings::default();
        let notes = notes(&mut settings, &format!("{CLEAN}&{bad}"));
        assert_eq!(settings, opened(CLEAN), "{bad}");
        assert!(matches!(&notes[..], [note] if note.contains(bad)), "{notes:?}");
    }
}

#[test]
fn a_position_too_far_out_states_the_limit() {
    assert_eq!(notes(&mut Settings::default(), "x=3e8"), ["Ignored x=3e8: expected -200000000 to 200000000 (m)."]);
}

#[test]
fn notes_are_few_short_and_printable() {
    let link = format!("fog=a&fog=%1B{}", "🌫".repeat(500));
    let notes = notes(&mut Settings::default(), &link);
    assert_eq!(notes, [format!("Ignored fog=\u{fffd}{}…: expected 0 to 10.", "🌫".repeat(39))]);
}

#[test]
fn known_layers_apply_beside_unknown_ones() {
    let mut settings = Settings::default();
    let notes = notes(&mut settings, "off=Water,+moss,sky,");
    assert!(notes[0].starts_with("Ignored off=moss:"));
    assert!(settings.is_off(Layer::Water) && !settings.is_off(Layer::Fog));
    assert!(settings.query().ends_with("&off=sky,water"));
    settings.open("off=").unwrap();
    assert_eq!(settings.off_bits(), 0);
}

#[test]
fn a_refused_link_leaves_the_settings_untouched() {
    let mut settings = opened(CLEAN);
    assert_eq!(settings.open("fog=3&v=3"), Err(LinkError::TooNew(3)));
    assert_eq!(settings.open(&"fog=3&".repeat(1400)), Err(LinkError::TooLong));
    assert_eq!(settings, opened(CLEAN));
    assert_eq!(opened("v=3&fog=3&v=1").fog, 3.0);
}

#[test]
fn a_written_link_is_short_and_leaves_out_the_device() {
    let settings = opened(
        "x=1200.004&y=850.126&z=-0.001&yaw=-40&pitch=-8&time=24&fog=1&sea=12.5\
         &quality=low&scale=0.5&ui=0&still=1",
    );
    assert_eq!(settings.query(), "v=1&seed=misty-fjord&x=1200&y=850.13&z=0&yaw=320&pitch=-8&fov=50&time=0&sea=12.5");
    assert_eq!(settings.value("scale").as_deref(), Some("0.5"));
    assert_eq!(settings.value("colour"), None);
}

#[test]
fn rounding_up_to_a_full_turn_wraps() {
    let settings = opened("yaw=359.9999&time=23.99999");
    assert_eq!((settings.pose.yaw_deg, settings.time_h), (0.0, 0.0));
}

#[test]
fn a_seed_or_a_position_without_a_version_is_in_the_first_land() {
    for (link, at_start, on_top) in [
        ("", 2, 2),
        ("time=7&quality=low", 2, 2),
        ("at=fjord", 2, 2),
        ("seed=", 2, 2),
        ("at=coast", 1, 2),
        ("x=5", 1, 2),
        ("y=5", 1, 2),
        ("z=5&at=lake", 1, 2),
        ("seed=misty-fjord", 1, 1),
        ("seed=a&v=new", 1, 1),
        ("seed=a&x=5&v=2", 2, 2),
        ("v=1", 1, 1),
    ] {
        let mut running = opened("");
        running.open(link).unwrap();
        let versions = [Settings::from_link(link).unwrap().0, running].map(|settings| settings.land().version);
        assert_eq!(versions, [at_start, on_top], "{link}");
    }
    let mut running = opened("v=1");
    running.open("x=5&time=7").unwrap();
    assert_eq!(running.land().version, 1);
}

#[test]
fn a_raindrop_is_read_as_people_pass_it_on_and_belongs_to_its_world() {
    for link in ["drop=120.5;-40", "DROP=120,5%3B%E2%88%9240", "drop=120.5 ; -40&amp;fog=1"] {
        let settings = opened(link);
        assert!(
            settings.query().contains("&x=120.5&z=-40&") && settings.query().contains("&drop=120.5;-40&"),
            "{link}"
        );
    }
    let mut settings = opened("v=2&seed=a&x=1&y=2&z=3&drop=5;6&mode=ride");
    for bad in ["drop=5", "drop=5;", "drop=1;2;3", "drop=3e8;0"] {
        assert!(notes(&mut settings, bad)[0].contains("expected x;z"), "{bad}");
    }
    assert!(settings.query().contains("&x=1&y=2&z=3&") && settings.query().contains("&mode=ride&drop=5;6&"));
    settings.open("v=2&seed=b").unwrap();
    assert!(!settings.query().contains("drop") && !settings.query().contains("ride"));
}
