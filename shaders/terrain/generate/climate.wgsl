// What the climates of all generators have in common.
import package::terrain::generate::job::batch;

const HUMIDITY_PER_WETNESS = 0.6;

/// Applies the `wetness` setting.
fn with_wetness(humidity: f32) -> f32 {
    return humidity + HUMIDITY_PER_WETNESS * batch.wetness;
}
