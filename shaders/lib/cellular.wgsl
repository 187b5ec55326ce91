// Tiling cellular noise (Worley 1996), for cracks and plates.
import package::lib::noise::random4;

struct Cell {
    /// How much further off the second nearest point lies than the nearest: 0 on the cell's edge.
    edge: f32,
    from_centre: vec2f,
    random: vec4f,
}

/// It repeats from 0 to 1, on a lattice of `cells`.
fn periodic_cells(uv: vec2f, cells: vec2i, salt: u32) -> Cell {
    let pos = fract(uv) * vec2f(cells);
    var nearest = Cell();
    var distances = vec2f(2.0);
    for (var n = 0; n < 9; n++) {
        let cell = vec2i(pos) + vec2i(n % 3, n / 3) - 1;
        let random = random4((cell + cells) % cells, salt);
        let from_centre = pos - vec2f(cell) - random.xy;
        let away = length(from_centre);
        if away < distances.x {
            nearest = Cell(0.0, from_centre, random);
        }
        distances = vec2f(min(distances.x, away), clamp(away, distances.x, distances.y));
    }
    nearest.edge = distances.y - distances.x;
    return nearest;
}
