! Generated from include/foehn.h, which describes each member; `make generate` rewrites it.

  type, bind(c) :: block_struct
    integer(c_size_t) :: struct_size = 0
    integer(c_int64_t) :: columns = 0
    integer(c_int64_t) :: levels = 0
    integer(c_int64_t) :: level_order = 0
    integer(c_int64_t) :: first_column = 0
    integer(c_int64_t) :: first_level = 0
    integer(c_int64_t) :: tracers = 0
    type(c_ptr) :: column_status = c_null_ptr
  end type block_struct

  type, bind(c) :: field_struct
    type(c_ptr) :: data = c_null_ptr
    integer(c_int64_t) :: columns = 0
    integer(c_int64_t) :: levels = 0
    integer(c_int64_t) :: column_stride = 0
    integer(c_int64_t) :: level_stride = 0
  end type field_struct

  type, bind(c) :: air_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: p_half
    type(field_struct) :: p_full
    type(field_struct) :: z_half
    type(field_struct) :: z_full
    type(field_struct) :: u
    type(field_struct) :: v
    type(field_struct) :: t
    type(field_struct) :: q
    type(field_struct) :: z_scalar
    type(field_struct) :: p_scalar
    type(field_struct) :: p_surface
    type(field_struct) :: p_nominal
  end type air_struct

  type, bind(c) :: terrain_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: sso_stddev
    type(field_struct) :: sso_slope
    type(field_struct) :: sso_anisotropy
    type(field_struct) :: sso_angle
    type(field_struct) :: sso_stddev_filtered
    type(field_struct) :: sso_gxx
    type(field_struct) :: sso_gyy
    type(field_struct) :: sso_gxy
    type(field_struct) :: sso_convexity
    type(field_struct) :: sso_max
    type(field_struct) :: orography
    type(field_struct) :: sso_asymmetry
    type(field_struct) :: sso_length
    type(field_struct) :: sso_asymmetry_x
    type(field_struct) :: sso_asymmetry_y
    type(field_struct) :: sso_length_all
    type(field_struct) :: grid_angle
  end type terrain_struct

  type, bind(c) :: drag_multipliers_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: wave_multiplier
    type(field_struct) :: block_multiplier
    type(field_struct) :: form_multiplier
    type(field_struct) :: critical_height_multiplier
    type(field_struct) :: stddev_multiplier
  end type drag_multipliers_struct

  type, bind(c) :: coupling_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: exchange
    type(field_struct) :: prior_dudt
    type(field_struct) :: prior_dvdt
    type(field_struct) :: u_surface
    type(field_struct) :: v_surface
    type(field_struct) :: pbl_height
  end type coupling_struct

  type, bind(c) :: ground_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: t_surface
    type(field_struct) :: q_surface
    type(field_struct) :: z0m
    type(field_struct) :: z0h
    type(field_struct) :: z0m_vegetation
    type(field_struct) :: land_fraction
    type(field_struct) :: latitude
    type(field_struct) :: coriolis
    type(field_struct) :: least_obukhov_length
    type(field_struct) :: dx
    type(field_struct) :: dy
    type(field_struct) :: launch_height
  end type ground_struct

  type, bind(c) :: host_inputs_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: exner_full
    type(field_struct) :: p_nominal_half
    type(field_struct) :: molecular_diffusivity
    type(field_struct) :: launch_multiplier
  end type host_inputs_struct

  type, bind(c) :: drag_inputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: air = c_null_ptr
    type(c_ptr) :: terrain = c_null_ptr
    type(c_ptr) :: multipliers = c_null_ptr
    type(c_ptr) :: coupling = c_null_ptr
    type(c_ptr) :: ground = c_null_ptr
    type(c_ptr) :: host = c_null_ptr
  end type drag_inputs_struct

  type, bind(c) :: rates_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: wave_accel_u
    type(field_struct) :: wave_accel_v
    type(field_struct) :: block_rate
    type(field_struct) :: form_rate
    type(field_struct) :: wave_stress
    type(field_struct) :: blocking_height
    type(field_struct) :: breaking_height
    type(field_struct) :: block_accel_u
    type(field_struct) :: block_accel_v
    type(field_struct) :: wave_heading_x
    type(field_struct) :: wave_heading_y
  end type rates_struct

  type, bind(c) :: tendencies_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: dudt
    type(field_struct) :: dvdt
    type(field_struct) :: dtdt
    type(field_struct) :: dqdt
    type(field_struct) :: heating
    type(field_struct) :: stress_x
    type(field_struct) :: stress_y
  end type tendencies_struct

  type, bind(c) :: drag_parts_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: wave_dudt
    type(field_struct) :: wave_dvdt
    type(field_struct) :: block_dudt
    type(field_struct) :: block_dvdt
    type(field_struct) :: form_dudt
    type(field_struct) :: form_dvdt
    type(field_struct) :: turbulent_dudt
    type(field_struct) :: turbulent_dvdt
    type(field_struct) :: wave_stress_x
    type(field_struct) :: wave_stress_y
    type(field_struct) :: block_stress_x
    type(field_struct) :: block_stress_y
    type(field_struct) :: form_stress_x
    type(field_struct) :: form_stress_y
    type(field_struct) :: turbulent_stress_x
    type(field_struct) :: turbulent_stress_y
  end type drag_parts_struct

  type, bind(c) :: drag_outputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: tendencies = c_null_ptr
    type(c_ptr) :: parts = c_null_ptr
    type(c_ptr) :: rates = c_null_ptr
  end type drag_outputs_struct

  type, bind(c) :: breaking_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: wave_dudt
    type(field_struct) :: wave_dvdt
  end type breaking_struct

  type, bind(c) :: stack_struct
    type(c_ptr) :: data = c_null_ptr
    integer(c_int64_t) :: columns = 0
    integer(c_int64_t) :: levels = 0
    integer(c_int64_t) :: column_stride = 0
    integer(c_int64_t) :: level_stride = 0
    integer(c_int64_t) :: tracers = 0
    integer(c_int64_t) :: tracer_stride = 0
  end type stack_struct

  type, bind(c) :: tracers_struct
    integer(c_size_t) :: struct_size = 0
    type(stack_struct) :: tracers
    type(field_struct) :: tracer_flux
  end type tracers_struct

  type, bind(c) :: mixing_inputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: air = c_null_ptr
    type(c_ptr) :: waves = c_null_ptr
    type(c_ptr) :: tracers = c_null_ptr
  end type mixing_inputs_struct

  type, bind(c) :: mixing_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: wave_diffusivity
    type(field_struct) :: mixing_heating
  end type mixing_struct

  type, bind(c) :: tracer_tendencies_struct
    integer(c_size_t) :: struct_size = 0
    type(stack_struct) :: tracer_tendencies
    type(field_struct) :: applied_tracer_flux
  end type tracer_tendencies_struct

  type, bind(c) :: mixing_outputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: mixing = c_null_ptr
    type(c_ptr) :: tracers = c_null_ptr
  end type mixing_outputs_struct

  type, bind(c) :: lowest_level_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: u
    type(field_struct) :: v
    type(field_struct) :: t
    type(field_struct) :: q
    type(field_struct) :: z_full
    type(field_struct) :: p_full
    type(field_struct) :: z_scalar
    type(field_struct) :: p_scalar
    type(field_struct) :: p_surface
    type(field_struct) :: t_potential
  end type lowest_level_struct

  type, bind(c) :: water_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: t_water
    type(field_struct) :: lake_fraction
    type(field_struct) :: water_albedo
    type(field_struct) :: sw_down
    type(field_struct) :: lw_down
  end type water_struct

  type, bind(c) :: prescribed_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: prescribed_flux_theta
    type(field_struct) :: prescribed_sensible_heat
    type(field_struct) :: prescribed_flux_q
    type(field_struct) :: prescribed_latent_heat
    type(field_struct) :: prescribed_ustar
  end type prescribed_struct

  type, bind(c) :: surface_multipliers_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: c_m_multiplier
    type(field_struct) :: c_h_multiplier
  end type surface_multipliers_struct

  type, bind(c) :: surface_inputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: air = c_null_ptr
    type(c_ptr) :: ground = c_null_ptr
    type(c_ptr) :: water = c_null_ptr
    type(c_ptr) :: prescribed = c_null_ptr
    type(c_ptr) :: multipliers = c_null_ptr
  end type surface_inputs_struct

  type, bind(c) :: water_state_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: water_ustar
    type(field_struct) :: warm_layer
    type(field_struct) :: cool_skin
    type(field_struct) :: skin_depth
  end type water_state_struct

  type, bind(c) :: fluxes_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: ustar
    type(field_struct) :: c_m
    type(field_struct) :: c_h
    type(field_struct) :: inv_obukhov
    type(field_struct) :: flux_theta
    type(field_struct) :: flux_q
    type(field_struct) :: sensible_heat
    type(field_struct) :: latent_heat
    type(field_struct) :: surface_layer_depth
    type(field_struct) :: t_2m
    type(field_struct) :: q_2m
    type(field_struct) :: u_2m
    type(field_struct) :: v_2m
    type(field_struct) :: u_10m
    type(field_struct) :: v_10m
  end type fluxes_struct

  type, bind(c) :: surface_stress_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: stress_x
    type(field_struct) :: stress_y
  end type surface_stress_struct

  type, bind(c) :: surface_details_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: c_h_t_surface
    type(field_struct) :: c_h_q_surface
    type(field_struct) :: t_skin
    type(field_struct) :: q_skin
    type(field_struct) :: t_radiative
    type(field_struct) :: z0m_effective
    type(field_struct) :: z0h_effective
    type(field_struct) :: wind_effective
    type(field_struct) :: t_2m_land
    type(field_struct) :: q_2m_land
    type(field_struct) :: u_10m_land
    type(field_struct) :: v_10m_land
    type(field_struct) :: unsolved
  end type surface_details_struct

  type, bind(c) :: surface_outputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: water_state = c_null_ptr
    type(c_ptr) :: fluxes = c_null_ptr
    type(c_ptr) :: stress = c_null_ptr
    type(c_ptr) :: details = c_null_ptr
  end type surface_outputs_struct

  type, bind(c) :: tiles_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: tile_fraction
    type(field_struct) :: tile_value
  end type tiles_struct

  type, bind(c) :: means_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: mean
    type(field_struct) :: radiative_mean
    type(field_struct) :: roughness_mean
    type(field_struct) :: station_mean
  end type means_struct

  type, bind(c) :: given_fluxes_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: ustar
    type(field_struct) :: c_m
    type(field_struct) :: c_h
    type(field_struct) :: inv_obukhov
    type(field_struct) :: flux_theta
    type(field_struct) :: flux_q
    type(field_struct) :: sensible_heat
    type(field_struct) :: latent_heat
    type(field_struct) :: surface_layer_depth
    type(field_struct) :: t_2m
    type(field_struct) :: q_2m
    type(field_struct) :: u_2m
    type(field_struct) :: v_2m
    type(field_struct) :: u_10m
    type(field_struct) :: v_10m
  end type given_fluxes_struct

  type, bind(c) :: forcing_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: prior_dudt
    type(field_struct) :: prior_dvdt
    type(field_struct) :: prior_dtdt
    type(field_struct) :: prior_dqdt
    type(field_struct) :: counter_gradient_theta
    type(field_struct) :: counter_gradient_q
    type(field_struct) :: nonlocal_flux_theta
    type(field_struct) :: nonlocal_flux_q
  end type forcing_struct

  type, bind(c) :: turbulence_multipliers_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: length_multiplier
    type(field_struct) :: tke_diffusion_multiplier
  end type turbulence_multipliers_struct

  type, bind(c) :: turbulence_inputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: air = c_null_ptr
    type(c_ptr) :: ground = c_null_ptr
    type(c_ptr) :: fluxes = c_null_ptr
    type(c_ptr) :: prescribed = c_null_ptr
    type(c_ptr) :: forcing = c_null_ptr
    type(c_ptr) :: tracers = c_null_ptr
    type(c_ptr) :: multipliers = c_null_ptr
  end type turbulence_inputs_struct

  type, bind(c) :: turbulence_state_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: tke
    type(field_struct) :: mixing_length
    type(field_struct) :: regime
    type(field_struct) :: qc
    type(field_struct) :: flux_factor
    type(field_struct) :: pbl_height
    type(field_struct) :: parcel_top
  end type turbulence_state_struct

  type, bind(c) :: turbulence_details_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: k_m
    type(field_struct) :: k_h
    type(field_struct) :: dissipation_length
    type(field_struct) :: richardson
    type(field_struct) :: cloud_fraction
    type(field_struct) :: ice_fraction
    type(field_struct) :: dqcdt
    type(field_struct) :: wstar
    type(field_struct) :: applied_sensible_heat
    type(field_struct) :: evaporation
  end type turbulence_details_struct

  type, bind(c) :: turbulence_outputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: state = c_null_ptr
    type(c_ptr) :: tendencies = c_null_ptr
    type(c_ptr) :: details = c_null_ptr
    type(c_ptr) :: tracers = c_null_ptr
  end type turbulence_outputs_struct

  type, bind(c) :: coupled_inputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: air = c_null_ptr
    type(c_ptr) :: ground = c_null_ptr
    type(c_ptr) :: water = c_null_ptr
    type(c_ptr) :: prescribed = c_null_ptr
    type(c_ptr) :: terrain = c_null_ptr
    type(c_ptr) :: forcing = c_null_ptr
    type(c_ptr) :: tracers = c_null_ptr
    type(c_ptr) :: surface_multipliers = c_null_ptr
    type(c_ptr) :: turbulence_multipliers = c_null_ptr
    type(c_ptr) :: drag_multipliers = c_null_ptr
  end type coupled_inputs_struct

  type, bind(c) :: coupled_outputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: state = c_null_ptr
    type(c_ptr) :: water_state = c_null_ptr
    type(c_ptr) :: tendencies = c_null_ptr
    type(c_ptr) :: tracers = c_null_ptr
    type(c_ptr) :: fluxes = c_null_ptr
    type(c_ptr) :: surface_details = c_null_ptr
    type(c_ptr) :: turbulence_details = c_null_ptr
    type(c_ptr) :: parts = c_null_ptr
    type(c_ptr) :: rates = c_null_ptr
  end type coupled_outputs_struct

  type, bind(c) :: condensate_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: q_liquid
    type(field_struct) :: q_ice
    type(field_struct) :: qc
    type(field_struct) :: ice_fraction
  end type condensate_struct

  type, bind(c) :: changes_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: dudt
    type(field_struct) :: dvdt
    type(field_struct) :: dtdt
    type(field_struct) :: dqdt
    type(field_struct) :: dqldt
    type(field_struct) :: dqidt
    type(field_struct) :: dqcdt
  end type changes_struct

  type, bind(c) :: boundaries_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: stress_x
    type(field_struct) :: stress_y
    type(field_struct) :: sensible_heat
    type(field_struct) :: evaporation
    type(field_struct) :: rain
    type(field_struct) :: snow
    type(field_struct) :: radiation
    type(field_struct) :: p_cloud_top
  end type boundaries_struct

  type, bind(c) :: budget_inputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: air = c_null_ptr
    type(c_ptr) :: condensate = c_null_ptr
    type(c_ptr) :: changes = c_null_ptr
    type(c_ptr) :: boundaries = c_null_ptr
  end type budget_inputs_struct

  type, bind(c) :: residuals_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: momentum_residual_x
    type(field_struct) :: momentum_residual_y
    type(field_struct) :: momentum_scale
    type(field_struct) :: water_residual
    type(field_struct) :: water_scale
    type(field_struct) :: energy_residual
    type(field_struct) :: energy_scale
    type(field_struct) :: column_water
    type(field_struct) :: column_enthalpy
  end type residuals_struct

  type, bind(c) :: corrections_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: corrected_dudt
    type(field_struct) :: corrected_dvdt
    type(field_struct) :: precipitation_factor
    type(field_struct) :: corrected_dqdt
    type(field_struct) :: corrected_dtdt
    type(field_struct) :: water_excess
    type(field_struct) :: energy_excess
    type(field_struct) :: uncorrected
  end type corrections_struct

  type, bind(c) :: budget_outputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: residuals = c_null_ptr
    type(c_ptr) :: corrections = c_null_ptr
  end type budget_outputs_struct

  type, bind(c) :: hybrid_state_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: p_surface
    type(field_struct) :: t
    type(field_struct) :: q
  end type hybrid_state_struct

  type, bind(c) :: levels_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: p_half
    type(field_struct) :: p_full
    type(field_struct) :: z_half
    type(field_struct) :: z_full
  end type levels_struct

  type, bind(c) :: dem_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: height
    type(field_struct) :: pixel_longitude
    type(field_struct) :: pixel_latitude
    type(field_struct) :: land_mask
  end type dem_struct

  type, bind(c) :: boxes_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: cell_west
    type(field_struct) :: cell_east
    type(field_struct) :: cell_south
    type(field_struct) :: cell_north
    type(field_struct) :: z0m_vegetation
  end type boxes_struct

  type, bind(c) :: terrain_inputs_struct
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: dem = c_null_ptr
    type(c_ptr) :: cells = c_null_ptr
  end type terrain_inputs_struct

  type, bind(c) :: terrain_fields_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: orography
    type(field_struct) :: orography_envelope
    type(field_struct) :: land_fraction
    type(field_struct) :: coverage
    type(field_struct) :: pixel_count
    type(field_struct) :: dx
    type(field_struct) :: dy
    type(field_struct) :: sso_max
    type(field_struct) :: sso_stddev
    type(field_struct) :: sso_slope
    type(field_struct) :: sso_anisotropy
    type(field_struct) :: sso_angle
    type(field_struct) :: sso_gxx
    type(field_struct) :: sso_gyy
    type(field_struct) :: sso_gxy
    type(field_struct) :: sso_stddev_filtered
    type(field_struct) :: launch_height
    type(field_struct) :: sso_roughness
    type(field_struct) :: sso_convexity
    type(field_struct) :: sso_asymmetry
    type(field_struct) :: sso_length
    type(field_struct) :: sso_asymmetry_x
    type(field_struct) :: sso_asymmetry_y
    type(field_struct) :: sso_length_all
  end type terrain_fields_struct

  type, bind(c) :: filtered_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: filtered
  end type filtered_struct

  type, bind(c) :: covariances_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: sso_gxx
    type(field_struct) :: sso_gyy
    type(field_struct) :: sso_gxy
  end type covariances_struct

  type, bind(c) :: ellipse_struct
    integer(c_size_t) :: struct_size = 0
    type(field_struct) :: sso_slope
    type(field_struct) :: sso_anisotropy
    type(field_struct) :: sso_angle
  end type ellipse_struct
