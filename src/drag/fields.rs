//! The inputs and outputs of the drag.

use crate::column::variable::group;
use crate::simd::{Lane, Vector};

group! {
    /// Statistics of the terrain that the grid does not resolve. All zero means flat.
    Terrain {
        sso_stddev: Surface, "m", "Standard deviation of the subgrid terrain", 0.0..=9000.0;
        sso_slope: Surface, "1", "Root-mean-square slope in the steepest direction", 0.0..=10.0;
        sso_anisotropy: Surface, "1", "Anisotropy, from 0 for a ridge to 1 for round hills", 0.0..=1.0;
        sso_angle: Surface, "rad", "Direction of the steepest slope, anticlockwise from the x axis", -13.0..=13.0;
        sso_stddev_filtered: Surface, "m", "Standard deviation of the terrain at scales under 5 km", 0.0..=9000.0;
        sso_gxx: Surface, "1", "Mean square of the slope along the x axis", 0.0..=100.0;
        sso_gyy: Surface, "1", "Mean square of the slope along the y axis", 0.0..=100.0;
        sso_gxy: Surface, "1", "Mean product of those two slopes", -100.0..=100.0;
        sso_convexity: Surface, "1", "Kurtosis of the subgrid terrain", 0.0..=1e6;
        sso_max: Surface, "m", "Height of the highest peak above the mean terrain", -1.0..=9000.0;
        orography: Surface, "m", "Height of the mean terrain above sea level", -12000.0..=9000.0;
        sso_asymmetry: FourAxes, "1", "Asymmetry, positive where the high ground is upstream", -3.0..=3.0;
        sso_length: FourAxes, "1", "Share of high ground in a central strip along the flow", 0.0..=1.0;
        sso_asymmetry_x: Surface, "1", "Asymmetry as a vector, x component", -3.0..=3.0;
        sso_asymmetry_y: Surface, "1", "Asymmetry as a vector, y component", -3.0..=3.0;
        sso_length_all: AllAxes, "1", "That share of high ground for every direction", 0.0..=1.0;
        grid_angle: Surface, "rad", "Angle from the x axis of these statistics anticlockwise to that of the wind", -13.0..=13.0;
    }
}

group! {
    /// The elliptical mountain that has the terrain's slopes.
    TerrainEllipse {
        sso_slope: Surface, "1", "Root-mean-square slope in the steepest direction";
        sso_anisotropy: Surface, "1", "Anisotropy, from 0 for a ridge to 1 for round hills";
        sso_angle: Surface, "rad", "Direction of the steepest slope, anticlockwise from the x axis";
    }
}

group! {
    /// The covariances of the subgrid slopes.
    SlopeCovariances {
        sso_gxx: Surface, "1", "Mean square of the slope along the x axis", 0.0..=100.0;
        sso_gyy: Surface, "1", "Mean square of the slope along the y axis", 0.0..=100.0;
        sso_gxy: Surface, "1", "Mean product of those two slopes", -100.0..=100.0;
    }
}

group! {
    /// Factors on the main coefficients, one per column, for ensembles. An absent one is 1.
    DragMultipliers {
        wave_multiplier: Surface, "1", "Factor on drag.wave_coefficient", 0.0..=100.0;
        block_multiplier: Surface, "1", "Factor on drag.blocking_coefficient", 0.0..=100.0;
        form_multiplier: Surface, "1", "Factor on drag.form_coefficient", 0.0..=100.0;
        critical_height_multiplier: Surface, "1", "Factor on drag.critical_height", 0.0..=100.0;
        stddev_multiplier: Surface, "1", "Factor on sso_stddev", 0.0..=100.0;
    }
}

group! {
    /// What the host's other processes tell the drag. An absent member is zero.
    Coupling {
        exchange: Half, "kg m-2 s-1", "Turbulent exchange of momentum: density times diffusivity over distance", 0.0..=1e9;
        prior_dudt: Full, "m s-2", "Tendency of u from the processes before this one", -100.0..=100.0;
        prior_dvdt: Full, "m s-2", "Tendency of v from the processes before this one", -100.0..=100.0;
        u_surface: Surface, "m s-1", "Velocity of the surface along the x axis", -100.0..=100.0;
        v_surface: Surface, "m s-1", "Velocity of the surface along the y axis", -100.0..=100.0;
        pbl_height: Surface, "m", "Height of the boundary layer", 0.0..=1e6;
    }
}

