//! The safe interface: configure, validate, cut into tiles, dispatch.

mod arguments;
pub mod budget;
pub mod coupled;
pub mod drag;
mod driver;
pub mod filter;
pub mod hybrid;
mod precision;
mod scratch;
pub mod settings;
pub mod surface;
mod sweep;
pub mod terrain;
pub mod turbulence;

pub use precision::Precision;
