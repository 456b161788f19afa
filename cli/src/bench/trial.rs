//! One call, set up to be timed over one arrangement of columns.

use std::time::Instant;

use anyhow::Result;
use foehn::{Block, Group, Settings};

use super::arrangement::Arrangement;
use super::blocks::Blocks;
use super::cases::Case;
use super::{DT, Options};
use crate::files::Number;
use crate::files::dataset::Dataset;
use crate::process::is_state;
use crate::vertical::Coefficients;

pub struct Trial<'a, T> {
    case: &'a Case,
    settings: Settings,
    block: Block,
    blocks: usize,
    inputs: Blocks<T>,
    outputs: Blocks<T>,
    start_state: Blocks<T>,
    /// The best pass so far, of the call and of the floor (ns per column).
    pub time: f64,
    pub floor: f64,
}

impl<'a, T: Number> Trial<'a, T> {
    pub fn new(
        case: &'a Case,
        preset: &str,
        arrangement: &Arrangement,
        options: &Options,
        sample: &Dataset,
    ) -> Result<Self> {
        let mut settings = Settings::preset(preset)?;
        settings.set_grid(&Coefficients::l137().grid()?);
        for key in ["drag.ifs.low_level", "drag.ifs.top_level", "drag.ifs.uncapped_level"] {
            let stretched = settings.get_number(key)? * f64::from(options.levels) / 137.0;
            settings.set_number(key, stretched.ceil())?;
        }
        settings.set_number("run.threads", arrangement.threads as f64)?;
        for key in case.off {
            settings.set(key, "false")?;
        }
        for (key, value) in &options.set {
            settings.set(key, value)?;
        }
        let [inputs, mut state] = case.fields::<T>(&settings, sample, options.levels.into())?;
        let outputs = Blocks::repeat(&state, arrangement);
        state.0.retain(|field| is_state(field.variable));
        Ok(Self {
            case,
            settings,
            block: Block::new(arrangement.block, options.levels.into(), arrangement.order),
            blocks: arrangement.blocks(),
            inputs: Blocks::repeat(&inputs, arrangement),
            outputs,
            start_state: Blocks::repeat(&state, arrangement),
            time: f64::INFINITY,
            floor: f64::INFINITY,
        })
    }

    /// Times the floor and then the call, once over all columns. It returns the call's ns per column.
    pub fn pass(&mut self) -> Result<f64> {
        let Self { case, ref settings, block, blocks, .. } = *self;
        let per_column =
            |start: Instant| start.elapsed().as_secs_f64() * 1e9 / (blocks * block.columns) as f64;
        let start = Instant::now();
        for index in 0..blocks {
            self.inputs.read_plainly(index);
            self.outputs.write_plainly(index);
        }
        self.floor = self.floor.min(per_column(start));

        self.outputs.assign(&self.start_state);
        let start = Instant::now();
        for index in 0..blocks {
            let (mut input, mut output) = (self.inputs.inputs(index), self.outputs.outputs(index));
            if case.gives_rates {
                let (inputs, rates) = (Group::from_fn(&mut input), Group::from_fn(&mut output));
                foehn::drag_rates(settings, block, Some(DT), inputs, rates)?;
            } else {
                case.process.call(settings, block, DT, &mut input, &mut output)?;
            }
        }
        let time = per_column(start);
        self.time = self.time.min(time);
        Ok(time)
    }
}
