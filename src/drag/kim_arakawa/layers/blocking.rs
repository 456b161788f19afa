//! The blocked layers, and their equal shares of the blocking stress.

use super::column::Layers;
use crate::column::profile::Upward;
use crate::drag::flow::Incident;
use crate::drag::kim_arakawa::parameters::BlockingHeight;
use crate::drag::kim_arakawa::ridges::Forces;
use crate::drag::terrain::Strengths;
use crate::simd::{Lane, Mask, Vector, outlined};

/// What the air must climb to.
#[derive(Clone, Copy)]
pub struct Summit<V: Vector> {
    /// (m)
    pub height: Lane<V>,
    /// The highest layer whose stability counts, and the highest that can be blocked.
    pub counted: Lane<V>,
    pub blockable: Lane<V>,
}

/// The blocked flow.
#[derive(Clone, Copy)]
pub struct Blocked<V: Vector> {
    /// b: the layers under this one share the stress.
    pub top: Lane<V>,
    /// h_B (m).
    pub height: Lane<V>,
    /// Each one's share (Pa).
    pub share: Lane<V>,
}

impl<V: Vector> Layers<'_, V> {
    /// The centre of the `reference` interface's own layer as the summit.
    #[inline(always)]
    pub fn summit_at(&self, reference: Lane<V>) -> Summit<V> {
        Summit { height: self.z.pick(reference), counted: reference, blockable: reference }
    }

    /// The blocking where the drag is `active`, with the scheme's own `summit` unless the settings
    /// choose one of Choi and Hong's experiments.
    #[inline(always)]
    pub fn blocked(
        &self,
        summit: Summit<V>,
        flow: &Incident<V>,
        forces: &Forces<V>,
        active: Mask<V>,
    ) -> Blocked<V> {
        outlined!(flow.speed, {
            let (choice, zero) =
                (self.columns.parameters.kim_arakawa.blocking_height, flow.speed.constant(0.0));
            let (top, height) = if choice == BlockingHeight::Froude {
                let depth = forces.froude_depth;
                (self.first_over(self.z[1], depth).min(self.count).only(depth.gt(0.0)), depth)
            } else {
                let mut summit = summit;
                if choice == BlockingHeight::HighestPeak {
                    let height = self.columns.terrain.sso_max[0];
                    let under = self.first_over(zero, height) - 1.0;
                    summit = Summit { height, counted: under, blockable: under };
                }
                let top = self.dividing_layer(summit, active);
                (top, self.z.pick(top.max(1.0)) - self.z[1])
            };
            let active = active & top.gt(1.0) & forces.resistance.gt(0.0);
            let share = forces.resistance * height * flow.speed / (top - 1.0);
            Blocked {
                top: top.only(active),
                height: height.only(active),
                share: share.only(active),
            }
        })
    }

    /// The highest layer that lacks the kinetic energy to reach the summit; zero if there is none.
    #[inline(always)]
    fn dividing_layer(&self, summit: Summit<V>, active: Mask<V>) -> Lane<V> {
        let layers = self.top(self.count);
        let (u, v) = (Upward(layers.air.u), Upward(layers.air.v));
        let scale = 0.5 * Strengths::new(self.columns).critical_height.squared();
        let (counted, zero) = (summit.counted.only(active), scale.constant(0.0));
        let highest = counted.greatest_index();
        let (mut work, mut found) = (zero, zero);
        for j in (2..=highest).rev() {
            let depth = layers.thickness(j) / (layers.gravity * layers.density[j]);
            work +=
                (layers.stability[j] * (summit.height - layers.z[j]) * depth).only(counted.ge(j));
            let stopped = work.ge(scale * (u[j].squared() + v[j].squared()));
            found = found.max((zero + j).only(stopped & summit.blockable.min(counted).ge(j)));
        }
        found
    }
}
