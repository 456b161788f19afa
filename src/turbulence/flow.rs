//! Conserved variables, shear, and the stability of partly cloudy air (Bechtold and Siebesma 1998).

use super::TurbulenceColumns;
use super::frame::Frame;
use super::parameters::by_scheme;
use crate::column::constants::Constants;
use crate::column::moisture::VapourPressure;
use crate::column::profile::{Work, level_or};
use crate::simd::{Lane, Vector, outlined};

/// Condensate is all liquid above the first temperature (K), and all ice under the second.
const FREEZING: [f64; 2] = [258.16, 248.16];

/// What is added to S² (s⁻²) in the Richardson number.
const LEAST_SHEAR: f64 = 1e-6;

/// The share of ice in the condensate at `t` (K).
#[inline(always)]
pub fn ice_fraction<V: Vector>(t: Lane<V>) -> Lane<V> {
    ((FREEZING[0] - t) * (1.0 / (FREEZING[0] - FREEZING[1]))).clamp(0.0, 1.0)
}

/// L/c_p (K) of the condensate at `t` (K).
#[inline(always)]
pub fn latent_warming<V: Vector>(t: Lane<V>, constants: &Constants) -> Lane<V> {
    let capacity = constants.dry_heat_capacity;
    ice_fraction(t)
        .mul_add(constants.fusion_heat / capacity, constants.vaporisation_heat / capacity)
}

/// Saturation, linearised about the liquid-water temperature.
pub struct Saturation<V: Vector> {
    /// q* (kg kg⁻¹) and its derivative (K⁻¹).
    pub humidity: Lane<V>,
    pub slope: Lane<V>,
    /// a: the share of a surplus of water that condenses.
    pub share: Lane<V>,
}

impl<V: Vector> Saturation<V> {
    /// At `t_liquid` (K) and `pressure` (Pa), over condensate whose phase follows `t` (K).
    #[inline(always)]
    pub fn new(
        t_liquid: Lane<V>,
        t: Lane<V>,
        pressure: Lane<V>,
        frame: &Frame<V>,
        constants: &Constants,
    ) -> Self {
        let t_liquid = t_liquid.max(50.0);
        let mut vapour = VapourPressure::over_water(t_liquid);
        let icy = t.le(FREEZING[0]);
        if icy.any() {
            let (ice, fraction) = (VapourPressure::over_ice(t_liquid), ice_fraction(t));
            let freezing = ((ice.value - vapour.value) * (1.0 / (FREEZING[1] - FREEZING[0])))
                .only(icy & t.ge(FREEZING[1]));
            vapour.value = vapour.value.towards(ice.value, fraction);
            let slope = vapour.slope.towards(ice.slope, fraction);
            vapour.slope = by_scheme!(frame.scheme, saturation_slope(slope, freezing));
        }
        let (humidity, slope) = vapour.humidity_and_slope(pressure, constants.epsilon());
        Self { humidity, slope, share: 1.0 / (1.0 + latent_warming(t, constants) * slope.max(0.0)) }
    }
}

/// The air as turbulence sees it. Gradients are zero at the ground.
pub struct MeanState<'a, V: Vector> {
    /// On scalar levels: the condensate (kg kg⁻¹), and the conserved heat (K) and water (kg kg⁻¹).
    pub qc: &'a [Lane<V>],
    pub heat: &'a [Lane<V>],
    pub water: &'a [Lane<V>],
    /// At bases: ρ (kg m⁻³), S² and N² (s⁻²).
    pub density: &'a [Lane<V>],
    pub shear: &'a [Lane<V>],
    pub stability: &'a [Lane<V>],
    /// At bases: the buoyancy (m s⁻²) of a unit of heat and of water.
    pub heat_buoyancy: &'a [Lane<V>],
    pub water_buoyancy: &'a [Lane<V>],
    /// At bases: the virtual counterpart (K) of the conserved heat, which a dry parcel keeps.
    pub virtual_heat: &'a [Lane<V>],
    /// At bases: the flux factor F before the step.
    pub flux_factor: &'a [Lane<V>],
}

