//! The elliptical mountain alone, for a host that keeps it between steps.

use crate::column::block::{Block, LevelOrder};
use crate::column::field::{Input, Output};
use crate::column::profile::Work;
use crate::column::variable::{Checked, Need, needed};
use crate::drag::fields::{SlopeCovariances, TerrainEllipse};
use crate::drag::terrain::principal_axes;
use crate::error::Result;
use crate::physics::settings::Settings;
use crate::physics::sweep::Process;
use crate::physics::{Precision, driver};
use crate::simd::{Lane, Real, Vector};

/// The slope, anisotropy and angle that the drag takes from the covariances of the slopes. Level
/// ground has 0, 1 and 0. The block's levels are not used.
///
/// # Errors
///
/// An argument is missing, misshapen or out of range.
pub fn terrain_ellipse<'a, T: Precision>(
    settings: &'a Settings,
    block: Block,
    covariances: SlopeCovariances<Input<'a, T>>,
    ellipse: TerrainEllipse<Output<'a, T>>,
) -> Result<()> {
    T::run_ellipse(EllipseCall { settings, block, covariances, ellipse })
}

/// The arguments of [`terrain_ellipse`].
pub struct EllipseCall<'a, T> {
    settings: &'a Settings,
    block: Block,
    covariances: SlopeCovariances<Input<'a, T>>,
    ellipse: TerrainEllipse<Output<'a, T>>,
}

impl<T: Real> EllipseCall<'_, T> {
    pub(in crate::physics) fn run(self) -> Result<()> {
        let block = Block { levels: 1, level_order: LevelOrder::TopFirst, ..self.block };
        driver::run::<_, _, { driver::room::<Axes>() }>(
            &Axes,
            self.settings,
            &block,
            &self.covariances,
            self.ellipse,
        )
    }
}

struct Axes;

impl Process for Axes {
    type Inputs<F> = SlopeCovariances<F>;
    type Outputs<F> = TerrainEllipse<F>;
    const PROFILES: usize = 0;

    fn needs(&self) -> SlopeCovariances<Need> {
        needed!(SlopeCovariances, Need::Required, [sso_gxx, sso_gyy, sso_gxy])
    }

    #[inline(always)]
    fn check<V: Vector>(&self, _: &SlopeCovariances<&[Lane<V>]>, _: Work<V>) -> Checked {
        Ok(())
    }

    #[inline(always)]
    fn run<V: Vector>(
        &self,
        slopes: &SlopeCovariances<&[Lane<V>]>,
        out: TerrainEllipse<&mut [Lane<V>]>,
        _: Work<V>,
    ) {
        [out.sso_slope[0], out.sso_anisotropy[0], out.sso_angle[0]] =
            principal_axes(slopes.sso_gxx[0], slopes.sso_gyy[0], slopes.sso_gxy[0]);
    }
}
