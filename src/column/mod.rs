//! What every process shares: fields, the vertical coordinate, stratification and the solver.
//!
//! Kernels see a *profile*: a slice with one [`Lane`](crate::simd::Lane) per level, top first. Layer
//! `k` lies between interfaces `k` and `k + 1`. A value per column is a profile of length one, and
//! an absent input is an empty one.

pub mod air;
pub mod block;
pub mod cells;
pub mod constants;
pub mod contrast;
pub mod diffusion;
pub mod enthalpy;
pub mod field;
pub mod ground;
pub mod hybrid;
mod margin;
pub mod moisture;
mod order;
pub mod profile;
pub mod root;
pub mod similarity;
pub mod stratification;
pub mod tendencies;
pub mod variable;
