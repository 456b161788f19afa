//! A moist boundary layer with a prognostic turbulent kinetic energy, after Mailhot and Benoit (1982),
//! Bélair et al. (1999) and McTaggart-Cowan et al. (2019).
//!
//! A step has three parts, so that the wind can be solved together with other drags:
//! [`Mixing::new`] advances the turbulence, the wind is diffused, and [`Mixing::finish`] does the rest.
//! Energy, lengths and diffusivities sit at the bases of the layers; the last base is the ground.

mod cloud;
mod conservative;
mod cumulus;
mod drain;
mod energy;
pub mod fields;
mod flow;
mod frame;
mod gem;
mod heating;
mod height;
mod length;
mod onset;
pub mod parameters;
mod regime;
mod scalars;
mod stability;
#[cfg(test)]
mod tests;
mod transport;
pub mod wind;

use crate::column::air::Air;
use crate::column::constants::Constants;
use crate::column::ground::{Fluxes, Ground, Prescribed};
use crate::column::profile::Work;
use crate::column::similarity::{Stable, Unstable};
use crate::column::tendencies::Tendencies;
use crate::simd::{Lane, Vector, outlined};
use cumulus::Cumulus;
use fields::{
    Forcing, TracerTendencies, Tracers, TurbulenceDetails, TurbulenceMultipliers, TurbulenceState,
};
use flow::MeanState;
use frame::Frame;
use parameters::{Parameters, by_scheme};
use stability::Functions;

/// The most scratch profiles that a step takes.
pub const PROFILES: usize = 66;

/// The fewest levels that a column may have.
pub const LEAST_LEVELS: usize = 3;

/// What turbulence must know of the surface layer that drives it.
#[derive(Clone, Copy)]
pub struct SurfaceLayer {
    pub families: (Stable, Unstable),
    /// The height of the screen values (m).
    pub screen_height: f64,
}

/// Everything that the turbulence kernels read, for one vector of columns.
pub struct TurbulenceColumns<'a, V: Vector> {
    pub air: Air<&'a [Lane<V>]>,
    pub ground: Ground<&'a [Lane<V>]>,
    pub fluxes: Fluxes<&'a [Lane<V>]>,
    pub prescribed: Prescribed<&'a [Lane<V>]>,
    pub forcing: Forcing<&'a [Lane<V>]>,
    pub tracers: Tracers<&'a [Lane<V>]>,
    pub multipliers: TurbulenceMultipliers<&'a [Lane<V>]>,
    /// The state before the step.
    pub state: TurbulenceState<&'a [Lane<V>]>,
    /// (s)
    pub dt: f64,
    pub surface_layer: SurfaceLayer,
    pub parameters: &'a Parameters,
    pub constants: &'a Constants,
}

impl<V: Vector> TurbulenceColumns<'_, V> {
    #[inline(always)]
    fn zero(&self) -> Lane<V> {
        self.air.u[0].constant(0.0)
    }

    /// The weight (1) that fades parcel lengths and cloud out, at a `pressure` (Pa).
    #[inline(always)]
    fn fade(&self, pressure: Lane<V>) -> Lane<V> {
        ((pressure - self.parameters.fade_top) * (1.0 / self.parameters.fade_depth)).clamp(0.0, 1.0)
    }

    /// Whether the surface fluxes of heat and of moisture answer to the air within the step.
    fn implicit_fluxes(&self) -> [bool; 2] {
        let given = self.prescribed.map(|flux| !flux.is_empty());
        [given.has_heat(), given.has_moisture()]
            .map(|given| self.parameters.implicit_surface_flux && !given)
    }

    /// The time (s) over which the solves look ahead.
    pub fn implicit_step(&self) -> f64 {
        self.parameters.implicit_weight * self.dt
    }
}

/// What a step writes, besides the tendencies.
pub struct Results<'a, V: Vector> {
    pub state: TurbulenceState<&'a mut [Lane<V>]>,
    pub details: TurbulenceDetails<&'a mut [Lane<V>]>,
    pub tracers: TracerTendencies<&'a mut [Lane<V>]>,
}

/// What drives the turbulence in one step.
pub struct Mixing<'a, V: Vector> {
    columns: &'a TurbulenceColumns<'a, V>,
    pub frame: Frame<'a, V>,
    flow: MeanState<'a, V>,
    cumulus: Option<Cumulus<'a, V>>,
    /// The boundary-layer height that the step works with (m).
    height: Lane<V>,
    functions: Functions<'a, V>,
    /// M, the buoyancy term of the energy equation (s⁻²).
    buoyancy: &'a [Lane<V>],
}

impl<'a, V: Vector> Mixing<'a, V> {
    /// Advances energy, length and regime, and finds the diffusivities.
    #[inline(always)]
    pub fn new(
        columns: &'a TurbulenceColumns<'a, V>,
        out: &mut Results<V>,
        work: &mut Work<'a, V>,
    ) -> Self {
        outlined!(columns.zero(), {
            let frame = Frame::new(columns, work);
            let flow = MeanState::new(columns, &frame, out.details.richardson, work);
            let richardson = &*out.details.richardson;

            let diagnosed = height::diagnose(columns, &frame);
            let [height, mut top] = by_scheme!(frame.scheme, heights(columns, diagnosed));
            let mut cumulus = None;
            if columns.parameters.cumulus {
                top = cumulus.insert(Cumulus::new(columns, &frame, top, work)).top;
            }
            (out.state.pbl_height[0], out.state.parcel_top[0]) = (diagnosed, top);

            let start = energy::Start::new(columns, &frame, height, work);
            let mut functions = Functions::new(columns, &frame, richardson, work);
            let scales = length::Scales {
                columns,
                frame: &frame,
                flow: &flow,
                richardson,
                start: &start,
                cumulus: cumulus.as_ref(),
                height,
                top,
            };
            scales.lengths(
                &mut functions,
                out.state.mixing_length,
                out.details.dissipation_length,
                work.lend(),
            );

            let buoyancy = work.layers();
            regime::advance(&scales, functions.inv_prandtl, out.state.regime, buoyancy);
            let mixing = Self { columns, frame, flow, cumulus, height, functions, buoyancy };
            energy::advance(&mixing, &start, out, work.lend());
            energy::diffusivities(&mixing, out);
            mixing
        })
    }

    /// After the wind: heating, the diffusion of heat, water and tracers, and the cloud. `tendencies`
    /// holds the wind's, and `wind_fluxes` (Pa) are the turbulent part of them.
    #[inline(always)]
    pub fn finish(
        &self,
        wind_fluxes: [&[Lane<V>]; 2],
        tendencies: &mut Tendencies<&mut [Lane<V>]>,
        out: &mut Results<V>,
        mut work: Work<V>,
    ) {
        outlined!(self.height, {
            heating::heat(self, wind_fluxes, out.details.k_m, tendencies, work.lend());
            let diffused = scalars::diffuse(self, tendencies.heating, out, &mut work);
            cloud::diagnose(self, &diffused, out, &mut work);
            scalars::convert(self, &diffused, tendencies, out);
        });
    }
}
