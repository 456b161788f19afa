//! The mixing length λ and the dissipation length λ_ε.

mod blackadar;
mod bougeault;
mod lenderink;

use super::TurbulenceColumns;
use super::cumulus::Cumulus;
use super::energy::Start;
use super::flow::MeanState;
use super::frame::Frame;
use super::parameters::Length;
use super::stability::Functions;
use crate::column::profile::{Work, level_or};
use crate::simd::{Lane, Mask, Vector, outlined};
use crate::turbulence::parameters::by_scheme;

/// The least length (m).
const SHORTEST: f64 = 1e-6;

/// What the lengths depend on.
pub struct Scales<'a, V: Vector> {
    pub columns: &'a TurbulenceColumns<'a, V>,
    pub frame: &'a Frame<'a, V>,
    pub flow: &'a MeanState<'a, V>,
    pub richardson: &'a [Lane<V>],
    pub start: &'a Start<'a, V>,
    pub cumulus: Option<&'a Cumulus<'a, V>>,
    /// The heights of the boundary layer and of a parcel's top (m).
    pub height: Lane<V>,
    pub top: Lane<V>,
}

impl<V: Vector> Scales<'_, V> {
    /// Writes both lengths (m), and corrects the Prandtl number.
    #[inline(always)]
    pub fn lengths(
        &self,
        functions: &mut Functions<V>,
        length: &mut [Lane<V>],
        dissipation: &mut [Lane<V>],
        mut work: Work<V>,
    ) {
        outlined!(self.height, {
            let TurbulenceColumns { state, parameters, multipliers, dt, .. } = *self.columns;
            let one = self.height.constant(1.0);
            blackadar::lengths(self, functions, length);
            match parameters.length {
                Length::Blackadar => {}
                Length::BougeaultLacarrere | Length::Turboujo => {
                    bougeault::blend(self, length, work.lend())
                }
                Length::LenderinkHoltslag => {
                    lenderink::blend(self, length, dissipation, functions.inv_prandtl, work.lend())
                }
            }

            let memory = (one * (-dt / parameters.relaxation_time.max(1e-10)))
                .exp()
                .only(!self.start.is_first);
            let multiplier = level_or(multipliers.length_multiplier, 0, one);
            let cap = if parameters.dissipation_length_cap > 0.0 {
                parameters.dissipation_length_cap
            } else {
                1e30
            };
            for k in 0..length.len() {
                length[k] = (multiplier * length[k]).towards(state.mixing_length[k], memory);
                let uncapped = if parameters.length == Length::LenderinkHoltslag {
                    multiplier * dissipation[k]
                } else {
                    // The ratio of Therry and Lacarrère (1983), in the flux Richardson number.
                    let flux_richardson = (functions.inv_prandtl[k] * self.richardson[k]).min(0.4);
                    let ratio = (1.0 - flux_richardson) / (1.0 - 2.0 * flux_richardson);
                    let plain =
                        parameters.length == Length::Blackadar || parameters.laminar_dissipation;
                    ((self.is_local(k) & Mask::uniform(one, plain)).select(1.0, ratio) * length[k])
                        .max(SHORTEST)
                };
                dissipation[k] = uncapped.min(cap);
            }
        });
    }

    /// Where base `k` has Blackadar's length alone.
    #[inline(always)]
    fn is_local(&self, k: usize) -> Mask<V> {
        match self.columns.parameters.length {
            Length::Turboujo => self.columns.state.regime[k].gt(0.0) & !self.start.is_first,
            length => Mask::uniform(self.height, length == Length::Blackadar),
        }
    }

    /// A `length` (m) at base `k`, with what cumulus eddies add to it.
    #[inline(always)]
    fn with_cumulus(&self, length: Lane<V>, k: usize) -> Lane<V> {
        let Some(cumulus) = self.cumulus else { return length };
        let velocity = cumulus.velocities[1][k];
        if !velocity.gt(0.0).any() {
            return length;
        }
        let reach = by_scheme!(self.frame.scheme, cumulus_length(velocity, self.flow.stability[k]));
        reach.gt(0.0).select((length.cubed() + reach.cubed()).cbrt(), length)
    }
}
