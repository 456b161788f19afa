//! The calls that are timed, and their inputs.

use anyhow::Result;
use foehn::{Block, LevelOrder, Need, Settings, Terrain};
use ndarray::{Array2, Axis, Zip, s};

use super::DT;
use crate::files::dataset::Dataset;
use crate::files::reader::read_whole;
use crate::files::{Field, Fields, Number};
use crate::process::{Process, is_state};

/// Coupled steps before the timing, so that turbulence and cloud have formed.
const SPIN_UP: usize = 4;

/// A call to time.
pub struct Case {
    pub name: &'static str,
    pub process: Process,
    pub presets: &'static [&'static str],
    /// The switches that turn off what the call does not compute.
    pub off: &'static [&'static str],
    /// The inputs that the settings would allow but the call does not read.
    unread: &'static [&'static str],
    /// Whether it is the drag as rates.
    pub gives_rates: bool,
    /// What it writes besides its state.
    outputs: &'static [&'static str],
}

const STEP: Case = Case {
    name: "drag-step",
    process: Process::Drag,
    presets: &["default", "ifs", "gem", "kim-arakawa"],
    off: &[],
    unread: &[],
    gives_rates: false,
    outputs: &["dudt", "dvdt", "dtdt", "stress_x", "stress_y"],
};

const BOUNDARY_LAYER: Case = Case {
    name: "turbulence",
    process: Process::Turbulence,
    presets: &["default", "gem"],
    outputs: &[
        "dudt",
        "dvdt",
        "dtdt",
        "dqdt",
        "stress_x",
        "stress_y",
        "k_m",
        "k_h",
        "cloud_fraction",
    ],
    ..STEP
};

pub const CASES: [Case; 7] = [
    Case {
        name: "drag",
        presets: &["default", "ifs", "ifs-control", "gem", "kim-arakawa"],
        off: &["drag.form_drag"],
        gives_rates: true,
        outputs: &["wave_accel_u", "wave_accel_v", "block_rate"],
        ..STEP
    },
    // These hosts' schemes return tendencies.
    Case {
        name: "drag",
        presets: &["wrf", "kim", "e3sm", "cam", "cam-sima"],
        outputs: &["dudt", "dvdt", "stress_x", "stress_y"],
        ..STEP
    },
    Case {
        name: "form-drag",
        presets: &["default"],
        off: &["drag.waves", "drag.blocking"],
        unread: &["p_half"],
        gives_rates: true,
        outputs: &["form_rate"],
        ..STEP
    },
    STEP,
    Case {
        name: "surface",
        process: Process::Surface,
        outputs: &[
            "ustar",
            "c_m",
            "c_h",
            "inv_obukhov",
            "flux_theta",
            "flux_q",
            "surface_layer_depth",
            "t_2m",
            "q_2m",
            "u_10m",
            "v_10m",
        ],
        ..BOUNDARY_LAYER
    },
    BOUNDARY_LAYER,
    Case { name: "all", process: Process::All, ..BOUNDARY_LAYER },
];

