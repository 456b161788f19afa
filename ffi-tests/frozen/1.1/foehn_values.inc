! Generated from the table of settings; `make generate` rewrites it.

  type :: foehn_constants_values
    real(c_double) :: gravity !< (m s-2)
    real(c_double) :: dry_gas_constant !< (J kg-1 K-1)
    real(c_double) :: vapour_gas_constant !< (J kg-1 K-1)
    real(c_double) :: dry_heat_capacity !< (J kg-1 K-1)
    logical(kind(.true.)) :: moist_enthalpy
    real(c_double) :: vapour_heat_capacity !< (J kg-1 K-1)
    real(c_double) :: liquid_heat_capacity !< (J kg-1 K-1)
    real(c_double) :: ice_heat_capacity !< (J kg-1 K-1)
    real(c_double) :: vaporisation_heat !< (J kg-1)
    real(c_double) :: fusion_heat !< (J kg-1)
    real(c_double) :: von_karman !< (1)
  end type foehn_constants_values

  type :: foehn_drag_ifs_values
    real(c_double) :: stress_cutoff !< (Pa)
    integer(c_int) :: low_level
    integer(c_int) :: top_level
    integer(c_int) :: uncapped_level
  end type foehn_drag_ifs_values

  type :: foehn_drag_gem_values
    real(c_double) :: height_factor !< (1)
    logical(kind(.true.)) :: stability_factor
    logical(kind(.true.)) :: direction_factor
    real(c_double) :: ramp_wind !< (m s-1)
    real(c_double) :: ramp_width !< (m s-1)
    logical(kind(.true.)) :: joint_step
    logical(kind(.true.)) :: means_end_from_above
    real(c_double) :: filter_width !< (1)
  end type foehn_drag_gem_values

  type :: foehn_drag_kim_arakawa_values
    logical(kind(.true.)) :: anisotropic_waves
    logical(kind(.true.)) :: anisotropic_blocking
    character(kind=c_char, len=32) :: blocking_height
    real(c_double) :: grid_factor !< (1)
    real(c_double) :: least_length !< (m)
    real(c_double) :: stress_constant !< (1)
    logical(kind(.true.)) :: non_hydrostatic
    logical(kind(.true.)) :: scorer
    logical(kind(.true.)) :: eight_directions
    logical(kind(.true.)) :: estimate_peak
  end type foehn_drag_kim_arakawa_values

  type :: foehn_drag_cam_sima_values
    logical(kind(.true.)) :: efficiency_first
    logical(kind(.true.)) :: closed_top
  end type foehn_drag_cam_sima_values

  type :: foehn_drag_values
    character(kind=c_char, len=32) :: scheme
    logical(kind(.true.)) :: waves
    logical(kind(.true.)) :: blocking
    logical(kind(.true.)) :: form_drag
    real(c_double) :: wave_coefficient !< (1)
    real(c_double) :: blocking_coefficient !< (1)
    real(c_double) :: form_coefficient !< (1)
    real(c_double) :: critical_height !< (1)
    real(c_double) :: critical_richardson !< (1)
    character(kind=c_char, len=32) :: aspect_ratio
    real(c_double) :: small_hill_stddev !< (m)
    real(c_double) :: least_wind !< (m s-1)
    real(c_double) :: least_stability !< (s-2)
    real(c_double) :: least_anisotropy !< (1)
    real(c_double) :: top_pressure !< (Pa)
    real(c_double) :: viscous_pressure !< (Pa)
    real(c_double) :: wave_wind_fraction !< (1)
    real(c_double) :: tendency_cap !< (m s-2)
    real(c_double) :: wavenumber !< (m-1)
    real(c_double) :: wave_damping !< (s-1)
    real(c_double) :: mixing_coefficient !< (1)
    real(c_double) :: form_decay_height !< (m)
    real(c_double) :: form_ceiling !< (m)
    real(c_double) :: implicit_weight !< (1)
    type(foehn_drag_ifs_values) :: ifs
    type(foehn_drag_gem_values) :: gem
    type(foehn_drag_kim_arakawa_values) :: kim_arakawa
    type(foehn_drag_cam_sima_values) :: cam_sima
  end type foehn_drag_values

  type :: foehn_surface_water_values
    character(kind=c_char, len=32) :: momentum_roughness
    character(kind=c_char, len=32) :: scalar_roughness
    real(c_double) :: ramp_start !< (rad)
    real(c_double) :: ramp_end !< (rad)
    real(c_double) :: least_obukhov_length !< (m)
    real(c_double) :: gust_factor !< (1)
    real(c_double) :: gust_depth !< (m)
    real(c_double) :: least_wind !< (m s-1)
    real(c_double) :: salt_factor !< (1)
    character(kind=c_char, len=32) :: cool_skin
    character(kind=c_char, len=32) :: warm_layer
    character(kind=c_char, len=32) :: skin_thickness
  end type foehn_surface_water_values

  type :: foehn_surface_values
    character(kind=c_char, len=32) :: scheme
    character(kind=c_char, len=32) :: stable
    character(kind=c_char, len=32) :: unstable
    real(c_double) :: neutral_prandtl !< (1)
    real(c_double) :: least_obukhov_length !< (m)
    real(c_double) :: least_wind !< (m s-1)
    logical(kind(.true.)) :: old_minimum_wind
    real(c_double) :: neutral_band !< (1)
    logical(kind(.true.)) :: common_origin
    logical(kind(.true.)) :: inversion_limit
    character(kind=c_char, len=32) :: roughness_rule
    real(c_double) :: screen_height !< (m)
    real(c_double) :: anemometer_height !< (m)
    type(foehn_surface_water_values) :: water
  end type foehn_surface_values

  type :: foehn_turbulence_values
    character(kind=c_char, len=32) :: scheme
    character(kind=c_char, len=32) :: length
    character(kind=c_char, len=32) :: asymptote
    real(c_double) :: asymptotic_length !< (m)
    real(c_double) :: parcel_blend_height !< (m)
    real(c_double) :: stable_length_coefficient !< (1)
    real(c_double) :: relaxation_time !< (s)
    real(c_double) :: dissipation_length_cap !< (m)
    logical(kind(.true.)) :: laminar_dissipation
    real(c_double) :: fade_top !< (Pa)
    real(c_double) :: fade_depth !< (Pa)
    character(kind=c_char, len=32) :: stable
    character(kind=c_char, len=32) :: unstable
    real(c_double) :: blend_bottom !< (m)
    real(c_double) :: blend_top !< (m)
    real(c_double) :: turbulent_richardson !< (1)
    real(c_double) :: laminar_richardson !< (1)
    real(c_double) :: turbulent_depth !< (Pa)
    real(c_double) :: least_tke !< (m2 s-2)
    logical(kind(.true.)) :: zero_surface_tke
    real(c_double) :: tke_diffusion !< (1)
    real(c_double) :: tke_implicit_weight !< (1)
    real(c_double) :: tke_damping !< (1)
    real(c_double) :: implicit_weight !< (1)
    logical(kind(.true.)) :: implicit_surface_flux
    logical(kind(.true.)) :: positive_tracers
    character(kind=c_char, len=32) :: heating
    character(kind=c_char, len=32) :: cloud
    logical(kind(.true.)) :: flux_enhancement
    real(c_double) :: flux_factor_time !< (s)
    real(c_double) :: flux_reduction !< (1)
    logical(kind(.true.)) :: flux_reduction_over_land
    logical(kind(.true.)) :: cumulus
  end type foehn_turbulence_values

  type :: foehn_terrain_values
    character(kind=c_char, len=32) :: recipe
    character(kind=c_char, len=32) :: sea
    character(kind=c_char, len=32) :: no_data
    character(kind=c_char, len=32) :: empty_cells
    real(c_double) :: envelope_factor !< (1)
    real(c_double) :: band_cells !< (1)
    real(c_double) :: band_spacing !< (m)
    real(c_double) :: band_samples !< (1)
    real(c_double) :: small_scale !< (m)
    real(c_double) :: spectral_exponent !< (1)
    real(c_double) :: vegetation_roughness !< (m)
    logical(kind(.true.)) :: detrend
    logical(kind(.true.)) :: ufs_rules
    logical(kind(.true.)) :: earth_centred
    character(kind=c_char, len=32) :: filter
    real(c_double) :: filter_wavelength !< (1)
    integer(c_int) :: filter_sharpness
    logical(kind(.true.)) :: filter_clips
    logical(kind(.true.)) :: filter_wraps
  end type foehn_terrain_values

  type :: foehn_run_values
    integer(c_int) :: threads
    logical(kind(.true.)) :: check_values
    logical(kind(.true.)) :: serve_good_columns
    character(kind=c_char, len=32) :: instruction_set
  end type foehn_run_values

  type :: foehn_values
    type(foehn_constants_values) :: constants
    type(foehn_drag_values) :: drag
    type(foehn_surface_values) :: surface
    type(foehn_turbulence_values) :: turbulence
    type(foehn_terrain_values) :: terrain
    type(foehn_run_values) :: run
  end type foehn_values

