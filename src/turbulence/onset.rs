//! How turbulence starts from nothing in stable, sheared air.
//!
//! There Lenderink and Holtslag's length is l = c√E/N, so small eddies grow exponentially. A step that holds
//! l at its first value gains only a fixed factor, however long it is. So l takes the energy that the
//! eddies will have at the end of the step, for as long as they are small.

use crate::simd::{Lane, Vector};

/// Eddies count as small up to this energy (m² s⁻²), and up to this share of the one that the shear upholds.
pub const SMALL_ENERGY: f64 = 0.5;
const SMALL_SHARE: f64 = 0.1;

/// The terms of ∂√E/∂t = ½ l (S² − P N²) − ½ c_d E/l at one base, with l⁻² = L⁻² + N²/(c² E).
pub struct Onset<V: Vector> {
    /// S² − P N² and N² (s⁻²).
    pub drive: Lane<V>,
    pub stability: Lane<V>,
    /// c.
    pub coefficient: Lane<V>,
    /// c_d.
    pub dissipation: f64,
    /// L² (m²).
    pub free_length_squared: Lane<V>,
}

impl<V: Vector> Onset<V> {
    /// √E (m s⁻¹) for the length of a step of `dt` (s) that starts from `velocity`, or from `least_tke` (m² s⁻²).
    #[inline(always)]
    pub fn velocity(&self, velocity: Lane<V>, least_tke: f64, dt: f64) -> Lane<V> {
        let Self { drive, stability, coefficient, dissipation, free_length_squared } = *self;
        // Small eddies grow where c² (S² − P N²) exceeds c_d N².
        let surplus = coefficient.squared() * drive - dissipation * stability;
        let grows = surplus.gt(0.0) & stability.gt(0.0) & velocity.squared().lt(SMALL_ENERGY);
        if !grows.any() {
            return velocity;
        }
        let rate = 0.5 * surplus / (coefficient * stability.sqrt()).nonzero();
        let upheld =
            free_length_squared * surplus / (dissipation * coefficient.squared()).nonzero();
        let most = (SMALL_SHARE * upheld).clamp(0.0, SMALL_ENERGY).sqrt();
        let grown = velocity.max(least_tke.sqrt()) * (rate * dt).min(30.0).exp();
        grows.select(grown.min(most).max(velocity), velocity)
    }
}
