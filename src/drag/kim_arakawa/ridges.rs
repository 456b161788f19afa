//! The drag laws of Choi and Hong (2015), on the ridges that a wind meets in a grid cell.

use super::parameters::Parameters;
use super::statistics::Seen;
use crate::column::profile::level_or;
use crate::drag::columns::DragColumns;
use crate::drag::flow::Incident;
use crate::drag::terrain::Strengths;
use crate::drag::waves::Launch;
use crate::simd::{Lane, Vector, outlined};

/// The bound on the inverse Froude number, on the enhancement, and on the aspect ratio and its inverse.
const MOST: f64 = 10.0;

/// An effective length under this counts as this in the aspect ratio.
pub const LEAST_LENGTH: f64 = 1e-5;

/// The grid cell as the wind crosses it.
pub struct Cell<V: Vector> {
    /// Δ∥ and Δ⊥ (m).
    pub along: Lane<V>,
    pub across: Lane<V>,
    /// The length (m) that λ is a multiple of.
    pub size: Lane<V>,
    /// (m²)
    pub area: Lane<V>,
}

impl<V: Vector> Cell<V> {
    /// dx and dy (m). A cell without dy is square.
    #[inline(always)]
    pub fn sides(columns: &DragColumns<V>) -> [Lane<V>; 2] {
        let dx = columns.ground.dx[0];
        [dx, level_or(columns.ground.dy, 0, dx)]
    }

    /// With the chords through the centre of the rectangle, for a flow at `angle` (rad).
    #[inline(always)]
    pub fn rectangle(columns: &DragColumns<V>, angle: Lane<V>) -> Self {
        let ([dx, dy], (sine, cosine)) = (Self::sides(columns), angle.sin_cos());
        let (sine, cosine, area) = (sine.abs(), cosine.abs(), dx * dy);
        Self {
            along: area / (dy * cosine).max(dx * sine),
            across: area / (dy * sine).max(dx * cosine),
            size: area.sqrt(),
            area,
        }
    }
}

/// What the laws take. A host's scheme may change any of it.
pub struct Ridges<'a, V: Vector> {
    pub seen: Seen<V>,
    pub cell: Cell<V>,
    /// The height (m) in the inverse Froude number.
    pub height: Lane<V>,
    /// C.
    pub convexity: Lane<V>,
    pub strengths: Strengths<V>,
    pub parameters: &'a Parameters,
}

/// What the laws give.
pub struct Forces<V: Vector> {
    pub launch: Launch<V>,
    /// τ_B/(h_B U₀) (kg m⁻³ s⁻¹).
    pub resistance: Lane<V>,
    /// The blocked depth (m) that the inverse Froude number implies.
    pub froude_depth: Lane<V>,
}

impl<'a, V: Vector> Ridges<'a, V> {
    /// As the paper has them.
    #[inline(always)]
    pub fn new(columns: &DragColumns<'a, V>, seen: Seen<V>, cell: Cell<V>) -> Self {
        let strengths = Strengths::new(columns);
        Self {
            convexity: level_or(columns.terrain.sso_convexity, 0, seen.angle.constant(1.0)),
            seen,
            cell,
            height: strengths.stddev,
            strengths,
            parameters: &columns.parameters.kim_arakawa,
        }
    }

    /// The launched wave stress and the blocking, in the `flow` under the reference level.
    #[inline(always)]
    pub fn forces(&self, flow: &Incident<V>) -> Forces<V> {
        let Self { seen, cell, strengths, parameters, .. } = self;
        outlined!(flow.speed, {
            let one = flow.speed.constant(1.0);
            let aspect =
                (seen.cross_length / seen.length.max(LEAST_LENGTH)).clamp(1.0 / MOST, MOST);
            let height =
                if parameters.anisotropic_waves { self.height * aspect } else { self.height };
            let froude = (flow.frequency * height / flow.speed.nonzero()).min(MOST);
            let climb = flow.speed / flow.frequency.max(1e-15);

            let enhancement = (seen.asymmetry + 2.0).pow(0.8 * froude).min(MOST);
            let enhancement = enhancement.only(seen.asymmetry.gt(-2.0));
            let mountains = (1.0 + seen.length).pow(seen.asymmetry + 1.0);
            let sharpness = self.convexity * froude.squared();
            let wavelength = (parameters.grid_factor * cell.size).max(parameters.least_length);
            let mut stress = strengths.wave * flow.density * enhancement * mountains / wavelength
                * (sharpness / (sharpness + parameters.stress_constant))
                * flow.speed.squared()
                * climb;
            if parameters.non_hydrostatic {
                stress *= non_hydrostatic(froude);
            }

            let coefficient =
                if parameters.anisotropic_blocking { (2.0 - 1.0 / aspect).max(0.0) } else { one };
            let frontage = mountains * cell.across * seen.cross_length / cell.area;
            Forces {
                launch: Launch {
                    stress,
                    direction: flow.heading,
                    efficiency: strengths.wave * mountains / cell.along,
                },
                resistance: 0.5
                    * strengths.block
                    * coefficient
                    * frontage
                    * flow.density
                    * flow.speed,
                froude_depth: climb * (froude - strengths.critical_height).max(0.0),
            }
        })
    }
}

/// The factor χ(F) of Xu et al. (2024), with x = 2/F. For large F its closed form is a small difference
/// of large terms, so there it is e⁻ˣ Σ (1/n! − 4.5/(n + 2)!) xⁿ from n = 3.
#[inline(always)]
fn non_hydrostatic<V: Vector>(froude: Lane<V>) -> Lane<V> {
    let x = 2.0 / froude.max(1e-6);
    let (small, decay) = (x.min(2.0), (-x).exp());
    let (mut term, mut series) = (small.squared() * 0.5, x.constant(0.0));
    for n in 3..25 {
        let n = f64::from(n);
        term *= small * (1.0 / n);
        series = term.mul_add(1.0 - 4.5 / ((n + 1.0) * (n + 2.0)), series);
    }
    let bracket = 1.25 - x * (0.25 + 0.3125 * x) + froude * (2.25 + 1.125 * froude);
    x.le(2.0).select(decay * series, 1.0 - 1.125 * froude.squared() + decay * bracket)
}
