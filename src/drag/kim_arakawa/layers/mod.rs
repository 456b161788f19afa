//! The discretisation that the three operational schemes share. Heights snap to layers, which are
//! numbered from 1 at the ground; gap j lies between layers j and j + 1. A number is held in a lane like
//! any other value.

mod blocking;
mod column;
mod waves;

pub use blocking::Summit;
pub use column::{LEAST_STABILITY, Layers};
pub use waves::Waves;
