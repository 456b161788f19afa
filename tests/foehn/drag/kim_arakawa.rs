//! Our own form of Choi and Hong's scheme.

use approx::assert_relative_eq;
use foehn::ndarray::{Array2, Axis, array, s};

use super::continuity::mountain_stress;
use super::{EXPERIMENTS, RATES, STEP};
use crate::support::fields::assert_close;
use crate::support::{
    Call, Fields, GAS_CONSTANT, GRAVITY, Grid, HEAT_CAPACITY, configured, preset,
};

const NAME: &str = "kim-arakawa";

#[test]
fn the_dividing_streamline_is_exact_in_uniform_flow_on_any_grid() {
    let frequency = GRAVITY / (HEAT_CAPACITY * 250.0).sqrt();
    let peaks = [1500.0, 4000.0, 520.0, 500.0];
    for levels in [5, 16, 60, 137, 548] {
        let columns = Grid::with_levels(levels).isothermal(4).with_each("sso_max", |at| peaks[at]);
        let [double, single] = RATES.both(&preset(NAME), &columns);
        for (column, peak) in peaks.into_iter().enumerate() {
            let exact = (peak - 10.0 / frequency).max(0.0);
            assert_relative_eq!(double.at("blocking_height", column), exact, epsilon = 1e-9);
            assert_relative_eq!(single.at("blocking_height", column), exact, epsilon = 1e-2);
        }
    }
}

#[test]
fn a_short_step_in_uniform_flow_has_the_papers_two_stresses() {
    let (asymmetry, length, cross_length) = (0.5_f64, 0.4_f64, 0.6);
    let column = (Grid::with_levels(548).isothermal(1))
        .with("sso_asymmetry", array![[asymmetry], [0.0], [0.3], [0.3]])
        .with("sso_length", array![[length], [cross_length], [0.5], [0.5]]);
    let found = Call::DragStep(1e-3).double(&preset(NAME), &column);

    let frequency = GRAVITY / (HEAT_CAPACITY * 250.0).sqrt();
    let scale_height = GAS_CONSTANT * 250.0 / GRAVITY;
    let density = 0.5 * 1e5 / (GAS_CONSTANT * 250.0) * (1.0 + (-1000.0 / scale_height).exp());
    let (aspect, mountains) = (cross_length / length, (1.0 + length).powf(asymmetry + 1.0));
    let froude = frequency * 500.0 * aspect / 10.0;
    let waves = density * (asymmetry + 2.0).powf(0.8 * froude) * mountains / 100e3
        * (2.0 * froude.powi(2) / (2.0 * froude.powi(2) + 0.5))
        * (1000.0 / frequency);
    let blocking = 0.5 * density * mountains / 50e3
        * (2.0 - 1.0 / aspect)
        * cross_length
        * (1500.0 - 10.0 / frequency)
        * 100.0;
    assert_relative_eq!(found.at("wave_stress_x", 0), waves, max_relative = 1e-4);
    assert_relative_eq!(found.at("block_stress_x", 0), blocking, max_relative = 1e-4);
}

/// Closes in on a column's steepest change of stress with direction, until directions are 1e-6 degrees
/// apart. Returns the change that is left, over the mean stress.
fn largest_jump(name: &str, column: &Fields) -> f64 {
    let (mut start, mut mean, mut jump) = (0.0, None, 0.0);
    for spacing in [1.0, 1e-2, 1e-4, 1e-6] {
        let sweep = column.select([0; 361]).blowing(10.0, |point| start + spacing * point as f64);
        let stress = mountain_stress(&preset(name), &sweep);
        let steps = (&stress.slice(s![0, 1..]) - &stress.slice(s![0, ..-1])).abs();
        let (point, step) = steps.iter().enumerate().max_by(|a, b| a.1.total_cmp(b.1)).unwrap();
        start += spacing * (point as f64 - 1.0);
        jump = step / *mean.get_or_insert(stress.mean().unwrap() + 1e-9);
    }
    jump
}

#[test]
fn the_stress_has_no_jump_with_wind_direction() {
    let four_axes = Fields::sample().select((0..256).step_by(8));
    let worst = |name, columns: &Fields| {
        (0..32).map(|column| largest_jump(name, &columns.select([column]))).fold(0.0, f64::max)
    };
    for columns in [four_axes.clone(), four_axes.with_all_axes()] {
        assert!(worst(NAME, &columns) < 1e-4, "{}", worst(NAME, &columns));
        assert!(worst("e3sm", &columns) > 0.1);
    }
}

