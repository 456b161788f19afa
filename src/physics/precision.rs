//! The two precisions that the library is compiled for.

use super::budget::BudgetCall;
use super::coupled::CoupledCall;
use super::drag::DragCall;
use super::drag::ellipse::EllipseCall;
use super::drag::mixing::MixingCall;
use super::filter::FilterCall;
use super::hybrid::HybridCall;
use super::surface::{SurfaceCall, TileCall};
use super::turbulence::TurbulenceCall;
use crate::error::Result;
use crate::simd::Real;

macro_rules! calls {
    ($($method:ident: $call:ident,)*) => {
        /// `f32` or `f64`.
        ///
        /// Its methods are not generic, so the kernels are compiled once, here, and not again in
        /// every crate that calls them.
        pub trait Precision: Real {
            $(#[doc(hidden)] fn $method(call: $call<Self>) -> Result<()>;)*
        }

        impl Precision for f32 {
            $(#[inline(never)] fn $method(call: $call<Self>) -> Result<()> { call.run() })*
        }

        impl Precision for f64 {
            $(#[inline(never)] fn $method(call: $call<Self>) -> Result<()> { call.run() })*
        }
    };
}

calls! {
    run_drag: DragCall,
    run_ellipse: EllipseCall,
    run_mixing: MixingCall,
    run_filter: FilterCall,
    run_hybrid: HybridCall,
    run_surface: SurfaceCall,
    run_tiles: TileCall,
    run_budget: BudgetCall,
    run_coupled: CoupledCall,
    run_turbulence: TurbulenceCall,
}
