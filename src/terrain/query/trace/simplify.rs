//! Leaves out the points that a line does not need, by the Douglas-Peucker algorithm.

use glam::Vec3Swizzles;

use crate::camera::Waypoint;

/// How far the line may stray: up or down, and sideways on top of a fraction of its river's half-width.
const TOLERANCE_M: f64 = 0.4;
const HALF_WIDTHS: f64 = 0.1;

pub fn append(path: &mut Vec<Waypoint>, line: &[Waypoint]) {
    path.push(line[0]);
    if line.len() > 1 {
        append_after_first(path, line);
    }
}

fn append_after_first(path: &mut Vec<Waypoint>, line: &[Waypoint]) {
    let (first, last) = (line[0], line[line.len() - 1]);
    let chord_m = last.position - first.position;
    let mut worst = (1.0, None);
    for (index, point) in line.iter().enumerate().take(line.len() - 1).skip(1) {
        let way_m = point.position - first.position;
        let along = way_m.xz().dot(chord_m.xz()) / chord_m.xz().length_squared().max(f64::MIN_POSITIVE);
        let off_m = way_m - chord_m * along.clamp(0.0, 1.0);
        let error =
            (off_m.xz().length() / (TOLERANCE_M + HALF_WIDTHS * point.half_width_m)).max(off_m.y.abs() / TOLERANCE_M);
        if error > worst.0 {
            worst = (error, Some(index));
        }
    }
    match worst.1 {
        Some(index) => {
            append_after_first(path, &line[..=index]);
            append_after_first(path, &line[index..]);
        }
        None => path.push(last),
    }
}
