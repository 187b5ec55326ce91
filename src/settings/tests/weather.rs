use super::opened;

#[test]
fn automatic_weather_drifts_without_a_jump_even_at_midnight() {
    for seed in 0..20 {
        let mut settings = opened(&format!("seed={seed}&time=12&day=24"));
        let mut day = vec![settings.conditions()];
        for _ in 0..24 * 60 {
            settings.advance(1.0);
            day.push(settings.conditions());
        }
        for pair in day.windows(2) {
            assert!(
                (pair[0].cloud_cover - pair[1].cloud_cover).abs() < 0.01
                    && (pair[0].rainfall - pair[1].rainfall).abs() < 0.03
            );
        }
        assert!(
            day.iter().any(|now| now.rainfall > 0.5)
                && day.iter().all(|now| now.rainfall == 0.0 || now.cloud_cover > 0.75)
        );
        assert_eq!(opened(&format!("seed={seed}")).conditions().rainfall, 0.0);
    }
}

#[test]
fn a_link_carries_its_weather() {
    let settings = opened("seed=a&x=0&y=9&z=0&time=23.4&wind=2");
    assert_eq!(opened(&settings.query()).conditions(), settings.conditions());
    assert_ne!(opened("seed=b&time=23.4&wind=2").conditions(), settings.conditions());
}

#[test]
fn one_wind_raises_the_waves_up_to_the_steepest_that_can_stand() {
    let height_m = |link| opened(link).conditions().wave_height_m;
    assert!(height_m("wind=0") < height_m("") && height_m("") < height_m("weather=storm"));
    assert_eq!([height_m("waves=0"), height_m("weather=storm&waves=4&wavelength=14")], [0.0, 2.0]);
}

#[test]
fn worlds_of_continents_differ_in_their_fair_weather() {
    let spread = |version: u32| {
        let covers = (0..24).map(|seed| opened(&format!("v={version}&seed={seed}&time=12")).conditions().cloud_cover);
        covers.clone().fold(0.0, f64::max) - covers.fold(1.0, f64::min)
    };
    assert!(spread(1) < 0.19 && spread(2) > 0.3, "{} and {}", spread(1), spread(2));
}