#[test]
fn turning_or_mirroring_wind_and_statistics_does_the_same_to_the_answer() {
    let sample = Fields::sample().select(0..64).with_each("dx", |_| 80e3).without("dy");
    let rows = |name: &str, order: [usize; 4], signs: [f64; 4]| {
        sample[name].select(Axis(0), &order) * Array2::from_shape_fn((4, 1), |(row, _)| signs[row])
    };
    let turned = (sample.clone().with("u", -&sample["v"]).with("v", sample["u"].clone()))
        .with("sso_asymmetry", rows("sso_asymmetry", [1, 0, 3, 2], [-1.0, 1.0, 1.0, -1.0]))
        .with("sso_length", rows("sso_length", [1, 0, 3, 2], [1.0; 4]));
    let mirrored = (sample.clone().with("v", -&sample["v"]))
        .with("sso_asymmetry", rows("sso_asymmetry", [0, 1, 3, 2], [1.0, -1.0, 1.0, 1.0]))
        .with("sso_length", rows("sso_length", [0, 1, 3, 2], [1.0; 4]));
    for name in [NAME, "wrf", "kim", "e3sm", "cam"] {
        let [plain, turned, mirrored] =
            [&sample, &turned, &mirrored].map(|inputs| STEP.double(&preset(name), inputs));
        assert_close(name, &turned["dvdt"], &plain["dudt"], 1e-9);
        assert_close(name, &-&mirrored["dvdt"], &plain["dvdt"], 1e-9);
    }
}

#[test]
fn asymmetry_counts_up_to_one() {
    let table = |asymmetry: f64| {
        let column =
            Grid::l137().isothermal(1).with("sso_length_all", Array2::from_elem((180, 1), 0.5));
        let column = column
            .with_each("sso_asymmetry_x", |_| asymmetry)
            .with_each("sso_asymmetry_y", |_| 0.0);
        STEP.double(&preset(NAME), &column).at("stress_x", 0)
    };
    assert_eq!((table(2.2), table(-2.2)), (table(1.0), table(-1.0)));
    assert!(table(-1.0) > 0.0 && table(1.0) > table(0.9));
}

/// With `--nocapture` this prints the table in docs/drag-kim-arakawa.md.
#[test]
fn the_experiments_rank_as_in_the_paper() {
    let sample = Fields::sample().with_each("dx", |_| 25e3).without("dy");
    let low = (&sample["p_full"] / &sample["p_surface"]).mapv(|sigma| f64::from(sigma > 0.75));
    let [ctl, sopa, sopf, sop, soph, sopb] = EXPERIMENTS.map(|(name, changes)| {
        let found = Call::DragStep(60.0).double(&configured(NAME, &Grid::l137(), changes), &sample);
        let drag = (found["dudt"].pow2() + found["dvdt"].pow2()).sqrt() * &low;
        let mean = sample.integral(&drag).mean().unwrap();
        println!("{name}: {mean:.3} Pa");
        mean
    });
    assert!(sop > 1.5 * ctl && sopf > sopa && soph < 0.8 * sop && (sopb / sop - 1.0).abs() < 0.1);
}

/// With `--nocapture` this prints the figures in docs/drag-kim-arakawa.md.
#[test]
fn an_estimated_peak_gives_nearly_the_drag_of_the_true_one() {
    let sample = Fields::sample();
    let sample = sample.select((0..256).filter(|&column| sample.at("sso_stddev", column) > 10.0));
    let settings = configured(NAME, &Grid::l137(), &[("drag.kim_arakawa.estimate_peak", "true")]);
    let estimate = 1.5 * &sample["sso_stddev"] * sample["sso_convexity"].clamp(2.8, 10.0).sqrt();
    let mut errors = (&estimate / &sample["sso_max"] - 1.0).abs().into_raw_vec_and_offset().0;
    errors.sort_by(f64::total_cmp);
    let [median, ninth] = [5, 9].map(|tenths| errors[errors.len() * tenths / 10]);

    let without = sample.clone().without("sso_max");
    let expected = STEP.double(&preset(NAME), &sample.clone().with("sso_max", estimate));
    for (found, tolerance) in STEP.both(&settings, &without).iter().zip([1e-12, 1e-3]) {
        assert_close("stress", &found["block_stress_x"], &expected["block_stress_x"], tolerance);
    }
    let total = |found: &Fields| (found["stress_x"].pow2() + found["stress_y"].pow2()).sqrt().sum();
    let truth = STEP.double(&preset(NAME), &sample);
    let ratio = total(&expected) / total(&truth);
    println!(
        "the peak's error: median {median:.2}, nine in ten under {ninth:.2}; stress times {ratio:.2}"
    );
    assert!(median < 0.15 && ninth < 0.5 && (ratio - 1.0).abs() < 0.15);

    assert_eq!(STEP.double(&settings, &sample).0, truth.0, "a true peak comes first");
    let error = STEP.attempt::<f64>(&preset(NAME), &without).unwrap_err();
    assert!(error.to_string().starts_with("sso_max: required"));
}
