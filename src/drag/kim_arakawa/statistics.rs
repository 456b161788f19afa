//! The terrain's asymmetry and effective lengths as a wind sees them.

use std::f64::consts::{FRAC_PI_4, PI};

use crate::column::profile::{level_or, monotone_slope};
use crate::drag::columns::{DragColumns, Pair};
use crate::drag::fields::Terrain;
use crate::simd::{Lane, Vector, outlined};

/// The statistics for one direction of the flow.
pub struct Seen<V: Vector> {
    /// That direction (rad), in the terrain's frame.
    pub angle: Lane<V>,
    /// A.
    pub asymmetry: Lane<V>,
    /// L along the flow, and L⊥ across it.
    pub length: Lane<V>,
    pub cross_length: Lane<V>,
}

/// The terrain's table, of four axes or of all. Its nodes are numbered anticlockwise from the x axis.
#[derive(Clone, Copy)]
struct Table<'a, V: Vector> {
    terrain: &'a Terrain<&'a [Lane<V>]>,
    has_all_axes: bool,
    /// The nodes in half a turn.
    nodes: f64,
}

impl<'a, V: Vector> Table<'a, V> {
    #[inline(always)]
    fn new(terrain: &'a Terrain<&'a [Lane<V>]>) -> Self {
        let has_all_axes = !terrain.sso_length_all.is_empty();
        Self { terrain, has_all_axes, nodes: if has_all_axes { 180.0 } else { 4.0 } }
    }

    /// The row of a node, which is listed with the axes before the diagonals if there are four.
    #[inline(always)]
    fn row(&self, node: Lane<V>) -> Lane<V> {
        let node = node.wrapped(self.nodes);
        if self.has_all_axes {
            node
        } else {
            node.eq(1.0).select(2.0, node.eq(2.0).select(1.0, node))
        }
    }

    #[inline(always)]
    fn length(&self, node: Lane<V>) -> Lane<V> {
        let Terrain { sso_length, sso_length_all, .. } = *self.terrain;
        self.row(node).pick(if self.has_all_axes { sso_length_all } else { sso_length })
    }

    /// From the four axes, the last of which points to the south-east.
    #[inline(always)]
    fn asymmetry(&self, node: Lane<V>) -> Lane<V> {
        let listed = self.row(node).pick(self.terrain.sso_asymmetry);
        (node + 1.0).wrapped(8.0).lt(4.0).select(listed, -listed)
    }

    /// From the vector of the all-direction statistics, for an `angle` (rad).
    #[inline(always)]
    fn projected_asymmetry(&self, angle: Lane<V>) -> Lane<V> {
        let (sine, cosine) = angle.sin_cos();
        self.terrain.sso_asymmetry_x[0] * cosine + self.terrain.sso_asymmetry_y[0] * sine
    }
}

/// H (m): `sso_max`, or where the settings allow its absence 1.5 σ √C, a fit to real terrain. A kurtosis
/// counts as at least the usual one, since WRF's files hold values that none can have.
#[inline(always)]
pub fn highest_peak<V: Vector>(columns: &DragColumns<V>) -> Lane<V> {
    const FACTOR: f64 = 1.5;
    const CONVEXITIES: [f64; 2] = [2.8, 10.0];
    let Terrain { sso_max, sso_stddev, sso_convexity, .. } = *columns.terrain;
    let convexity = level_or(sso_convexity, 0, sso_stddev[0].constant(0.0));
    level_or(
        sso_max,
        0,
        FACTOR * sso_stddev[0] * convexity.clamp(CONVEXITIES[0], CONVEXITIES[1]).sqrt(),
    )
}

/// The direction (rad) of a wind's `heading` in the terrain's frame.
#[inline(always)]
fn direction<V: Vector>(terrain: &Terrain<&[Lane<V>]>, (x, y): Pair<V>) -> Lane<V> {
    y.atan2(x) + level_or(terrain.grid_angle, 0, x.constant(0.0))
}

impl<V: Vector> Seen<V> {
    /// Those of the table's direction that is nearest to the `heading`.
    #[inline(always)]
    pub fn nearest(columns: &DragColumns<V>, heading: Pair<V>) -> Self {
        outlined!(heading.0, {
            let table = Table::new(columns.terrain);
            let mut angle = direction(table.terrain, heading);
            if columns.parameters.kim_arakawa.eight_directions {
                angle = (angle / FRAC_PI_4).round() * FRAC_PI_4;
            }
            let node = (angle * (table.nodes / PI)).round();
            let angle = node * (PI / table.nodes);
            Self {
                angle,
                asymmetry: match table.has_all_axes {
                    true => table.projected_asymmetry(angle),
                    false => table.asymmetry(node),
                },
                length: table.length(node),
                cross_length: table.length(node + 0.5 * table.nodes),
            }
        })
    }

    /// Those at the `heading` itself, with a continuous derivative, and with A kept from −1 to 1.
    #[inline(always)]
    pub fn smooth(columns: &DragColumns<V>, heading: Pair<V>) -> Self {
        outlined!(heading.0, {
            let (table, terrain) = (Table::new(columns.terrain), columns.terrain);
            let angle = direction(terrain, heading);
            let place = angle * (table.nodes / PI);
            let before = (place - 0.5).round();
            let mut nodes = [[angle; 4]; 3];
            for index in 0..4 {
                let node = before + (index as f64 - 1.0);
                nodes[0][index] = table.length(node);
                nodes[1][index] = table.length(node + 0.5 * table.nodes);
                if !table.has_all_axes {
                    nodes[2][index] = table.asymmetry(node).clamp(-1.0, 1.0);
                }
            }
            let asymmetry = if table.has_all_axes {
                let square =
                    terrain.sso_asymmetry_x[0].squared() + terrain.sso_asymmetry_y[0].squared();
                table.projected_asymmetry(angle) / square.sqrt().max(1.0)
            } else {
                monotone_cubic(nodes[2], place - before)
            };
            Self {
                angle,
                asymmetry,
                length: monotone_cubic(nodes[0], place - before).max(0.0),
                cross_length: monotone_cubic(nodes[1], place - before).max(0.0),
            }
        })
    }
}

/// The value a `share` of the way from the second to the third of four evenly spaced `nodes`. It
/// never leaves their range, as a Fourier series would.
#[inline(always)]
fn monotone_cubic<V: Vector>(nodes: [Lane<V>; 4], share: Lane<V>) -> Lane<V> {
    let (widths, rise) = ([share.constant(1.0); 2], nodes[2] - nodes[1]);
    let start = monotone_slope(widths, [rise, nodes[1] - nodes[0]]);
    let end = monotone_slope(widths, [nodes[3] - nodes[2], rise]);
    nodes[1] + share * (rise + (1.0 - share) * (start - rise).towards(rise - end, share))
}
