//! Writes the C header and the Fortran wrappers from the library's tables of variables and of settings.
//! `make generate` runs it.

mod calls;
mod fields;
mod header;
mod released;
mod structs;
mod text;
mod values;
mod wrappers;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use header::Header;
use released::Released;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Each generated file's place in the project, and its text.
fn files() -> Result<[(&'static str, String); 4]> {
    let (header, released) = (Header::generate(&root())?, Released::latest(&root())?);
    Ok([
        ("fortran/foehn_structs.inc", structs::types(&header)),
        ("fortran/foehn_physics.inc", wrappers::all(&header, &released)),
        ("fortran/foehn_values.inc", values::types_and_transfers()),
        ("include/foehn.h", header.text),
    ])
}

fn main() -> Result<()> {
    for (name, text) in files()? {
        fs::write(root().join(name), text).with_context(|| format!("cannot write {name}"))?;
    }
    Ok(())
}

#[test]
fn the_generated_bindings_are_current() {
    for (name, text) in files().unwrap() {
        let is_current = fs::read_to_string(root().join(name)).unwrap() == text;
        assert!(is_current, "{name} is stale: run `make generate`");
    }
}
