//! The library's tests, as one program so that they link once.

mod bad_columns;
mod bad_input;
mod budget;
mod coupled;
mod drag;
mod extremes;
mod hybrid;
mod identical_bits;
mod layers;
mod likely_causes;
mod margins;
mod metadata;
mod resources;
mod settings;
mod support;
mod surface;
mod terrain;
mod turbulence;