group! {
    /// What only one host's scheme reads. Every member is optional.
    HostInputs {
        exner_full: Full, "1", "Exner function for N² in wrf and kim, if not that of p_full", 1e-4..=2.0;
        p_nominal_half: Half, "Pa", "Reference pressure of interfaces, for the damping of cam-sima", 0.0..=2e5;
        molecular_diffusivity: Half, "m2 s-1", "Molecular diffusivity of heat, which damps the waves of cam-sima", 0.0..=1e12;
        launch_multiplier: Surface, "1", "Factor on the stress that cam-sima launches", 0.0..=100.0;
    }
}

group! {
    /// The drag as ∂u/∂t = `wave_accel_u` + `block_accel_u` − (`block_rate` + `form_rate`) u, with its diagnostics.
    DragRates {
        wave_accel_u: Full, "m s-2", "Acceleration by gravity waves, x component";
        wave_accel_v: Full, "m s-2", "Acceleration by gravity waves, y component";
        block_rate: Full, "s-1", "Implicit rate of flow blocking";
        form_rate: Full, "s-1", "Implicit rate of turbulent form drag";
        wave_stress: Half, "Pa", "Magnitude of the wave stress";
        blocking_height: Surface, "m", "Top of the blocked flow above the ground";
        breaking_height: Surface, "m", "Top of low-level wave breaking above the ground";
        block_accel_u: Full, "m s-2", "Acceleration by a host scheme's explicit blocking, x component";
        block_accel_v: Full, "m s-2", "Acceleration by a host scheme's explicit blocking, y component";
        wave_heading_x: Surface, "1", "Unit vector along wave_stress, or zero without waves, x component";
        wave_heading_y: Surface, "1", "Unit vector along wave_stress, or zero without waves, y component";
    }
}

group! {
    /// A step's wind tendency and surface stress, by process. The parts add up to the totals.
    DragParts {
        wave_dudt: Full, "m s-2", "Tendency of u from gravity waves";
        wave_dvdt: Full, "m s-2", "Tendency of v from gravity waves";
        block_dudt: Full, "m s-2", "Tendency of u from flow blocking";
        block_dvdt: Full, "m s-2", "Tendency of v from flow blocking";
        form_dudt: Full, "m s-2", "Tendency of u from form drag";
        form_dvdt: Full, "m s-2", "Tendency of v from form drag";
        turbulent_dudt: Full, "m s-2", "Tendency of u from turbulent exchange";
        turbulent_dvdt: Full, "m s-2", "Tendency of v from turbulent exchange";
        wave_stress_x: Surface, "Pa", "Surface stress from gravity waves, x component";
        wave_stress_y: Surface, "Pa", "Surface stress from gravity waves, y component";
        block_stress_x: Surface, "Pa", "Surface stress from flow blocking, x component";
        block_stress_y: Surface, "Pa", "Surface stress from flow blocking, y component";
        form_stress_x: Surface, "Pa", "Surface stress from form drag, x component";
        form_stress_y: Surface, "Pa", "Surface stress from form drag, y component";
        turbulent_stress_x: Surface, "Pa", "Surface stress from turbulent exchange, x component";
        turbulent_stress_y: Surface, "Pa", "Surface stress from turbulent exchange, y component";
    }
}

group! {
    /// The waves whose breaking mixes the air.
    Breaking {
        wave_dudt: Full, "m s-2", "Tendency of u from gravity waves", -1e6..=1e6;
        wave_dvdt: Full, "m s-2", "Tendency of v from gravity waves", -1e6..=1e6;
    }
}

group! {
    /// How breaking waves mix the air.
    WaveMixing {
        wave_diffusivity: Half, "m2 s-1", "Diffusivity of heat and tracers by breaking waves";
        mixing_heating: Full, "W kg-1", "Heating by their diffusion of dry static energy";
    }
}

impl<V: Vector> DragRates<&mut [Lane<V>]> {
    /// Sets the waves' members to zero.
    #[inline(always)]
    pub(crate) fn clear_waves(&mut self) {
        let zero = self.breaking_height[0].constant(0.0);
        self.wave_accel_u.fill(zero);
        self.wave_accel_v.fill(zero);
        self.wave_stress.fill(zero);
        self.breaking_height.fill(zero);
        self.set_heading((zero, zero));
    }

    /// Writes the direction of the wave stress, which must be known at the ground.
    #[inline(always)]
    pub(crate) fn set_heading(&mut self, (x, y): (Lane<V>, Lane<V>)) {
        let has_waves = self.wave_stress.last().map_or(x.constant(0.0), |&stress| stress).gt(0.0);
        (self.wave_heading_x[0], self.wave_heading_y[0]) = (x.only(has_waves), y.only(has_waves));
    }
}
