//! The stability functions φ_m and φ_h of the gradient Richardson number.

use super::TurbulenceColumns;
use super::frame::Frame;
use crate::column::profile::Work;
use crate::column::similarity::{DecayingTerm, Stable, Unstable};
use crate::simd::{Lane, Mask, Vector, outlined};

/// The most Newton steps in the search for ζ.
const MOST_STEPS: usize = 50;

/// The functions at each base.
pub struct Functions<'a, V: Vector> {
    /// φ_m.
    pub momentum: &'a [Lane<V>],
    /// P = K_H/K_M. It starts as φ_m/φ_h, and the mixing length may change it.
    pub inv_prandtl: &'a mut [Lane<V>],
}

impl<'a, V: Vector> Functions<'a, V> {
    #[inline(always)]
    pub fn new(
        columns: &TurbulenceColumns<V>,
        frame: &Frame<V>,
        richardson: &[Lane<V>],
        work: &mut Work<'a, V>,
    ) -> Self {
        let (momentum, inv_prandtl) = (work.layers(), work.layers());
        let parameters = columns.parameters;
        let (families, error) = ((parameters.stable, parameters.unstable), frame.richardson_error);
        let per_depth = 1.0 / (parameters.blend_top - parameters.blend_bottom).max(1.0);
        for k in 0..richardson.len() {
            let [mut phi_m, mut phi_h] = evaluate(families, richardson[k], error);
            let low =
                1.0 - ((frame.z_base[k] - parameters.blend_bottom) * per_depth).clamp(0.0, 1.0);
            if parameters.blend_top > 0.0 && low.gt(0.0).any() {
                let [low_m, low_h] = evaluate(columns.surface_layer.families, richardson[k], error);
                (phi_m, phi_h) = (phi_m.towards(low_m, low), phi_h.towards(low_h, low));
            }
            (momentum[k], inv_prandtl[k]) = (phi_m, phi_m / phi_h);
        }
        Self { momentum, inv_prandtl }
    }
}

/// φ_m and φ_h. `error` is the most absolute and relative error in the Richardson number of a ζ.
#[inline(always)]
pub fn evaluate<V: Vector>(
    families: (Stable, Unstable),
    richardson: Lane<V>,
    error: [f64; 2],
) -> [Lane<V>; 2] {
    let positive = richardson.max(0.0);
    let [mut momentum, mut heat] = match families.0 {
        Stable::Delage97 => {
            let weak = 1.0 / (1.0 - 5.0 * positive.min(7.0 / 60.0));
            [positive.gt(7.0 / 60.0).select(1.0 + 12.0 * positive, weak); 2]
        }
        // Steeper functions of ζ are the same functions of a larger Richardson number.
        family => of_zeta(family, family.steepness() * positive, error),
    };
    let unstable = richardson.lt(0.0);
    if unstable.any() {
        let phi = match families.1 {
            Unstable::Delage92 => (1.0 - 40.0 * richardson.min(0.0)).pow(-1.0 / 6.0),
            Unstable::Dyer74 => 1.0 / (1.0 - 16.0 * richardson.min(0.0)).sqrt().sqrt(),
        };
        (momentum, heat) = (unstable.select(phi, momentum), unstable.select(phi.squared(), heat));
    }
    [momentum, heat]
}

/// Functions that are given in ζ, which solves Ri = ζ φ_h/φ_m², by Newton's method.
#[inline(always)]
fn of_zeta<V: Vector>(family: Stable, richardson: Lane<V>, error: [f64; 2]) -> [Lane<V>; 2] {
    outlined!(richardson, {
        let is_lock = family != Stable::Beljaars91;
        let strong = if is_lock { 2.0 * richardson } else { 1.5 * richardson.squared() };
        let mut zeta = richardson.gt(0.1).select(strong, richardson);
        let (mut active, mut found) = (Mask::uniform(zeta, true), [zeta; 2]);
        for _ in 0..MOST_STEPS {
            let [momentum, heat, momentum_slope, heat_slope] = if is_lock {
                [1.0 + zeta, 1.0 + zeta + 0.5 * zeta.squared(), zeta.constant(1.0), 1.0 + zeta]
            } else {
                let (decaying, root) = (DecayingTerm::new(zeta), (1.0 + zeta * (2.0 / 3.0)).sqrt());
                let (value, slope) = (1.0 + decaying.value(), decaying.slope());
                [value + zeta, value + zeta * root, 1.0 + slope, (1.0 + zeta) / root + slope]
            };
            found = [momentum, heat];
            let per_momentum = 1.0 / momentum;
            let (share, ratio) = (zeta * per_momentum, heat * per_momentum);
            let residual = share * ratio - richardson;
            active &= residual.abs().gt(error[0] + error[1] * richardson);
            if !active.any() {
                break;
            }
            let slope =
                (ratio + share * (heat_slope - 2.0 * ratio * momentum_slope)) * per_momentum;
            // GEM's floor on the slope goes with its loose tolerance.
            let slope = slope.max(1e-2 * error[0]).nonzero();
            zeta = active.select((zeta - residual / slope).max(0.0), zeta);
        }
        found
    })
}
