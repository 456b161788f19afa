//! The `wrf`, `kim`, `e3sm` and `cam` presets against their hosts' compiled routines.

use std::path::Path;

use foehn::Settings;
use foehn::ndarray::{Array1, Array2, Axis, Zip, concatenate, s};

use crate::drag::{EXPERIMENTS, RATES, STEP};
use crate::support::fields::{data, full_reference};
use crate::support::{Fields, Grid, configured, preset};

/// The figures of the manual, in double and in single precision: for the stress and for the tendency.
type Figures = [[f64; 2]; 2];
const WRF_AND_KIM: Figures = [[2e-13, 2e-6], [1e-11, 2e-5]];
const E3SM: Figures = [[2e-11, 2e-5], [STORED_SINGLE, 4e-5]];
const CAM: Figures = [[3e-15, 2e-6], [STORED_SINGLE, 6e-5]];

/// The rounding of a value that is stored in single precision.
const STORED_SINGLE: f64 = 6e-8;

struct Reference {
    file: Fields,
    inputs: Fields,
}

/// Each column's largest error over its largest magnitude, the worst first.
fn errors(found: &Array2<f64>, expected: &Array2<f64>) -> Vec<f64> {
    assert_eq!(found.dim(), expected.dim());
    let largest = |values: &Array2<f64>| -> Array1<f64> {
        values.fold_axis(Axis(0), 0.0, |most, value| most.max(value.abs()))
    };
    let mut errors = (largest(&(found - expected)) / (largest(expected) + 1e-30)).to_vec();
    errors.sort_by(|a, b| b.total_cmp(a));
    errors
}

fn vector(fields: &Fields, prefix: &str, [x, y]: [&str; 2]) -> Array2<f64> {
    concatenate![Axis(0), fields[&format!("{prefix}{x}")], fields[&format!("{prefix}{y}")]]
}

fn magnitude(fields: &Fields, prefix: &str) -> Array2<f64> {
    let [x, y] = ["x", "y"].map(|axis| &fields[&format!("{prefix}stress_{axis}")]);
    Zip::from(x).and(y).map_collect(|x, y| x.hypot(*y))
}

#[track_caller]
fn assert_both(what: &str, found: [Array2<f64>; 2], expected: &Array2<f64>, tolerances: [f64; 2]) {
    let worst = found.map(|found| errors(&found, expected)[0]);
    println!("{what}: {:.1e}, single {:.1e}", worst[0], worst[1]);
    assert!(worst[0] <= tolerances[0] && worst[1] <= tolerances[1], "{what}: {worst:?}");
}

impl Reference {
    /// A thinned file has every `stride`-th column of the sample.
    fn read(path: &Path, stride: usize) -> Self {
        let (file, sample) =
            (Fields::read(path, 0), Fields::sample().select((0..256).step_by(stride)));
        let nominal = &file["eta"].t() * 1e5 + Array2::<f64>::zeros(sample["u"].dim());
        let inputs =
            sample.joined(file.renamed("afd_", &Fields::ALL_AXES)).with("p_nominal", nominal);
        Self { file, inputs }
    }

    fn stress(&self, results: &[Fields; 2], ours: &str, theirs: &str, figures: Figures) {
        let found = results.each_ref().map(|one| vector(one, ours, ["stress_x", "stress_y"]));
        assert_both(
            &format!("{theirs}tau"),
            found,
            &vector(&self.file, theirs, ["taux", "tauy"]),
            figures[0],
        );
    }

    fn tendency(&self, results: &[Fields; 2], ours: &str, theirs: &str, figures: Figures) {
        let found = results.each_ref().map(|one| vector(one, ours, ["dudt", "dvdt"]));
        let expected = vector(&self.file, theirs, ["dudt", "dvdt"]);
        assert_both(&format!("{theirs}dudt"), found, &expected, figures[1]);
    }

    fn step(&self, name: &str, changes: &[(&str, &str)]) -> [Fields; 2] {
        STEP.both(&configured(name, &Grid::l137(), changes), &self.inputs)
    }

