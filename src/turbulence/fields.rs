//! The inputs, state and outputs that only turbulence has.

use crate::column::variable::group;

group! {
    /// What the host's other processes add to the implicit solves. An absent member is zero.
    Forcing {
        prior_dudt: Full, "m s-2", "Tendency of u from the processes before this one", -100.0..=100.0;
        prior_dvdt: Full, "m s-2", "Tendency of v from the processes before this one", -100.0..=100.0;
        prior_dtdt: Full, "K s-1", "Tendency of t from the processes before this one", -10.0..=10.0;
        prior_dqdt: Full, "kg kg-1 s-1", "Tendency of q from the processes before this one", -0.01..=0.01;
        counter_gradient_theta: Base, "K m-1", "Gradient of potential temperature at which no heat diffuses", -1.0..=1.0;
        counter_gradient_q: Base, "m-1", "Gradient of total water at which none diffuses", -0.01..=0.01;
        nonlocal_flux_theta: Base, "K m s-1", "Upward kinematic heat flux of the host's own plumes", -100.0..=100.0;
        nonlocal_flux_q: Base, "m s-1", "Upward kinematic moisture flux of the host's own plumes", -1.0..=1.0;
    }
}

group! {
    /// Passive tracers, in any units per mass of air. They sit where `q` does, and diffuse as it does.
    Tracers {
        tracers: TracerFull, "1", "Mixing ratios", -1e30..=1e30;
        tracer_flux: Tracer, "kg m-2 s-1", "Upward flux at the surface, in these units times the tracer's", -1e30..=1e30;
    }
}

group! {
    /// Factors on the main coefficients, one per column, for ensembles. An absent one is 1.
    TurbulenceMultipliers {
        length_multiplier: Surface, "1", "Factor on the length that the mixing length relaxes to", 0.01..=100.0;
        tke_diffusion_multiplier: Surface, "1", "Factor on turbulence.tke_diffusion", 0.0..=100.0;
    }
}

group! {
    /// What turbulence remembers between steps. Each member is read and updated; all start at zero.
    TurbulenceState {
        tke: Base, "m2 s-2", "Turbulent kinetic energy; an undershoot counts as 0", -1.0..=1e12;
        mixing_length: Base, "m", "Mixing length", 0.0..=1e12;
        regime: Base, "1", "-1 turbulent, 1 laminar, 0 before the first step", -1.0..=1.0;
        qc: Full, "kg kg-1", "Condensate of the subgrid cloud", 0.0..=0.05;
        flux_factor: Full, "1", "Weight of saturated air in the buoyancy flux", 0.0..=10.0;
        pbl_height: Surface, "m", "Height of the boundary layer", 0.0..=1e6;
        parcel_top: Surface, "m", "Height that a rising parcel reaches", 0.0..=1e6;
    }
}

group! {
    /// What else turbulence knows.
    TurbulenceDetails {
        k_m: Base, "m2 s-1", "Eddy viscosity";
        k_h: Base, "m2 s-1", "Eddy diffusivity of heat, water and tracers";
        dissipation_length: Base, "m", "Dissipation length";
        richardson: Base, "1", "Gradient Richardson number";
        cloud_fraction: Full, "1", "Area fraction of the subgrid cloud";
        ice_fraction: Full, "1", "Share of ice in qc";
        dqcdt: Full, "kg kg-1 s-1", "Tendency of qc, which the state already includes";
        wstar: Surface, "m s-1", "Convective velocity";
        applied_sensible_heat: Surface, "W m-2", "Upward sensible heat flux that the implicit step applied";
        evaporation: Surface, "kg m-2 s-1", "Upward water flux that the implicit step applied";
    }
}

group! {
    /// What turbulence does to the tracers.
    TracerTendencies {
        tracer_tendencies: TracerFull, "s-1", "Tendencies of the tracers, in their own units per second";
        applied_tracer_flux: Tracer, "kg m-2 s-1", "Upward flux at the surface that the step applied";
    }
}
