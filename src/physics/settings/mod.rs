//! Settings by name.

mod presets;
mod table;
mod value;

use std::sync::Arc;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::column::constants::Constants;
use crate::column::hybrid::HybridGrid;
use crate::drag::lott_miller::ifs::parameters::GridLevels;
use crate::error::{Error, Result};
use crate::simd::InstructionSet;
use crate::{drag, surface, terrain, turbulence};
pub use table::Setting;
pub use value::Allowed;

/// How the names of the library's own threads begin.
pub(crate) const THREAD_NAME: &str = "foehn-";

/// How calls are carried out. None of this changes a result.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    pub threads: usize,
    pub check_values: bool,
    pub serve_good_columns: bool,
    pub instruction_set: InstructionSet,
}

/// A configuration of the physics: a preset, and any changes to it.
///
/// Calls only read it, so threads may share one. Several may exist side by side.
#[derive(Clone, Debug)]
pub struct Settings {
    pub(crate) constants: Constants,
    pub(crate) drag: drag::parameters::Parameters,
    pub(crate) surface: surface::parameters::Parameters,
    pub(crate) turbulence: turbulence::parameters::Parameters,
    pub(crate) terrain: terrain::parameters::Parameters,
    pub(crate) run: Run,
    pool: Option<Arc<ThreadPool>>,
}

impl Default for Settings {
    /// The `default` preset.
    fn default() -> Self {
        Self {
            constants: Constants::IFS,
            drag: drag::parameters::Parameters::DEFAULT,
            surface: surface::parameters::Parameters::DEFAULT,
            turbulence: turbulence::parameters::Parameters::DEFAULT,
            terrain: terrain::parameters::Parameters::DEFAULT,
            run: Run {
                threads: 1,
                check_values: true,
                serve_good_columns: false,
                instruction_set: InstructionSet::Auto,
            },
            pool: None,
        }
    }
}

impl Settings {
    /// The names of the presets.
    pub fn presets() -> impl Iterator<Item = &'static str> {
        presets::PRESETS.iter().map(|preset| preset.name)
    }

    /// The settings of a preset.
    ///
    /// # Errors
    ///
    /// There is no such preset.
    pub fn preset(name: &str) -> Result<Self> {
        let preset =
            presets::PRESETS.iter().find(|preset| preset.name.eq_ignore_ascii_case(name.trim()));
        let preset = preset.ok_or_else(|| Error::Setting {
            key: name.to_owned(),
            problem: format!(
                "unknown preset, expected one of {}",
                Self::presets().collect::<Vec<_>>().join(", ")
            ),
        })?;
        let mut settings = Self::default();
        for (key, value) in preset.changes.iter().copied().flatten() {
            settings.set(key, value)?;
        }
        Ok(settings)
    }

    /// Every setting, with its units, range and description.
    pub fn table() -> &'static [Setting] {
        table::TABLE
    }

    /// Sets a value from text: a number, `true` or `false`, or the name of a choice.
    ///
    /// # Errors
    ///
    /// The key is unknown or the value not allowed. The settings stay as they were.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let setting = Setting::find(key)?;
        let number = setting.allowed.parse(value).ok_or_else(|| setting.refuse(value))?;
        self.store(setting, number)
    }

    /// Sets a number, or a switch to 0 or 1.
    ///
    /// # Errors
    ///
    /// As for [`set`](Self::set).
    pub fn set_number(&mut self, key: &str, value: f64) -> Result<()> {
        let setting = Setting::find(key)?;
        if !setting.allowed.admits(value) {
            return Err(setting.refuse(&format!("{value:?}")));
        }
        self.store(setting, value)
    }

    /// A value as text that [`set`](Self::set) reads back exactly.
    ///
    /// # Errors
    ///
    /// The key is unknown.
    pub fn get(&self, key: &str) -> Result<String> {
        let setting = Setting::find(key)?;
        Ok(setting.allowed.format((setting.read)(self)))
    }

    /// A number, or a switch as 0 or 1.
    ///
    /// # Errors
    ///
    /// The key is unknown, or names a choice.
    pub fn get_number(&self, key: &str) -> Result<f64> {
        let setting = Setting::find(key)?;
        if let Allowed::Choice(_) = setting.allowed {
            let problem = format!("is not a number but {}", setting.allowed);
            return Err(Error::Setting { key: key.to_owned(), problem });
        }
        Ok((setting.read)(self))
    }

    /// Sets the level numbers that a scheme takes from the vertical grid: `drag.ifs.low_level`,
    /// `drag.ifs.top_level` and `drag.ifs.uncapped_level`. It reads `drag.top_pressure`.
    pub fn set_grid(&mut self, grid: &HybridGrid) {
        self.drag.ifs.levels = GridLevels::new(grid, self.drag.top_pressure);
    }

    /// The private threads, if the host asked for any.
    pub(crate) fn pool(&self) -> Option<&ThreadPool> {
        self.pool.as_deref()
    }

    /// Stores an allowed value, unless this machine cannot honour it.
    fn store(&mut self, setting: &Setting, value: f64) -> Result<()> {
        let mut changed = self.clone();
        (setting.write)(&mut changed, value);
        if !changed.run.instruction_set.is_available() {
            let problem = format!("this processor lacks {}", setting.allowed.format(value));
            return Err(Error::Setting { key: setting.key.to_owned(), problem });
        }
        if changed.run.threads != self.run.threads {
            changed.pool = start_pool(changed.run.threads)?;
        }
        *self = changed;
        Ok(())
    }
}

fn start_pool(threads: usize) -> Result<Option<Arc<ThreadPool>>> {
    if threads == 1 {
        return Ok(None);
    }
    ThreadPoolBuilder::new()
        .num_threads(threads)
        .thread_name(|index| format!("{THREAD_NAME}{index}"))
        .build()
        .map(|pool| Some(Arc::new(pool)))
        .map_err(|error| Error::Resources(format!("run.threads: cannot start {threads}: {error}")))
}