contains

  subroutine read_each(settings, values, status, message)
    type(foehn_settings), intent(in) :: settings
    type(foehn_values), intent(inout) :: values
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message

    status = foehn_ok
    if (status == foehn_ok) call foehn_get(settings, "constants.gravity", &
      values%constants%gravity, status, message)
    if (status == foehn_ok) call foehn_get(settings, "constants.dry_gas_constant", &
      values%constants%dry_gas_constant, status, message)
    if (status == foehn_ok) call foehn_get(settings, "constants.vapour_gas_constant", &
      values%constants%vapour_gas_constant, status, message)
    if (status == foehn_ok) call foehn_get(settings, "constants.dry_heat_capacity", &
      values%constants%dry_heat_capacity, status, message)
    if (status == foehn_ok) call foehn_get(settings, "constants.moist_enthalpy", &
      values%constants%moist_enthalpy, status, message)
    if (status == foehn_ok) call foehn_get(settings, "constants.vapour_heat_capacity", &
      values%constants%vapour_heat_capacity, status, message)
    if (status == foehn_ok) call foehn_get(settings, "constants.liquid_heat_capacity", &
      values%constants%liquid_heat_capacity, status, message)
    if (status == foehn_ok) call foehn_get(settings, "constants.ice_heat_capacity", &
      values%constants%ice_heat_capacity, status, message)
    if (status == foehn_ok) call foehn_get(settings, "constants.vaporisation_heat", &
      values%constants%vaporisation_heat, status, message)
    if (status == foehn_ok) call foehn_get(settings, "constants.fusion_heat", &
      values%constants%fusion_heat, status, message)
    if (status == foehn_ok) call foehn_get(settings, "constants.von_karman", &
      values%constants%von_karman, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.scheme", &
      values%drag%scheme, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.waves", &
      values%drag%waves, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.blocking", &
      values%drag%blocking, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.form_drag", &
      values%drag%form_drag, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.wave_coefficient", &
      values%drag%wave_coefficient, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.blocking_coefficient", &
      values%drag%blocking_coefficient, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.form_coefficient", &
      values%drag%form_coefficient, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.critical_height", &
      values%drag%critical_height, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.critical_richardson", &
      values%drag%critical_richardson, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.aspect_ratio", &
      values%drag%aspect_ratio, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.small_hill_stddev", &
      values%drag%small_hill_stddev, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.least_wind", &
      values%drag%least_wind, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.least_stability", &
      values%drag%least_stability, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.least_anisotropy", &
      values%drag%least_anisotropy, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.top_pressure", &
      values%drag%top_pressure, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.viscous_pressure", &
      values%drag%viscous_pressure, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.wave_wind_fraction", &
      values%drag%wave_wind_fraction, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.tendency_cap", &
      values%drag%tendency_cap, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.wavenumber", &
      values%drag%wavenumber, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.wave_damping", &
      values%drag%wave_damping, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.mixing_coefficient", &
      values%drag%mixing_coefficient, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.form_decay_height", &
      values%drag%form_decay_height, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.form_ceiling", &
      values%drag%form_ceiling, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.implicit_weight", &
      values%drag%implicit_weight, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.ifs.stress_cutoff", &
      values%drag%ifs%stress_cutoff, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.ifs.low_level", &
      values%drag%ifs%low_level, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.ifs.top_level", &
      values%drag%ifs%top_level, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.ifs.uncapped_level", &
      values%drag%ifs%uncapped_level, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.gem.height_factor", &
      values%drag%gem%height_factor, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.gem.stability_factor", &
      values%drag%gem%stability_factor, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.gem.direction_factor", &
      values%drag%gem%direction_factor, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.gem.ramp_wind", &
      values%drag%gem%ramp_wind, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.gem.ramp_width", &
      values%drag%gem%ramp_width, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.gem.joint_step", &
      values%drag%gem%joint_step, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.gem.means_end_from_above", &
      values%drag%gem%means_end_from_above, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.gem.filter_width", &
      values%drag%gem%filter_width, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.kim_arakawa.anisotropic_waves", &
      values%drag%kim_arakawa%anisotropic_waves, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.kim_arakawa.anisotropic_blocking", &
      values%drag%kim_arakawa%anisotropic_blocking, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.kim_arakawa.blocking_height", &
      values%drag%kim_arakawa%blocking_height, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.kim_arakawa.grid_factor", &
      values%drag%kim_arakawa%grid_factor, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.kim_arakawa.least_length", &
      values%drag%kim_arakawa%least_length, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.kim_arakawa.stress_constant", &
      values%drag%kim_arakawa%stress_constant, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.kim_arakawa.non_hydrostatic", &
      values%drag%kim_arakawa%non_hydrostatic, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.kim_arakawa.scorer", &
      values%drag%kim_arakawa%scorer, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.kim_arakawa.eight_directions", &
      values%drag%kim_arakawa%eight_directions, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.kim_arakawa.estimate_peak", &
      values%drag%kim_arakawa%estimate_peak, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.cam_sima.efficiency_first", &
      values%drag%cam_sima%efficiency_first, status, message)
    if (status == foehn_ok) call foehn_get(settings, "drag.cam_sima.closed_top", &
      values%drag%cam_sima%closed_top, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.scheme", &
      values%surface%scheme, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.stable", &
      values%surface%stable, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.unstable", &
      values%surface%unstable, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.neutral_prandtl", &
      values%surface%neutral_prandtl, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.least_obukhov_length", &
      values%surface%least_obukhov_length, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.least_wind", &
      values%surface%least_wind, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.old_minimum_wind", &
      values%surface%old_minimum_wind, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.neutral_band", &
      values%surface%neutral_band, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.common_origin", &
      values%surface%common_origin, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.inversion_limit", &
      values%surface%inversion_limit, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.roughness_rule", &
      values%surface%roughness_rule, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.screen_height", &
      values%surface%screen_height, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.anemometer_height", &
      values%surface%anemometer_height, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.momentum_roughness", &
      values%surface%water%momentum_roughness, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.scalar_roughness", &
      values%surface%water%scalar_roughness, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.ramp_start", &
      values%surface%water%ramp_start, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.ramp_end", &
      values%surface%water%ramp_end, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.least_obukhov_length", &
      values%surface%water%least_obukhov_length, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.gust_factor", &
      values%surface%water%gust_factor, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.gust_depth", &
      values%surface%water%gust_depth, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.least_wind", &
      values%surface%water%least_wind, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.salt_factor", &
      values%surface%water%salt_factor, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.cool_skin", &
      values%surface%water%cool_skin, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.warm_layer", &
      values%surface%water%warm_layer, status, message)
    if (status == foehn_ok) call foehn_get(settings, "surface.water.skin_thickness", &
      values%surface%water%skin_thickness, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.scheme", &
      values%turbulence%scheme, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.length", &
      values%turbulence%length, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.asymptote", &
      values%turbulence%asymptote, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.asymptotic_length", &
      values%turbulence%asymptotic_length, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.parcel_blend_height", &
      values%turbulence%parcel_blend_height, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.stable_length_coefficient", &
      values%turbulence%stable_length_coefficient, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.relaxation_time", &
      values%turbulence%relaxation_time, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.dissipation_length_cap", &
      values%turbulence%dissipation_length_cap, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.laminar_dissipation", &
      values%turbulence%laminar_dissipation, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.fade_top", &
      values%turbulence%fade_top, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.fade_depth", &
      values%turbulence%fade_depth, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.stable", &
      values%turbulence%stable, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.unstable", &
      values%turbulence%unstable, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.blend_bottom", &
      values%turbulence%blend_bottom, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.blend_top", &
      values%turbulence%blend_top, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.turbulent_richardson", &
      values%turbulence%turbulent_richardson, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.laminar_richardson", &
      values%turbulence%laminar_richardson, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.turbulent_depth", &
      values%turbulence%turbulent_depth, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.least_tke", &
      values%turbulence%least_tke, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.zero_surface_tke", &
      values%turbulence%zero_surface_tke, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.tke_diffusion", &
      values%turbulence%tke_diffusion, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.tke_implicit_weight", &
      values%turbulence%tke_implicit_weight, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.tke_damping", &
      values%turbulence%tke_damping, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.implicit_weight", &
      values%turbulence%implicit_weight, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.implicit_surface_flux", &
      values%turbulence%implicit_surface_flux, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.positive_tracers", &
      values%turbulence%positive_tracers, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.heating", &
      values%turbulence%heating, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.cloud", &
      values%turbulence%cloud, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.flux_enhancement", &
      values%turbulence%flux_enhancement, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.flux_factor_time", &
      values%turbulence%flux_factor_time, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.flux_reduction", &
      values%turbulence%flux_reduction, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.flux_reduction_over_land", &
      values%turbulence%flux_reduction_over_land, status, message)
    if (status == foehn_ok) call foehn_get(settings, "turbulence.cumulus", &
      values%turbulence%cumulus, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.recipe", &
      values%terrain%recipe, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.sea", &
      values%terrain%sea, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.no_data", &
      values%terrain%no_data, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.empty_cells", &
      values%terrain%empty_cells, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.envelope_factor", &
      values%terrain%envelope_factor, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.band_cells", &
      values%terrain%band_cells, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.band_spacing", &
      values%terrain%band_spacing, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.band_samples", &
      values%terrain%band_samples, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.small_scale", &
      values%terrain%small_scale, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.spectral_exponent", &
      values%terrain%spectral_exponent, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.vegetation_roughness", &
      values%terrain%vegetation_roughness, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.detrend", &
      values%terrain%detrend, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.ufs_rules", &
      values%terrain%ufs_rules, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.earth_centred", &
      values%terrain%earth_centred, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.filter", &
      values%terrain%filter, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.filter_wavelength", &
      values%terrain%filter_wavelength, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.filter_sharpness", &
      values%terrain%filter_sharpness, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.filter_clips", &
      values%terrain%filter_clips, status, message)
    if (status == foehn_ok) call foehn_get(settings, "terrain.filter_wraps", &
      values%terrain%filter_wraps, status, message)
    if (status == foehn_ok) call foehn_get(settings, "run.threads", &
      values%run%threads, status, message)
    if (status == foehn_ok) call foehn_get(settings, "run.check_values", &
      values%run%check_values, status, message)
    if (status == foehn_ok) call foehn_get(settings, "run.serve_good_columns", &
      values%run%serve_good_columns, status, message)
    if (status == foehn_ok) call foehn_get(settings, "run.instruction_set", &
      values%run%instruction_set, status, message)
  end subroutine read_each

  subroutine write_each(settings, values, status, message)
    type(foehn_settings), intent(inout) :: settings
    type(foehn_values), intent(in) :: values
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message

    status = foehn_ok
    if (status == foehn_ok) call foehn_set(settings, "constants.gravity", &
      values%constants%gravity, status, message)
    if (status == foehn_ok) call foehn_set(settings, "constants.dry_gas_constant", &
      values%constants%dry_gas_constant, status, message)
    if (status == foehn_ok) call foehn_set(settings, "constants.vapour_gas_constant", &
      values%constants%vapour_gas_constant, status, message)
    if (status == foehn_ok) call foehn_set(settings, "constants.dry_heat_capacity", &
      values%constants%dry_heat_capacity, status, message)
    if (status == foehn_ok) call foehn_set(settings, "constants.moist_enthalpy", &
      values%constants%moist_enthalpy, status, message)
    if (status == foehn_ok) call foehn_set(settings, "constants.vapour_heat_capacity", &
      values%constants%vapour_heat_capacity, status, message)
    if (status == foehn_ok) call foehn_set(settings, "constants.liquid_heat_capacity", &
      values%constants%liquid_heat_capacity, status, message)
    if (status == foehn_ok) call foehn_set(settings, "constants.ice_heat_capacity", &
      values%constants%ice_heat_capacity, status, message)
    if (status == foehn_ok) call foehn_set(settings, "constants.vaporisation_heat", &
      values%constants%vaporisation_heat, status, message)
    if (status == foehn_ok) call foehn_set(settings, "constants.fusion_heat", &
      values%constants%fusion_heat, status, message)
    if (status == foehn_ok) call foehn_set(settings, "constants.von_karman", &
      values%constants%von_karman, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.scheme", &
      values%drag%scheme, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.waves", &
      values%drag%waves, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.blocking", &
      values%drag%blocking, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.form_drag", &
      values%drag%form_drag, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.wave_coefficient", &
      values%drag%wave_coefficient, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.blocking_coefficient", &
      values%drag%blocking_coefficient, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.form_coefficient", &
      values%drag%form_coefficient, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.critical_height", &
      values%drag%critical_height, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.critical_richardson", &
      values%drag%critical_richardson, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.aspect_ratio", &
      values%drag%aspect_ratio, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.small_hill_stddev", &
      values%drag%small_hill_stddev, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.least_wind", &
      values%drag%least_wind, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.least_stability", &
      values%drag%least_stability, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.least_anisotropy", &
      values%drag%least_anisotropy, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.top_pressure", &
      values%drag%top_pressure, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.viscous_pressure", &
      values%drag%viscous_pressure, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.wave_wind_fraction", &
      values%drag%wave_wind_fraction, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.tendency_cap", &
      values%drag%tendency_cap, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.wavenumber", &
      values%drag%wavenumber, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.wave_damping", &
      values%drag%wave_damping, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.mixing_coefficient", &
      values%drag%mixing_coefficient, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.form_decay_height", &
      values%drag%form_decay_height, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.form_ceiling", &
      values%drag%form_ceiling, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.implicit_weight", &
      values%drag%implicit_weight, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.ifs.stress_cutoff", &
      values%drag%ifs%stress_cutoff, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.ifs.low_level", &
      values%drag%ifs%low_level, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.ifs.top_level", &
      values%drag%ifs%top_level, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.ifs.uncapped_level", &
      values%drag%ifs%uncapped_level, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.gem.height_factor", &
      values%drag%gem%height_factor, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.gem.stability_factor", &
      values%drag%gem%stability_factor, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.gem.direction_factor", &
      values%drag%gem%direction_factor, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.gem.ramp_wind", &
      values%drag%gem%ramp_wind, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.gem.ramp_width", &
      values%drag%gem%ramp_width, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.gem.joint_step", &
      values%drag%gem%joint_step, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.gem.means_end_from_above", &
      values%drag%gem%means_end_from_above, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.gem.filter_width", &
      values%drag%gem%filter_width, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.kim_arakawa.anisotropic_waves", &
      values%drag%kim_arakawa%anisotropic_waves, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.kim_arakawa.anisotropic_blocking", &
      values%drag%kim_arakawa%anisotropic_blocking, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.kim_arakawa.blocking_height", &
      values%drag%kim_arakawa%blocking_height, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.kim_arakawa.grid_factor", &
      values%drag%kim_arakawa%grid_factor, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.kim_arakawa.least_length", &
      values%drag%kim_arakawa%least_length, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.kim_arakawa.stress_constant", &
      values%drag%kim_arakawa%stress_constant, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.kim_arakawa.non_hydrostatic", &
      values%drag%kim_arakawa%non_hydrostatic, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.kim_arakawa.scorer", &
      values%drag%kim_arakawa%scorer, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.kim_arakawa.eight_directions", &
      values%drag%kim_arakawa%eight_directions, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.kim_arakawa.estimate_peak", &
      values%drag%kim_arakawa%estimate_peak, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.cam_sima.efficiency_first", &
      values%drag%cam_sima%efficiency_first, status, message)
    if (status == foehn_ok) call foehn_set(settings, "drag.cam_sima.closed_top", &
      values%drag%cam_sima%closed_top, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.scheme", &
      values%surface%scheme, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.stable", &
      values%surface%stable, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.unstable", &
      values%surface%unstable, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.neutral_prandtl", &
      values%surface%neutral_prandtl, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.least_obukhov_length", &
      values%surface%least_obukhov_length, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.least_wind", &
      values%surface%least_wind, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.old_minimum_wind", &
      values%surface%old_minimum_wind, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.neutral_band", &
      values%surface%neutral_band, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.common_origin", &
      values%surface%common_origin, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.inversion_limit", &
      values%surface%inversion_limit, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.roughness_rule", &
      values%surface%roughness_rule, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.screen_height", &
      values%surface%screen_height, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.anemometer_height", &
      values%surface%anemometer_height, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.momentum_roughness", &
      values%surface%water%momentum_roughness, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.scalar_roughness", &
      values%surface%water%scalar_roughness, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.ramp_start", &
      values%surface%water%ramp_start, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.ramp_end", &
      values%surface%water%ramp_end, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.least_obukhov_length", &
      values%surface%water%least_obukhov_length, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.gust_factor", &
      values%surface%water%gust_factor, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.gust_depth", &
      values%surface%water%gust_depth, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.least_wind", &
      values%surface%water%least_wind, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.salt_factor", &
      values%surface%water%salt_factor, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.cool_skin", &
      values%surface%water%cool_skin, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.warm_layer", &
      values%surface%water%warm_layer, status, message)
    if (status == foehn_ok) call foehn_set(settings, "surface.water.skin_thickness", &
      values%surface%water%skin_thickness, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.scheme", &
      values%turbulence%scheme, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.length", &
      values%turbulence%length, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.asymptote", &
      values%turbulence%asymptote, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.asymptotic_length", &
      values%turbulence%asymptotic_length, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.parcel_blend_height", &
      values%turbulence%parcel_blend_height, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.stable_length_coefficient", &
      values%turbulence%stable_length_coefficient, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.relaxation_time", &
      values%turbulence%relaxation_time, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.dissipation_length_cap", &
      values%turbulence%dissipation_length_cap, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.laminar_dissipation", &
      values%turbulence%laminar_dissipation, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.fade_top", &
      values%turbulence%fade_top, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.fade_depth", &
      values%turbulence%fade_depth, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.stable", &
      values%turbulence%stable, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.unstable", &
      values%turbulence%unstable, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.blend_bottom", &
      values%turbulence%blend_bottom, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.blend_top", &
      values%turbulence%blend_top, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.turbulent_richardson", &
      values%turbulence%turbulent_richardson, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.laminar_richardson", &
      values%turbulence%laminar_richardson, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.turbulent_depth", &
      values%turbulence%turbulent_depth, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.least_tke", &
      values%turbulence%least_tke, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.zero_surface_tke", &
      values%turbulence%zero_surface_tke, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.tke_diffusion", &
      values%turbulence%tke_diffusion, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.tke_implicit_weight", &
      values%turbulence%tke_implicit_weight, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.tke_damping", &
      values%turbulence%tke_damping, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.implicit_weight", &
      values%turbulence%implicit_weight, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.implicit_surface_flux", &
      values%turbulence%implicit_surface_flux, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.positive_tracers", &
      values%turbulence%positive_tracers, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.heating", &
      values%turbulence%heating, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.cloud", &
      values%turbulence%cloud, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.flux_enhancement", &
      values%turbulence%flux_enhancement, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.flux_factor_time", &
      values%turbulence%flux_factor_time, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.flux_reduction", &
      values%turbulence%flux_reduction, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.flux_reduction_over_land", &
      values%turbulence%flux_reduction_over_land, status, message)
    if (status == foehn_ok) call foehn_set(settings, "turbulence.cumulus", &
      values%turbulence%cumulus, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.recipe", &
      values%terrain%recipe, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.sea", &
      values%terrain%sea, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.no_data", &
      values%terrain%no_data, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.empty_cells", &
      values%terrain%empty_cells, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.envelope_factor", &
      values%terrain%envelope_factor, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.band_cells", &
      values%terrain%band_cells, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.band_spacing", &
      values%terrain%band_spacing, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.band_samples", &
      values%terrain%band_samples, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.small_scale", &
      values%terrain%small_scale, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.spectral_exponent", &
      values%terrain%spectral_exponent, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.vegetation_roughness", &
      values%terrain%vegetation_roughness, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.detrend", &
      values%terrain%detrend, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.ufs_rules", &
      values%terrain%ufs_rules, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.earth_centred", &
      values%terrain%earth_centred, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.filter", &
      values%terrain%filter, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.filter_wavelength", &
      values%terrain%filter_wavelength, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.filter_sharpness", &
      values%terrain%filter_sharpness, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.filter_clips", &
      values%terrain%filter_clips, status, message)
    if (status == foehn_ok) call foehn_set(settings, "terrain.filter_wraps", &
      values%terrain%filter_wraps, status, message)
    if (status == foehn_ok) call foehn_set(settings, "run.threads", &
      values%run%threads, status, message)
    if (status == foehn_ok) call foehn_set(settings, "run.check_values", &
      values%run%check_values, status, message)
    if (status == foehn_ok) call foehn_set(settings, "run.serve_good_columns", &
      values%run%serve_good_columns, status, message)
    if (status == foehn_ok) call foehn_set(settings, "run.instruction_set", &
      values%run%instruction_set, status, message)
  end subroutine write_each