impl<'a, V: Vector> MeanState<'a, V> {
    /// Also writes the `richardson` number.
    #[inline(always)]
    pub fn new(
        columns: &TurbulenceColumns<'a, V>,
        frame: &Frame<'a, V>,
        richardson: &mut [Lane<V>],
        work: &mut Work<'a, V>,
    ) -> Self {
        outlined!(columns.zero(), {
            let TurbulenceColumns { air, state, constants, .. } = *columns;
            let (zero, lowest, delta) = (columns.zero(), air.u.len() - 1, constants.delta());
            let (mut qc, mut flux_factor) = (state.qc, state.flux_factor);
            if qc.is_empty() || flux_factor.is_empty() {
                let zeros = work.layers();
                zeros.fill(zero);
                (qc, flux_factor) = (if qc.is_empty() { &*zeros } else { qc }, &*zeros);
            }
            let (heat, water) = (work.layers(), work.layers());
            for k in 0..=lowest {
                let t_liquid = air.t[k] - latent_warming(air.t[k], constants) * qc[k];
                heat[k] = if frame.exner.is_empty() {
                    t_liquid + frame.lapse_rate * frame.z_scalar[k]
                } else {
                    t_liquid / frame.exner[k]
                };
                water[k] = air.q[k] + qc[k];
            }

            let [density, shear, stability, heat_buoyancy, water_buoyancy, virtual_heat] =
                [(); 6].map(|()| work.layers());
            let [flux_factor] = frame.cells.scalars_at_base([flux_factor], work);
            let mut work = work.lend();
            let [wind_heat, wind_water] = frame.cells.scalars_at_wind([heat, water], &mut work);
            let [t, q, condensate] = frame.cells.scalars_at_base([air.t, air.q, qc], &mut work);
            let [exner] = if frame.exner.is_empty() {
                [frame.exner]
            } else {
                frame.cells.scalars_at_base([frame.exner], &mut work)
            };
            // With s the heat, a the share of a surplus that condenses, b = ∂q*/∂T and F the flux factor:
            //     N² = (g/T_ρ) [(1 + δ q_t − r b) ∂s/∂z + (δ T + r) ∂q_t/∂z],    r = F a (L/c_p − (1 + δ) T)
            for k in 0..=lowest {
                let exner = level_or(exner, k, zero + 1.0);
                let moist = 1.0 + delta * q[k];
                let (t_virtual, t_loaded) = (t[k] * moist, t[k] * (moist - condensate[k]));
                let [per_virtual, per_loaded] = Lane::reciprocals([t_virtual, t_loaded]);
                density[k] = frame.p_base[k] * (1.0 / constants.dry_gas_constant) * per_virtual;
                let height = if k < lowest { frame.z_base[k] } else { frame.z_scalar[k] };
                virtual_heat[k] = if frame.exner.is_empty() {
                    t_loaded + frame.lapse_rate * height
                } else {
                    t_loaded / exner
                };

                let (mut by_heat, mut by_water) = (moist + delta * condensate[k], delta * t[k]);
                if flux_factor[k].gt(0.0).any() {
                    let warming = latent_warming(t[k], constants);
                    let saturation = Saturation::new(
                        t[k] - warming * condensate[k],
                        t[k],
                        frame.p_base[k],
                        frame,
                        constants,
                    );
                    let released =
                        (warming - (1.0 + delta) * t[k]) * saturation.share * flux_factor[k];
                    (by_heat, by_water) =
                        (by_heat - released * saturation.slope, by_water + released);
                }
                let per_t = constants.gravity * per_loaded;
                (heat_buoyancy[k], water_buoyancy[k]) = (per_t * exner * by_heat, per_t * by_water);
                if k < lowest {
                    stability[k] = heat_buoyancy[k] * frame.gradient(wind_heat, k)
                        + water_buoyancy[k] * frame.gradient(wind_water, k);
                    shear[k] =
                        frame.gradient(air.u, k).squared() + frame.gradient(air.v, k).squared();
                    richardson[k] = (stability[k] / (shear[k] + LEAST_SHEAR)).clamp(-1e8, 1e8);
                }
            }
            (stability[lowest], shear[lowest], richardson[lowest]) = (zero, zero, zero);
            virtual_heat[lowest] =
                by_scheme!(frame.scheme, heat_at_ground(frame, virtual_heat[lowest]));
            Self {
                qc,
                heat,
                water,
                density,
                shear,
                stability,
                heat_buoyancy,
                water_buoyancy,
                virtual_heat,
                flux_factor,
            }
        })
    }
}
