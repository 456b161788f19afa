//! Orographic drag, a TKE boundary layer and surface fluxes for weather and climate models.
//!
//! This is the Rust interface. C and Fortran reach the same calls through `include/foehn.h` and
//! `fortran/foehn.f90`.
//!
//! Fields are [`ndarray`] views of shape `(levels, columns)` or `(columns,)`, with any strides, in SI
//! units. A column's result depends on that column and the [`Settings`] alone, to the bit. A call
//! that fails has written nothing.
//!
//! ```
//! use foehn::ndarray::{Array1, Array2, array};
//! use foehn::{Air, Block, DragInputs, DragOutputs, LevelOrder, Settings, Tendencies, Terrain};
//!
//! // One column of three layers, with a westerly over round hills.
//! let p_half = array![[0.0], [50e3], [85e3], [100e3]];
//! let p_full = array![[25e3], [67e3], [92e3]];
//! let z_full = array![[10.5e3], [3.2e3], [0.65e3]];
//! let t = array![[225.0], [265.0], [280.0]];
//! let (u, v) = (Array2::from_elem((3, 1), 10.0), Array2::zeros((3, 1)));
//! let [stddev, slope, anisotropy, angle, filtered] = [500.0, 0.02, 1.0, 0.0, 100.0].map(|x| array![x]);
//! let (mut dudt, mut stress_x) = (Array2::zeros((3, 1)), Array1::<f64>::zeros(1));
//!
//! let air = Air::default().p_half(p_half.view()).p_full(p_full.view()).z_full(z_full.view())
//!     .u(u.view()).v(v.view()).t(t.view());
//! let terrain = Terrain::default().sso_stddev(stddev.view()).sso_slope(slope.view())
//!     .sso_anisotropy(anisotropy.view()).sso_angle(angle.view()).sso_stddev_filtered(filtered.view());
//! let tendencies = Tendencies::default().dudt(dudt.view_mut()).stress_x(stress_x.view_mut());
//!
//! foehn::drag_step(
//!     &Settings::preset("default")?,
//!     Block::new(1, 3, LevelOrder::TopFirst),
//!     900.0,
//!     DragInputs::default().air(air).terrain(terrain),
//!     DragOutputs::default().tendencies(tendencies),
//! )?;
//! assert!(dudt[[2, 0]] < 0.0 && stress_x[0] > 0.0);
//! # Ok::<(), foehn::Error>(())
//! ```

#![warn(clippy::print_stdout, clippy::print_stderr, clippy::exit)]

mod budget;
mod column;
mod drag;
mod error;
// Not part of the Rust interface: only the bindings' generator and the test of the structs' layout reach in.
#[doc(hidden)]
pub mod ffi;
mod physics;
mod simd;
mod surface;
mod terrain;
mod turbulence;

// The tests of components share files with those of the public calls.
#[cfg(test)]
extern crate self as foehn;

pub use ndarray;

pub use budget::fields::{Boundaries, Changes, Condensate, Corrections, Residuals};
pub use column::air::Air;
pub use column::block::{Block, LevelOrder};
pub use column::field::{Input, Output};
pub use column::ground::{Fluxes, Ground, Prescribed};
pub use column::hybrid::{HybridGrid, HybridState, Levels};
pub use column::tendencies::Tendencies;
pub use column::variable::{Group, Need, Position, Variable};
pub use drag::fields::{
    Breaking, Coupling, DragMultipliers, DragParts, DragRates, HostInputs, SlopeCovariances,
    Terrain, TerrainEllipse, WaveMixing,
};
pub use error::{Error, Result};
pub use physics::Precision;
pub use physics::budget::{BudgetInputs, BudgetOutputs, column_budget};
pub use physics::coupled::{CoupledInputs, CoupledOutputs, coupled_needs, coupled_step};
pub use physics::drag::ellipse::terrain_ellipse;
pub use physics::drag::mixing::{MixingInputs, MixingOutputs, wave_mixing};
pub use physics::drag::{DragInputs, DragOutputs, drag_needs, drag_rates, drag_step};
pub use physics::filter::horizontal_filter;
pub use physics::hybrid::hybrid_levels;
pub use physics::settings::{Allowed, Setting, Settings};
pub use physics::surface::{
    SurfaceInputs, SurfaceOutputs, surface_layer, surface_needs, tile_means,
};
pub use physics::terrain::{
    TerrainInputs, orography_filter, smooth_heights, terrain_statistics, terrain_survey,
};
pub use physics::turbulence::{
    TurbulenceInputs, TurbulenceOutputs, turbulence_needs, turbulence_step,
};
pub use simd::Real;
pub use surface::fields::{
    LowestLevel, SurfaceDetails, SurfaceMultipliers, SurfaceStress, TileMeans, Tiles, Water,
    WaterState,
};
pub use terrain::EARTH_RADIUS;
pub use terrain::fields::{Boxes, Dem, Filtered, TerrainFields};
pub use terrain::geometry::cell::{Cell, Cells};
pub use terrain::geometry::raster::{Axis as RasterAxis, Raster};
pub use terrain::geometry::sphere::Pole;
pub use terrain::sampling::elevation::Elevation;
pub use terrain::survey::Survey;
pub use turbulence::fields::{
    Forcing, TracerTendencies, Tracers, TurbulenceDetails, TurbulenceMultipliers, TurbulenceState,
};
