use foehn::ndarray::Array2;
use foehn::{HybridGrid, LevelOrder, Settings};

use super::fields::data;
use super::{Call, Fields, GAS_CONSTANT, GRAVITY};

/// Hybrid coefficients, top first.
#[derive(Clone, Debug)]
pub struct Grid {
    pub a: Vec<f64>,
    pub b: Vec<f64>,
}

/// The value at a fractional index.
fn between(values: &[f64], index: f64) -> f64 {
    let low = (index.max(0.0) as usize).min(values.len() - 2);
    let share = (index - low as f64).clamp(0.0, 1.0);
    values[low] * (1.0 - share) + values[low + 1] * share
}

impl Grid {
    pub fn l137() -> Self {
        let text = std::fs::read_to_string(data("levels-l137.csv")).unwrap();
        let rows = text.lines().skip(1).map(|line| {
            let numbers: Vec<f64> =
                line.split(',').map(|text| text.trim().parse().unwrap()).collect();
            (numbers[1], numbers[2])
        });
        let (a, b) = rows.unzip();
        Self { a, b }
    }

    /// Simmons and Jarraud (1984), table 1.
    #[rustfmt::skip]
    pub fn l16() -> Self {
        Self {
            a: vec![0.0, 5000.0, 9891.0, 14166.0, 17346.0, 19121.0, 19371.0, 18164.0, 15742.0,
                    12488.0, 8882.0, 5438.0, 2626.0, 783.0, 0.0, 0.0, 0.0],
            b: vec![0.0, 0.0, 0.00172, 0.01320, 0.04222, 0.09376, 0.16957, 0.26802, 0.38427,
                    0.51083, 0.63827, 0.75638, 0.85561, 0.92875, 0.97299, 0.99228, 1.0],
        }
    }

    /// The 137 levels, stretched to another count.
    pub fn with_levels(levels: usize) -> Self {
        let source = Self::l137();
        let stretch = |values: &[f64]| {
            (0..=levels).map(|i| between(values, (137 * i) as f64 / levels as f64)).collect()
        };
        Self { a: stretch(&source.a), b: stretch(&source.b) }
    }

    pub fn levels(&self) -> usize {
        self.a.len() - 1
    }

    pub fn hybrid(&self) -> HybridGrid<'_> {
        HybridGrid::new(&self.a, &self.b, LevelOrder::TopFirst).unwrap()
    }

    /// Adds pressures and heights to `p_surface`, `t` and perhaps `q`.
    pub fn complete(&self, mut state: Fields) -> Fields {
        let levels = Call::Hybrid(self.clone()).double(&Settings::default(), &state);
        state.0.extend(levels.0);
        state
    }

    /// The sample's weather and terrain on this grid, linear in pressure between the 137 levels.
    pub fn resample(&self, sample: &Fields) -> Fields {
        let shape = (self.levels(), sample.columns());
        let surface = |column| sample["p_half"][[137, column]];
        let index = Array2::from_shape_fn(shape, |(k, column)| {
            let pressure =
                0.5 * (self.a[k] + self.a[k + 1] + (self.b[k] + self.b[k + 1]) * surface(column));
            let known = sample["p_full"].column(column);
            let low = known.iter().rposition(|&other| other <= pressure).unwrap_or(0).min(135);
            low as f64 + (pressure - known[low]) / (known[low + 1] - known[low])
        });
        let mut state = sample.clone().with_each("p_surface", surface);
        for name in ["u", "v", "t", "q"] {
            let profiles: Vec<_> =
                sample[name].columns().into_iter().map(|one| one.to_vec()).collect();
            let value =
                |(k, column): (usize, usize)| between(&profiles[column], index[[k, column]]);
            state = state.with(name, Array2::from_shape_fn(shape, value));
        }
        self.complete(state)
    }

    /// Dry air at 250 K and 1000 hPa with a 10 m/s westerly, over round hills of 500 m deviation.
    pub fn isothermal(&self, columns: usize) -> Fields {
        let uniform = |value| Array2::from_elem((self.levels(), columns), value);
        let state = Fields::default()
            .with("t", uniform(250.0))
            .with("u", uniform(10.0))
            .with("v", uniform(0.0))
            .with("q", uniform(0.0))
            .with_each("p_surface", |_| 1e5)
            .with_each("sso_stddev", |_| 500.0)
            .with_each("sso_slope", |_| 0.02)
            .with_each("sso_anisotropy", |_| 1.0)
            .with_each("sso_angle", |_| 0.0)
            .with_each("sso_stddev_filtered", |_| 100.0)
            .with_each("sso_convexity", |_| 2.0)
            .with_each("sso_max", |_| 1500.0)
            .with("sso_asymmetry", Array2::zeros((4, columns)))
            .with("sso_length", Array2::from_elem((4, columns), 0.5))
            .with_each("dx", |_| 50e3)
            .with_each("z0m", |_| 0.1)
            .with_each("pbl_height", |_| 500.0);
        self.complete(state)
    }
}

impl Fields {
    /// One column like [`Grid::isothermal`]'s, between interfaces at these `heights` (m) from the ground up, with a
    /// `temperature` (K) for each height.
    pub fn stacked(heights: &[f64], temperature: impl Fn(f64) -> f64) -> Self {
        let middles: Vec<_> = heights.windows(2).map(|pair| 0.5 * (pair[0] + pair[1])).collect();
        let (mut p_half, mut p_full) = (vec![1e5], Vec::new());
        for (z, base) in middles.iter().zip(heights) {
            let fall = (-GRAVITY * (z - base) / (GAS_CONSTANT * temperature(*z))).exp();
            p_full.push(fall * p_half[p_full.len()]);
            p_half.push(fall * p_full[p_full.len() - 1]);
        }
        let top_first = |values: &[f64]| {
            Array2::from_shape_fn((values.len(), 1), |(k, _)| values[values.len() - 1 - k])
        };
        (Grid::with_levels(middles.len()).isothermal(1))
            .with("t", top_first(&middles).mapv(temperature))
            .with("z_half", top_first(heights))
            .with("z_full", top_first(&middles))
            .with("p_half", top_first(&p_half))
            .with("p_full", top_first(&p_full))
    }
}
