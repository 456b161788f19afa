//! `foehn run`.

mod job;
mod report;
mod tally;
mod tracers;

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use foehn::LevelOrder;

use crate::configure::{self, assignment};
use crate::files::dataset::Dataset;
use crate::files::output::{Provenance, Writer};
use crate::files::staged::Staged;
use crate::files::{self, Number};
use crate::plot;
use crate::process::Process;
use crate::progress::Progress;
use job::Job;
use tally::Tally;

#[derive(Clone, Copy, ValueEnum)]
enum Order {
    TopFirst,
    BottomFirst,
}

impl From<Order> for LevelOrder {
    fn from(order: Order) -> Self {
        match order {
            Order::TopFirst => Self::TopFirst,
            Order::BottomFirst => Self::BottomFirst,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Precision {
    Single,
    Double,
}

#[derive(clap::Args)]
pub struct Options {
    process: Process,
    /// NetCDF files on one grid; a variable comes from the last file that has it
    #[arg(required = true, value_name = "IN.nc")]
    inputs: Vec<PathBuf>,
    /// The NetCDF file to write
    #[arg(short, long, value_name = "OUT.nc")]
    output: PathBuf,
    #[command(flatten)]
    configuration: configure::Options,
    /// The time step
    #[arg(long, value_name = "SECONDS", default_value_t = 900.0, allow_negative_numbers = true)]
    dt: f64,
    /// The precision of the computation and of the output
    #[arg(long, default_value = "double")]
    precision: Precision,
    /// Threads to use; the result does not depend on them
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
    /// The memory for the columns in hand; the result does not depend on it
    #[arg(long, value_name = "MEGABYTES", default_value_t = 256, value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
    /// Which end of a column comes first, if a file on hybrid levels misleads
    #[arg(long, value_name = "ORDER")]
    level_order: Option<Order>,
    /// Read one of our variables under another name; may be repeated
    #[arg(long, value_name = "NAME=NAME_IN_FILE", value_parser = assignment)]
    var: Vec<(String, String)>,
    /// Diffuse this variable too, with the surface flux NAME_flux if there is one; may be repeated
    #[arg(long, value_name = "NAME")]
    tracer: Vec<String>,
    /// Also plot mean profiles, or the spread of the surface fluxes
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

pub fn run(options: &Options) -> Result<String> {
    match options.precision {
        Precision::Single => step::<f32>(options),
        Precision::Double => step::<f64>(options),
    }
}

fn step<T: Number>(options: &Options) -> Result<String> {
    let (process, (preset, mut settings)) = (options.process, options.configuration.settings()?);
    if let Some(threads) = options.threads {
        settings.set_number("run.threads", threads.into())?;
    }
    let diffuses = matches!(process, Process::Turbulence | Process::All);
    ensure!(
        diffuses || options.tracer.is_empty(),
        "--tracer: only `turbulence` and `all` diffuse tracers"
    );
    let (mut output, mut picture) =
        Staged::pair(&options.output, options.plot.as_deref(), &options.inputs)?;

    let files = options.inputs.iter().map(|path| files::open(path)).collect::<Result<Vec<_>>>()?;
    let names = options.inputs.iter().map(|path| path.display().to_string());
    let mut dataset = Dataset { files: names.zip(&files).collect(), renames: &options.var };
    // After our own surface layer, turbulence takes the surface that it used, as the coupled step does.
    let is_chained = process == Process::Turbulence && dataset.has("z0m_effective");
    let used = [("z0m", "z0m_effective"), ("q_surface", "q_skin")]
        .map(|(ours, theirs)| (ours.to_owned(), theirs.to_owned()));
    let renames = [if is_chained { &used[..] } else { &[] }, &options.var].concat();
    dataset.renames = &renames;
    // Without a regime there is no state, and a qc is the host's own cloud.
    let is_foreign = diffuses && dataset.has("qc") && !dataset.has("regime");
    if is_foreign {
        eprintln!(
            "foehn: note: qc is not read, since without a regime it is not this scheme's state"
        );
    }
    let unread = [is_foreign.then_some("qc"), is_chained.then_some("t_surface")];
    let unread: Vec<_> = unread.into_iter().flatten().collect();
    let mut job = Job::new(options, &dataset, settings, &unread, output.folder())?;
    let (columns, levels) = (job.reader.grid.columns(), job.reader.grid.levels());
    ensure!(columns > 0 || picture.is_none(), "cannot plot: there are no columns");
    output.check_room((columns * job.results_per_column() * size_of::<T>()) as u64)?;

    let tally = stream::<T>(&mut job, options, &dataset, &preset, &mut output)?;
    if let Some(picture) = &mut picture {
        let title = format!("{}, preset {preset}: {columns} columns", process.title());
        picture.write(|path| plot::draw(path, &title, &report::panels(process, &tally)))?;
    }
    output.publish(picture)?;
    if let Some(warning) = job.warning() {
        eprintln!("foehn: warning: {warning}");
    }
    let heading = format!(
        "{}: {columns} columns, {levels} levels, {} s.",
        options.output.display(),
        options.dt
    );
    Ok(heading + &report::summary(&tally))
}

/// Steps and writes one slab after the other.
fn stream<T: Number>(
    job: &mut Job,
    options: &Options,
    dataset: &Dataset,
    preset: &str,
    output: &mut Staged,
) -> Result<Tally> {
    let (slabs, title) = (job.slabs::<T>()?, options.process.title());
    job.complete_settings::<T>(&slabs)?;
    let mut tally = Tally::new(job.reader.grid.columns(), options.plot.is_some());
    let (mut progress, mut writer) = ((slabs.count() > 1).then(|| Progress::new(title)), None);
    for (index, slab) in slabs.iter().enumerate() {
        let ([inputs, results], grid) = (job.step::<T>(&slab)?, &job.reader.grid);
        let provenance =
            Provenance { title, preset, settings: &job.settings, dt: Some(options.dt) };
        output.write(|path| {
            let writer = match &mut writer {
                Some(writer) => writer,
                None => writer.insert(Writer::create(path, dataset, grid, &results, &provenance)?),
            };
            writer.write(grid, &slab, &results)
        })?;
        tally.add(&slab, &inputs, &results);
        if let Some(progress) = &mut progress {
            progress.show((index + 1) as f64 / slabs.count() as f64);
        }
    }
    output.write(|_| writer.map_or(Ok(()), Writer::close))?;
    Ok(tally)
}
