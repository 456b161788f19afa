//! `foehn bench`: one thread, value checks on, blocks of 32 columns streamed from memory,
//! unless the options say otherwise.

mod arrangement;
mod blocks;
mod cases;
mod trial;

use std::collections::BTreeSet;
use std::fmt::Write;

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use foehn::Settings;
use serde::Serialize;

use crate::configure::assignment;
use crate::files::Number;
use crate::files::dataset::Dataset;
use arrangement::Arrangement;
use cases::{CASES, Case};
use trial::Trial;

/// Each figure is the best of this many passes, or of more short ones; the floor's passes alternate with the others.
const PASSES: usize = 5;

/// The time step (s).
const DT: f64 = 900.0;

#[derive(clap::Args)]
pub struct Options {
    /// Print a JSON list
    #[arg(long)]
    json: bool,
    /// Columns to stream; the default outgrows the caches, and 256 stays inside them
    #[arg(long, default_value_t = 16_384, value_parser = clap::value_parser!(u32).range(1..=1 << 20))]
    columns: u32,
    /// Columns in each call
    #[arg(long, default_value_t = 32, value_parser = clap::value_parser!(u32).range(1..=1 << 20))]
    block: u32,
    /// Also time other block sizes, layouts, flat ground and two threads
    #[arg(long, requires = "process")]
    arrangements: bool,
    /// Levels: the sample's 137 are stretched to this many
    #[arg(long, default_value_t = 137, value_parser = clap::value_parser!(u16).range(20..=1096))]
    levels: u16,
    /// Time only this process
    #[arg(long, value_parser = PossibleValuesParser::new(BTreeSet::from(CASES.map(|case| case.name))))]
    process: Option<String>,
    /// Time only this preset
    #[arg(long, value_parser = PossibleValuesParser::new(Settings::presets()))]
    preset: Option<String>,
    /// Change a setting in every preset, such as run.instruction_set=avx2
    #[arg(long, value_name = "KEY=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
}

#[derive(Serialize)]
struct Timing {
    process: &'static str,
    preset: &'static str,
    precision: &'static str,
    ns_per_column: f64,
    floor_ns_per_column: f64,
    #[serde(skip_serializing_if = "str::is_empty")]
    arrangement: &'static str,
    /// The time over the plain arrangement's: the median of passes that alternate with it.
    #[serde(skip_serializing_if = "Option::is_none")]
    over_plain: Option<f64>,
}

pub fn bench(options: &Options) -> Result<String> {
    let file = netcdf::open_mem(None, include_bytes!("../../../data/columns.nc"))?;
    let sample = Dataset { files: vec![("the sample".to_owned(), &file)], renames: &[] };
    let columns = options.columns as usize * 137 / usize::from(options.levels);
    let plain = Arrangement::plain(columns, options.block as usize);
    let arrangements = if options.arrangements { plain.variations() } else { vec![plain] };
    let mut timings = Vec::new();
    for case in
        CASES.iter().filter(|case| options.process.as_ref().is_none_or(|name| name == case.name))
    {
        let is_chosen =
            |preset: &&&str| options.preset.as_ref().is_none_or(|name| name == **preset);
        for preset in case.presets.iter().filter(is_chosen) {
            for measure in [measure::<f64>, measure::<f32>] {
                timings.extend(measure(case, preset, &arrangements, options, &sample)?);
            }
        }
    }
    if options.json {
        return Ok(serde_json::to_string_pretty(&timings)? + "\n");
    }
    let mut text = format!(
        "ns per {}-level column. drag is waves and blocking, in the form that the scheme's host takes;\n\
         drag-step is the preset's drags with heating. The floor only reads and writes the same arrays.\n\n\
         process    preset       precision    time   floor  time/floor\n",
        options.levels
    );
    for timing in timings {
        let Timing { process, preset, precision, arrangement, .. } = timing;
        let (time, floor) = (timing.ns_per_column, timing.floor_ns_per_column);
        let ratio = time / floor;
        let line = format!(
            "{process:<11}{preset:<13}{precision:<9}{time:>8.0}{floor:>8.0}{ratio:>12.1}  {arrangement}"
        );
        let comparison = timing.over_plain.map(|ratio| format!(": {ratio:.2} times plain"));
        writeln!(text, "{}{}", line.trim_end(), comparison.unwrap_or_default())?;
    }
    Ok(text)
}

/// Times each of the `arrangements`, the first of which is the plain one.
fn measure<T: Number>(
    case: &Case,
    preset: &'static str,
    arrangements: &[Arrangement],
    options: &Options,
    sample: &Dataset,
) -> Result<Vec<Timing>> {
    let passes = (PASSES * 16_384 / arrangements[0].columns.max(256)).max(PASSES);
    let timing = |trial: &Trial<T>, arrangement: &Arrangement, over_plain| Timing {
        process: case.name,
        preset,
        precision: if T::IS_DOUBLE { "double" } else { "single" },
        ns_per_column: trial.time,
        floor_ns_per_column: trial.floor,
        arrangement: arrangement.name,
        over_plain,
    };
    let mut plain = Trial::<T>::new(case, preset, &arrangements[0], options, sample)?;
    for _ in 0..passes {
        plain.pass()?;
    }
    let mut timings = vec![timing(&plain, &arrangements[0], None)];
    for arrangement in &arrangements[1..] {
        let mut trial = Trial::<T>::new(case, preset, arrangement, options, sample)?;
        let passes = if arrangement.columns > arrangements[0].columns { PASSES } else { passes };
        let ratios = (0..passes).map(|_| Ok(trial.pass()? / plain.pass()?));
        let mut ratios = ratios.collect::<Result<Vec<f64>>>()?;
        ratios.sort_by(f64::total_cmp);
        timings.push(timing(&trial, arrangement, Some(ratios[passes / 2])));
    }
    Ok(timings)
}
