//! The presets: each is only a list of changes to the default settings.

type Changes = &'static [(&'static str, &'static str)];

pub struct Preset {
    pub name: &'static str,
    pub changes: &'static [Changes],
}

/// IFS cycle 49r1, whose constants are also the default ones.
const IFS: Changes = &[("drag.scheme", "ifs")];

/// The control values of Kanehama et al. (2022).
const CONTROL: Changes = &[
    ("drag.form_coefficient", "35"),
    ("drag.blocking_coefficient", "2"),
    ("drag.aspect_ratio", "old"),
    ("terrain.band_cells", "1"),
];

const GEM_CONSTANTS: Changes = &[
    ("constants.gravity", "9.80616"),
    ("constants.dry_gas_constant", "287.05"),
    ("constants.vapour_gas_constant", "461.51"),
    ("constants.dry_heat_capacity", "1005.46"),
    ("constants.moist_enthalpy", "true"),
    ("constants.vapour_heat_capacity", "1869.46"),
    ("constants.ice_heat_capacity", "2115.3"),
    ("constants.vaporisation_heat", "2.501e6"),
    ("constants.fusion_heat", "3.34e5"),
];

/// The defaults of GEM's namelist. Its form drag is off; at 20 km that has decayed to 1e-21.
const GEM_DRAG: Changes = &[
    ("terrain.recipe", "gem"),
    ("drag.scheme", "gem"),
    ("drag.form_drag", "false"),
    ("drag.wave_coefficient", "1"),
    ("drag.wavenumber", "8e-6"),
    ("drag.blocking_coefficient", "1"),
    ("drag.critical_height", "0.2"),
    ("drag.form_coefficient", "12"),
    ("drag.form_ceiling", "20000"),
    ("drag.implicit_weight", "1"),
];

/// GEM5, as Zadra (2020) presents it.
const GEM_SURFACE: Changes = &[
    ("surface.scheme", "gem"),
    ("surface.least_obukhov_length", "20"),
    ("surface.water.momentum_roughness", "beljaars"),
    ("surface.water.scalar_roughness", "deacu12"),
];

/// GEM's sample configuration.
const GEM_TURBULENCE: Changes = &[
    ("turbulence.scheme", "gem"),
    ("turbulence.length", "turboujo"),
    ("turbulence.stable_length_coefficient", "0.2"),
    ("turbulence.relaxation_time", "7200"),
    ("turbulence.dissipation_length_cap", "50"),
    ("turbulence.turbulent_richardson", "0.15"),
    ("turbulence.laminar_richardson", "2"),
    // 27/13.
    ("turbulence.tke_diffusion", "2.076923076923077"),
    ("turbulence.tke_damping", "0"),
    ("turbulence.implicit_weight", "1"),
    ("turbulence.heating", "diffusivities"),
    ("turbulence.flux_enhancement", "true"),
    ("turbulence.flux_factor_time", "0"),
    ("turbulence.flux_reduction", "0.8"),
];

/// Choi and Hong's (2015) experiment SOP. The hosts' presets change it.
const KIM_ARAKAWA: Changes = &[
    ("terrain.recipe", "four-directions"),
    ("drag.scheme", "kim-arakawa"),
    ("drag.form_drag", "false"),
    ("drag.wave_coefficient", "1"),
    ("drag.blocking_coefficient", "1"),
    ("drag.critical_height", "1"),
    ("drag.implicit_weight", "1"),
];

/// These schemes take their constants from the host. Those here are the ones that they were compared with.
const ROUNDED_CONSTANTS: Changes = &[
    ("constants.dry_gas_constant", "287.0597"),
    // 1.6078 R.
    ("constants.vapour_gas_constant", "461.53458566"),
    ("constants.dry_heat_capacity", "1004.709"),
];

const WRF: Changes = &[("drag.scheme", "wrf"), ("drag.kim_arakawa.grid_factor", "1")];

const KIM: Changes = &[
    ("drag.scheme", "kim"),
    ("drag.kim_arakawa.stress_constant", "1"),
    ("drag.kim_arakawa.non_hydrostatic", "true"),
];

const E3SM: Changes = &[
    ("terrain.recipe", "all-directions"),
    ("terrain.earth_centred", "true"),
    ("drag.scheme", "e3sm"),
    ("drag.wave_coefficient", "3"),
    ("drag.blocking_coefficient", "3"),
    ("drag.least_stability", "1e-8"),
    // 400 m/s a day.
    ("drag.tendency_cap", "0.004629629629629629"),
    ("drag.kim_arakawa.grid_factor", "3"),
];

const CAM: Changes = &[
    ("terrain.recipe", "four-directions"),
    ("drag.scheme", "cam"),
    ("drag.blocking", "false"),
    ("drag.form_drag", "false"),
    ("drag.wave_coefficient", "0.125"),
    ("drag.critical_height", "1"),
    ("drag.least_stability", "1e-8"),
    // 500 m/s a day.
    ("drag.tendency_cap", "0.005787037037037037"),
];

/// CAM-SIMA's physics suite `cam4`.
const CAM_SIMA: Changes = &[
    ("drag.scheme", "cam-sima"),
    ("drag.least_stability", "5e-5"),
    // 2π over 100 km.
    ("drag.wavenumber", "6.283185307179586e-5"),
    // 400 m/s a day.
    ("drag.tendency_cap", "0.004629629629629629"),
];

pub const PRESETS: &[Preset] = &[
    Preset { name: "default", changes: &[] },
    Preset { name: "ifs", changes: &[IFS] },
    Preset { name: "ifs-control", changes: &[IFS, CONTROL] },
    Preset { name: "gem", changes: &[GEM_CONSTANTS, GEM_DRAG, GEM_SURFACE, GEM_TURBULENCE] },
    Preset { name: "kim-arakawa", changes: &[KIM_ARAKAWA] },
    Preset { name: "wrf", changes: &[ROUNDED_CONSTANTS, KIM_ARAKAWA, WRF] },
    Preset { name: "kim", changes: &[ROUNDED_CONSTANTS, KIM_ARAKAWA, KIM] },
    Preset { name: "e3sm", changes: &[ROUNDED_CONSTANTS, KIM_ARAKAWA, E3SM] },
    Preset { name: "cam", changes: &[ROUNDED_CONSTANTS, CAM] },
    Preset { name: "cam-sima", changes: &[ROUNDED_CONSTANTS, CAM, CAM_SIMA] },
];
