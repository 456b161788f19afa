//! The Fortran argument lists of the latest release, which a later one may only append to.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

pub struct Released {
    wrappers: String,
}

impl Released {
    pub fn latest(root: &Path) -> Result<Self> {
        let frozen = root.join("ffi-tests/frozen");
        let names =
            fs::read_dir(&frozen)?.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        let version = |name: &String| {
            name.split('.').map(|part| part.parse::<u32>().ok()).collect::<Vec<_>>()
        };
        let latest = names.max_by_key(version).context("ffi-tests/frozen holds no release")?;
        Ok(Self { wrappers: fs::read_to_string(frozen.join(latest).join("foehn_physics.inc"))? })
    }

    /// The arguments of a `routine`, in order; none if it is new.
    pub fn arguments(&self, routine: &str) -> Vec<&str> {
        let list = self.wrappers.split_once(&format!("  subroutine {routine}("));
        let list = list.and_then(|(_, rest)| rest.split_once(')')).map_or("", |(list, _)| list);
        list.split([',', '&', ' ', '\n']).filter(|name| !name.is_empty()).collect()
    }
}
