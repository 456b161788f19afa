//! The waves aloft: noise where they break, the top of a deep model, and narrow cells.

use foehn::Precision;
use foehn::ndarray::{Array2, s};

use super::{OURS, RATES, STEP};
use crate::support::fields::assert_close;
use crate::support::{Call, Fields, Grid, preset};

/// Air at 240 K and 30 m/s up to 60 km, in layers of one `depth` (m), over hills of 300 m.
fn isothermal(depth: f64) -> Fields {
    let heights: Vec<_> = (0..=(60e3 / depth) as usize).map(|i| depth * i as f64).collect();
    Fields::stacked(&heights, |_| 240.0).mapped("u", |_| 30.0).mapped("sso_stddev", |_| 300.0)
}

fn evolved<T: Precision>(name: &str, start: &Fields, dt: f64, time: f64) -> Fields {
    (0..(time / dt) as usize).fold(start.clone(), |column, _| {
        let found = Call::DragStep(dt).run::<T>(&preset(name), &column);
        let after = &column["u"] + dt * &found["wave_dudt"];
        column.with("u", after)
    })
}

/// The largest tooth (m s⁻¹) over 5 km: the least of three changes from level to level that alternate in sign.
fn teeth(column: &Fields) -> f64 {
    let aloft = column["z_full"].iter().filter(|&&z| z > 5e3).count();
    let wind = column["u"].slice(s![..aloft, 0]);
    let changes = &wind.slice(s![1..]) - &wind.slice(s![..-1]);
    (changes.windows(3).into_iter())
        .filter(|three| three[0] * three[1] < 0.0 && three[1] * three[2] < 0.0)
        .map(|three| three.fold(f64::MAX, |least, change| least.min(change.abs())))
        .fold(0.0, f64::max)
}

#[test]
fn a_smooth_wind_stays_smooth_on_any_grid_and_step() {
    for name in OURS {
        for (depth, dt, time) in [
            (1500.0, 300.0, 7200.0),
            (1500.0, 60.0, 7200.0),
            (3000.0, 1800.0, 43_200.0),
            (750.0, 300.0, 43_200.0),
            (250.0, 60.0, 7200.0),
            (250.0, 1800.0, 43_200.0),
        ] {
            let start = isothermal(depth);
            for end in
                [evolved::<f64>(name, &start, dt, time), evolved::<f32>(name, &start, dt, time)]
            {
                assert!(end["u"].iter().any(|&u| u < 29.0), "{name}: the waves break");
                assert!(teeth(&end) < 0.02, "{name}, {depth} m, {dt} s: {}", teeth(&end));
            }
        }
    }
}

#[test]
fn teeth_that_are_put_in_decay_where_the_waves_break() {
    for name in OURS {
        for (depth, dt) in [(1500.0, 60.0), (1500.0, 900.0), (750.0, 300.0), (250.0, 300.0)] {
            let smooth = isothermal(depth);
            let zigzag = Array2::from_shape_fn(smooth["u"].dim(), |(k, _)| {
                let is_breaking = (40e3..50e3).contains(&smooth["z_full"][[k, 0]]);
                [0.5, -0.5][k % 2] * f64::from(is_breaking)
            });
            let start = smooth.clone().with("u", &smooth["u"] + zigzag);
            assert_eq!(teeth(&start), 1.0);
            for end in [
                evolved::<f64>(name, &start, dt, 21_600.0),
                evolved::<f32>(name, &start, dt, 21_600.0),
            ] {
                assert!(teeth(&end) < 0.2, "{name}, {depth} m, {dt} s: {}", teeth(&end));
            }
        }
    }
}

/// A model up to 500 km with a hot thermosphere, and a `wind` (m s⁻¹) for each height (m).
fn deep(wind: impl Fn(f64) -> f64) -> Fields {
    let heights: Vec<_> = (0..=150).map(|i| 500e3 * (f64::from(i) / 150.0).powi(2)).collect();
    let column =
        Fields::stacked(&heights, |z| 1300.0 - 1060.0 * (-(z - 100e3).max(0.0) / 50e3).exp());
    let u = column["z_full"].mapv(wind);
    column.with("u", u).mapped("sso_stddev", |_| 300.0)
}

/// The strongest acceleration (m s⁻¹ a day) over a `height` (m).
fn strongest(column: &Fields, found: &Fields, height: f64) -> f64 {
    let above = column["z_half"].slice(s![1.., ..]).mapv(|z| f64::from(z > height));
    (found["wave_accel_u"].abs() * above).fold(0.0, |most: f64, accel| most.max(86_400.0 * accel))
}

#[test]
fn no_waves_pass_a_critical_level_or_reach_the_upper_thermosphere() {
    let steady = deep(|_| 30.0);
    for (name, call) in OURS.into_iter().flat_map(|name| [(name, RATES), (name, STEP)]) {
        for found in call.both(&preset(name), &steady) {
            assert!(strongest(&steady, &found, 200e3) < 1e-3, "{name}");
            assert!(strongest(&steady, &found, 60e3) > 1.0, "{name}");
            let applied = -steady.integral(&found["wave_accel_u"])[0];
            assert!((applied / found["wave_stress"][[150, 0]] - 1.0).abs() < 1e-4, "{name}");
        }
        // In the sponge, under it, and among the waves that break low down.
        for critical in [95e3, 80e3, 30e3, 2500.0] {
            let reversed = deep(|z| 30.0 * ((critical - z) / (0.1 * critical)).clamp(-1.0, 1.0));
            for found in call.both(&preset(name), &reversed) {
                assert_eq!(strongest(&reversed, &found, critical), 0.0, "{name}, {critical} m");
                assert!(strongest(&reversed, &found, 0.0) > 1.0);
            }
        }
    }
}

#[test]
fn waves_fade_smoothly_in_cells_much_narrower_than_their_shortest_length() {
    // Here 2πU/N is 4.8 km.
    let width = |column: usize| 100.0 * 1.05_f64.powi(column as i32);
    let cells = Grid::l137().isothermal(120).mapped("u", |_| 15.0).with_each("dx", width);
    let cells = cells.mapped("sso_stddev", |_| 60.0).mapped("sso_max", |_| 180.0);
    for name in OURS {
        for found in RATES.both(&preset(name), &cells) {
            let stress = found["wave_stress"].row(137);
            let most = stress.fold(0.0, |most: f64, &stress| most.max(stress));
            assert!(
                width(47) < 1e3 && stress[47] < 0.3 * most && stress[0] < 0.01 * most,
                "{name}: {stress}"
            );
            assert!(
                stress.windows(2).into_iter().all(|pair| (pair[1] - pair[0]).abs() < 0.11 * most)
            );
        }
    }
    let wide = cells.select([90]);
    let [with, without] =
        [wide.clone(), wide.without("dx")].map(|cell| RATES.double(&preset("default"), &cell));
    assert_close("a wide cell", &with["wave_stress"], &without["wave_stress"], 0.0);

    let pair =
        Grid::l137().isothermal(2).mapped("u", |_| 15.0).with_each("dx", |cell| [25e3, 1e3][cell]);
    let pair = pair
        .with_each("sso_stddev", |cell| [300.0, 60.0][cell])
        .with_each("sso_max", |cell| [900.0, 180.0][cell]);
    for found in RATES.both(&preset("kim-arakawa"), &pair) {
        assert!(found["wave_stress"][[137, 1]] < 0.15 * found["wave_stress"][[137, 0]]);
    }
}