    fn assert_presets_match(&self) {
        for (name, prefix) in [("wrf", "ch15_"), ("kim", "kim25_")] {
            let results = self.step(name, &[]);
            self.tendency(&results, "", prefix, WRF_AND_KIM);
            self.stress(&results, "", prefix, WRF_AND_KIM);
            let heights = errors(
                &results[0]["wave_stress"].slice(s![-1.., ..]).to_owned(),
                &self.file[&format!("{prefix}tau0")],
            );
            assert!(heights[0] < WRF_AND_KIM[1][0]);
        }
        self.stress(
            &self.step("kim", &[("drag.kim_arakawa.non_hydrostatic", "off")]),
            "",
            "kim25_hydrostatic_",
            WRF_AND_KIM,
        );

        let results = self.step("e3sm", &[]);
        for part in ["wave_", "block_"] {
            self.tendency(&results, part, &format!("afd_{part}"), E3SM);
            self.stress(&results, part, &format!("afd_{part}"), E3SM);
        }
        let results = self.step("e3sm", &[("drag.kim_arakawa.scorer", "on")]);
        self.tendency(&results, "", "afd_scorer_", E3SM);
        self.stress(&results, "", "afd_scorer_", E3SM);

        // The peer reports the stress at the ground, which is not always the integral of its tendency.
        let results = self.step("cam", &[]);
        self.tendency(&results, "", "m87_", CAM);
        let expected = magnitude(
            &self.file.renamed("m87_", &[("stress_x", "taux"), ("stress_y", "tauy")]),
            "",
        );
        let found = results.map(|one| one["wave_stress"].slice(s![-1.., ..]).to_owned());
        assert_both("m87_tau", found, &expected, CAM[0]);
    }

    fn assert_experiments_match(&self) {
        for (row, (name, changes)) in EXPERIMENTS.into_iter().enumerate() {
            let discretisation = [
                ("drag.kim_arakawa.grid_factor", "2"),
                ("drag.kim_arakawa.blocking_height", "highest-peak"),
            ];
            let settings = configured("wrf", &Grid::l137(), &[&discretisation, changes].concat());
            let expected = |name: &str| self.file[name].select(Axis(0), &[row]);
            let found = STEP.both(&settings, &self.inputs).map(|one| magnitude(&one, ""));
            assert_both(name, found, &expected("paper_tau"), WRF_AND_KIM[0]);
            let launched =
                RATES.double(&settings, &self.inputs)["wave_stress"].select(Axis(0), &[137]);
            assert!(errors(&launched, &expected("paper_tau0"))[0] < WRF_AND_KIM[0][0], "{name}");
        }
    }
}

#[test]
fn the_four_hosts_match_their_reference() {
    Reference::read(&data("kim-arakawa.nc"), 4).assert_presets_match();
}

#[test]
fn the_experiments_of_choi_and_hong_match_a_separate_implementation() {
    Reference::read(&data("kim-arakawa.nc"), 4).assert_experiments_match();
}

#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn the_four_hosts_and_the_experiments_match_the_full_reference() {
    let reference = Reference::read(&full_reference("kim-arakawa.nc"), 1);
    reference.assert_presets_match();
    reference.assert_experiments_match();
}

#[test]
#[ignore = "needs FOEHN_REFERENCE"]
fn the_sweep_through_all_directions_matches() {
    let Reference { file, inputs } = Reference::read(&full_reference("kim-arakawa.nc"), 1);
    let sweep = inputs
        .select((0..360 * 32).map(|point| point % 32))
        .blowing(10.0, |point| (point / 32) as f64);
    let check = |settings: &Settings, prefix, name: &str| {
        let found = magnitude(&STEP.double(settings, &sweep), prefix)
            .into_shape_with_order((360, 32))
            .unwrap();
        let worst = errors(&found, &file[&format!("sweep_{name}")])[0];
        assert!(worst < STORED_SINGLE, "{name}: {worst:e}");
    };
    check(&preset("wrf"), "", "ch15");
    check(&preset("kim"), "", "kim25");
    check(&preset("e3sm"), "wave_", "afd_wave");
    check(&preset("e3sm"), "block_", "afd_block");
    check(&preset("cam"), "", "m87");
}
