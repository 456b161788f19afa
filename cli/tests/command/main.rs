//! The command, run as a user runs it.

mod boundary_layer;
mod cases;
mod drag;
mod foreign_files;
mod general;
mod hybrid;
mod limits;
mod mishaps;
mod mutations;
#[path = "../../src/plot.rs"]
mod plot;
mod samples;
mod settings_files;
mod single_column;
mod stored;
mod streaming;
mod support;
mod table;
mod terrain;