impl Case {
    /// The inputs, and the outputs with their state, for the sample on `levels` layers.
    pub fn fields<T: Number>(
        &self,
        settings: &Settings,
        sample: &Dataset,
        levels: usize,
    ) -> Result<[Fields<T>; 2]> {
        let read = |process: Process| -> Result<Fields<T>> {
            let fields = read_whole(sample, &process.needs(settings, |name| sample.has(name)))?;
            Ok(if process == Process::Surface { fields } else { resampled(fields, levels) })
        };
        let mut known =
            read(if self.process == Process::Turbulence { Process::All } else { self.process })?;
        if settings.get("drag.scheme")? == "e3sm" && self.process != Process::Surface {
            spread_over_all_axes(&mut known);
        }
        let block = Block::new(known.double("u").ncols(), levels, LevelOrder::TopFirst);
        let zeros =
            |variables| Fields::zeros(variables, block.columns, |position| block.rows(position));
        let mut earlier = zeros(Process::All.outputs(|_| false));
        if matches!(self.process, Process::Turbulence | Process::All) {
            for _ in 0..SPIN_UP {
                Process::All.call(
                    settings,
                    block,
                    DT,
                    &mut |variable| known.input(variable),
                    &mut earlier.outputs(),
                )?;
                for field in
                    known.0.iter_mut().filter(|field| ["u", "v", "t", "q"].contains(&&*field.name))
                {
                    let change = earlier.double(&format!("d{}dt", field.name));
                    Zip::from(&mut field.values)
                        .and(&change)
                        .for_each(|value, change| *value += T::nearest(DT * change));
                }
            }
        }

        let mut variables = self.process.outputs(|_| false);
        variables.retain(|variable| is_state(variable) || self.outputs.contains(&variable.name));
        let mut outputs = zeros(variables);
        for field in outputs.0.iter_mut().filter(|field| is_state(field.variable)) {
            field.values.assign(earlier.get(&field.name).expect("the coupled step has all state"));
        }
        if self.process == Process::Turbulence {
            known.0.append(&mut earlier.0);
        }
        let needs = self.process.needs(settings, |name| known.get(name).is_some());
        let read = needs.into_iter().filter(|(variable, need)| {
            *need != Need::Unused
                && outputs.get(variable.name).is_none()
                && !self.unread.contains(&variable.name)
        });
        Ok([
            Fields(
                read.filter_map(|(variable, _)| {
                    Some(Field::new(variable, known.get(variable.name)?.clone()))
                })
                .collect(),
            ),
            outputs,
        ])
    }
}

/// Turns the sample's four axes into the tables that E3SM's scheme reads, which are longer than a profile.
fn spread_over_all_axes<T: Number>(fields: &mut Fields<T>) {
    let (names, asymmetry) = (Terrain::VARIABLES, fields.double("sso_asymmetry"));
    let rows: Vec<_> = (0..180).map(|degree| [0, 2, 1, 3, 0][(degree + 22) / 45]).collect();
    let tables = [
        (names.sso_asymmetry_x, asymmetry.select(Axis(0), &[0])),
        (names.sso_asymmetry_y, asymmetry.select(Axis(0), &[1])),
        (names.sso_length_all, fields.double("sso_length").select(Axis(0), &rows)),
    ];
    fields.0.extend(tables.map(|(variable, values)| Field::new(variable, values.mapv(T::nearest))));
}

/// Stretches the 137 layers to another number of `levels`, with the air linear between their centres.
fn resampled<T: Number>(mut fields: Fields<T>, levels: usize) -> Fields<T> {
    let resample = |values: Array2<f64>, rows: usize, offset: f64| {
        Array2::from_shape_fn((rows, values.ncols()), |(row, column)| {
            let index = ((row as f64 + offset) * 137.0 / levels as f64 - offset)
                .clamp(0.0, (values.nrows() - 1) as f64);
            let low = (index as usize).min(values.nrows() - 2);
            values[[low, column]]
                + (index - low as f64) * (values[[low + 1, column]] - values[[low, column]])
        })
    };
    let edges = ["p", "z"].map(|name| {
        fields
            .get(&format!("{name}_half"))
            .map(|values| resample(values.mapv(Into::into), levels + 1, 0.0))
    });
    for field in
        fields.0.iter_mut().filter(|field| levels != 137 && field.variable.position.has_levels())
    {
        let own = edges[usize::from(field.name.starts_with('z'))].as_ref();
        let values = match (field.name.split_once('_'), own) {
            (Some((_, "half")), Some(edges)) => edges.clone(),
            (Some((_, "full")), Some(edges)) => {
                0.5 * (&edges.slice(s![1.., ..]) + &edges.slice(s![..-1, ..]))
            }
            _ => resample(field.values.mapv(Into::into), levels, 0.5),
        };
        field.values = values.mapv(T::nearest);
    }
    fields
}
