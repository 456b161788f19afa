//! The calls that get a Fortran wrapper.

/// What the header does not say about a wrapper.
pub struct Wrapper {
    pub name: &'static str,
    /// The arguments that are not optional; the first gives the block its shape.
    pub required: &'static [&'static str],
    /// The members of shared structs that this call never reads, and that get no keyword. A member that is
    /// not listed gets one, which is ignored until the call needs it.
    pub unread: &'static [&'static [&'static str]],
    pub has_level_order: bool,
}

const UNREAD_BY_DRAG: &[&str] = &[
    "z_scalar",
    "t_surface",
    "q_surface",
    "z0h",
    "z0m_vegetation",
    "latitude",
    "coriolis",
    "least_obukhov_length",
];

pub const WRAPPERS: &[Wrapper] = &[
    Wrapper {
        name: "drag_rates",
        required: &["u", "v"],
        unread: &[
            UNREAD_BY_DRAG,
            &["exchange", "prior_dudt", "prior_dvdt", "u_surface", "v_surface"],
        ],
        has_level_order: true,
    },
    Wrapper {
        name: "drag_step",
        required: &["u", "v"],
        unread: &[UNREAD_BY_DRAG],
        has_level_order: true,
    },
    Wrapper {
        name: "wave_mixing",
        required: &["u", "v", "t", "p_half", "p_full", "z_full", "wave_dudt", "wave_dvdt"],
        unread: &[&[
            "z_half",
            "q",
            "z_scalar",
            "p_scalar",
            "p_surface",
            "p_nominal",
            "tracer_flux",
            "applied_tracer_flux",
        ]],
        has_level_order: true,
    },
    Wrapper {
        name: "surface_layer",
        required: &["u", "v"],
        unread: &[&["dx", "dy", "launch_height"]],
        has_level_order: false,
    },
    Wrapper {
        name: "tile_means",
        required: &["tile_fraction", "tile_value"],
        unread: &[],
        has_level_order: false,
    },
    Wrapper {
        name: "turbulence_step",
        required: &["u", "v"],
        unread: &[&[
            "z0h",
            "z0m_vegetation",
            "latitude",
            "coriolis",
            "least_obukhov_length",
            "prescribed_ustar",
            "latent_heat",
            "u_10m",
            "v_10m",
        ]],
        has_level_order: true,
    },
    Wrapper { name: "coupled_step", required: &["u", "v"], unread: &[], has_level_order: true },
    Wrapper {
        name: "column_budget",
        required: &["t"],
        unread: &[&["z_half", "z_full", "z_scalar", "p_nominal"]],
        has_level_order: true,
    },
    Wrapper {
        name: "terrain_statistics",
        required: &[
            "cell_west",
            "cell_east",
            "cell_south",
            "cell_north",
            "height",
            "pixel_longitude",
            "pixel_latitude",
        ],
        unread: &[],
        has_level_order: false,
    },
    Wrapper {
        name: "terrain_ellipse",
        required: &["sso_gxx", "sso_gyy", "sso_gxy"],
        unread: &[],
        has_level_order: false,
    },
    Wrapper {
        name: "orography_filter",
        required: &["height", "filtered"],
        unread: &[&["pixel_longitude", "pixel_latitude", "land_mask"]],
        has_level_order: false,
    },
    Wrapper {
        name: "smooth_heights",
        required: &["height", "pixel_longitude", "pixel_latitude", "filtered"],
        unread: &[],
        has_level_order: false,
    },
];
