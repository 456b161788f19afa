//! From the rows of an elevation model to the pixels of one cell.

pub mod band;
pub mod elevation;
pub mod lakes;
pub mod pixels;
pub mod smoother;
pub mod window;
