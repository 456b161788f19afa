//! The library's tests, as one program so that they link once.

mod bad_columns;
mod bad_input;
mod bindings;
mod budget;
mod coupled;
mod drag;
mod extremes;
mod hybrid;
mod identical_bits;
mod layers;
mod margins;
mod resources;
mod settings;
mod slips;
mod support;
mod surface;
mod terrain;
mod turbulence;
