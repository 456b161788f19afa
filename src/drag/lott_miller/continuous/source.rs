//! The incident flow, the blocking and breaking heights, and the launched stress.

use crate::column::profile::{Work, interpolate, interpolate_upward, level_or};
use crate::drag::columns::Pair;
use crate::drag::flow::StratifiedFlow;
use crate::drag::lott_miller::mountain::Mountain;
use crate::drag::parameters::{BREAKING_PHASE, LOW_LEVEL_SIGMA};
use crate::drag::waves::{Launch, rising_share};
use crate::simd::{Lane, Vector};

/// The waves at their source, and the heights that shape their profile.
pub struct Source<V: Vector> {
    pub launch: Launch<V>,
    /// Z_b (m).
    pub blocking_height: Lane<V>,
    /// Z_w (m).
    pub breaking_height: Lane<V>,
}

impl<V: Vector> Source<V> {
    #[inline(always)]
    pub fn new(flow: &StratifiedFlow<V>, mountain: &Mountain<V>, work: Work<V>) -> Self {
        // Calm air launches nothing. It takes the terrain's axis, so that no compass point is special.
        let incident = flow.means(mountain.stddev, 2.0 * mountain.stddev, mountain.axis);
        let (blocking_height, quarter_wavelength) =
            phase_heights(flow, mountain, incident.heading, work);

        let p_half = flow.columns.air.p_half;
        let upward = p_half.iter().zip(flow.z_half).rev().map(
            #[inline(always)]
            |(&pressure, &height)| (-pressure, height),
        );
        let low_level = interpolate(upward, -LOW_LEVEL_SIGMA * p_half[p_half.len() - 1]);
        let mut launch = mountain.launch(&incident, incident.heading, blocking_height);
        let cell = flow.columns.ground;
        if let Some(&dx) = cell.dx.first() {
            launch.stress *= rising_share(&incident, (dx * level_or(cell.dy, 0, dx)).sqrt());
        }
        Self {
            launch,
            blocking_height,
            breaking_height: quarter_wavelength.max(4.0 * mountain.stddev).max(low_level),
        }
    }
}

/// Inverts the phase I(z) = ∫ N/U dz, with U the wind along `heading`. Returns the blocking height,
/// where I is H_c short of its value at the peaks, and the height a quarter wavelength above that.
#[inline(always)]
fn phase_heights<V: Vector>(
    flow: &StratifiedFlow<V>,
    mountain: &Mountain<V>,
    heading: Pair<V>,
    mut work: Work<V>,
) -> Pair<V> {
    let peaks = 3.0 * mountain.stddev;
    let zero = peaks.constant(0.0);
    let (heights, phases) = (work.padded_layers(), work.padded_layers());
    let mut highest = heights.len() - 1;
    (heights[highest], phases[highest]) = (zero, zero);

    let (mut at_peaks, mut blocked) = (zero, zero);
    for i in (0..flow.z_half.len()).rev() {
        let (segment, wavenumber) = (flow.segment(i), flow.wavenumber(i, heading));
        let depth = segment.top - segment.bottom;
        (heights[i], phases[i], highest) = (segment.top, phases[i + 1] + wavenumber * depth, i);
        at_peaks += wavenumber * (peaks - segment.bottom).clamp(0.0, depth);
        blocked = (at_peaks - mountain.critical_height).max(0.0);
        if (segment.top.ge(peaks) & phases[i].ge(blocked + BREAKING_PHASE)).all() {
            break;
        }
    }
    let (heights, phases) = (&heights[highest..], &phases[highest..]);
    (
        interpolate_upward(phases, heights, blocked),
        interpolate_upward(phases, heights, blocked + BREAKING_PHASE),
    )
}
