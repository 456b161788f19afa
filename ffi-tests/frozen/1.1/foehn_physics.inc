! Generated from include/foehn.h, which describes each member; `make generate` rewrites it.

  public :: foehn_drag_rates
  interface foehn_drag_rates
    module procedure drag_rates
  end interface foehn_drag_rates
  abstract interface
    function drag_rates_call(settings, block, dt, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      real(c_double), value, intent(in) :: dt
      type(drag_inputs_struct), intent(in) :: inputs
      type(rates_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function drag_rates_call
  end interface
  procedure(drag_rates_call), bind(c, name="foehn_drag_rates"//suffix) :: c_drag_rates

  public :: foehn_drag_step
  interface foehn_drag_step
    module procedure drag_step
  end interface foehn_drag_step
  abstract interface
    function drag_step_call(settings, block, dt, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      real(c_double), value, intent(in) :: dt
      type(drag_inputs_struct), intent(in) :: inputs
      type(drag_outputs_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function drag_step_call
  end interface
  procedure(drag_step_call), bind(c, name="foehn_drag_step"//suffix) :: c_drag_step

  public :: foehn_wave_mixing
  interface foehn_wave_mixing
    module procedure wave_mixing
  end interface foehn_wave_mixing
  abstract interface
    function wave_mixing_call(settings, block, dt, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      real(c_double), value, intent(in) :: dt
      type(mixing_inputs_struct), intent(in) :: inputs
      type(mixing_outputs_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function wave_mixing_call
  end interface
  procedure(wave_mixing_call), bind(c, name="foehn_wave_mixing"//suffix) :: c_wave_mixing

  public :: foehn_surface_layer
  interface foehn_surface_layer
    module procedure surface_layer
  end interface foehn_surface_layer
  abstract interface
    function surface_layer_call(settings, block, dt, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      real(c_double), value, intent(in) :: dt
      type(surface_inputs_struct), intent(in) :: inputs
      type(surface_outputs_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function surface_layer_call
  end interface
  procedure(surface_layer_call), bind(c, name="foehn_surface_layer"//suffix) :: c_surface_layer

  public :: foehn_tile_means
  interface foehn_tile_means
    module procedure tile_means
  end interface foehn_tile_means
  abstract interface
    function tile_means_call(settings, block, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      type(tiles_struct), intent(in) :: inputs
      type(means_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function tile_means_call
  end interface
  procedure(tile_means_call), bind(c, name="foehn_tile_means"//suffix) :: c_tile_means

  public :: foehn_turbulence_step
  interface foehn_turbulence_step
    module procedure turbulence_step
  end interface foehn_turbulence_step
  abstract interface
    function turbulence_step_call(settings, block, dt, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      real(c_double), value, intent(in) :: dt
      type(turbulence_inputs_struct), intent(in) :: inputs
      type(turbulence_outputs_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function turbulence_step_call
  end interface
  procedure(turbulence_step_call), bind(c, name="foehn_turbulence_step"//suffix) :: c_turbulence_step

  public :: foehn_coupled_step
  interface foehn_coupled_step
    module procedure coupled_step
  end interface foehn_coupled_step
  abstract interface
    function coupled_step_call(settings, block, dt, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      real(c_double), value, intent(in) :: dt
      type(coupled_inputs_struct), intent(in) :: inputs
      type(coupled_outputs_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function coupled_step_call
  end interface
  procedure(coupled_step_call), bind(c, name="foehn_coupled_step"//suffix) :: c_coupled_step

  public :: foehn_column_budget
  interface foehn_column_budget
    module procedure column_budget
  end interface foehn_column_budget
  abstract interface
    function column_budget_call(settings, block, dt, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      real(c_double), value, intent(in) :: dt
      type(budget_inputs_struct), intent(in) :: inputs
      type(budget_outputs_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function column_budget_call
  end interface
  procedure(column_budget_call), bind(c, name="foehn_column_budget"//suffix) :: c_column_budget

  public :: foehn_terrain_statistics
  interface foehn_terrain_statistics
    module procedure terrain_statistics
  end interface foehn_terrain_statistics
  abstract interface
    function terrain_statistics_call(settings, block, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      type(terrain_inputs_struct), intent(in) :: inputs
      type(terrain_fields_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function terrain_statistics_call
  end interface
  procedure(terrain_statistics_call), bind(c, name="foehn_terrain_statistics"//suffix) :: c_terrain_statistics

  public :: foehn_terrain_ellipse
  interface foehn_terrain_ellipse
    module procedure terrain_ellipse
  end interface foehn_terrain_ellipse
  abstract interface
    function terrain_ellipse_call(settings, block, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      type(covariances_struct), intent(in) :: inputs
      type(ellipse_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function terrain_ellipse_call
  end interface
  procedure(terrain_ellipse_call), bind(c, name="foehn_terrain_ellipse"//suffix) :: c_terrain_ellipse

  public :: foehn_orography_filter
  interface foehn_orography_filter
    module procedure orography_filter
  end interface foehn_orography_filter
  abstract interface
    function orography_filter_call(settings, block, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      type(dem_struct), intent(in) :: inputs
      type(filtered_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function orography_filter_call
  end interface
  procedure(orography_filter_call), bind(c, name="foehn_orography_filter"//suffix) :: c_orography_filter

  public :: foehn_smooth_heights
  interface foehn_smooth_heights
    module procedure smooth_heights
  end interface foehn_smooth_heights
  abstract interface
    function smooth_heights_call(settings, block, width, inputs, outputs, message, message_size) &
        bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      real(c_double), value, intent(in) :: width
      type(dem_struct), intent(in) :: inputs
      type(filtered_struct), intent(in) :: outputs
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function smooth_heights_call
  end interface
  procedure(smooth_heights_call), bind(c, name="foehn_smooth_heights"//suffix) :: c_smooth_heights

contains

  !> The drag as an acceleration and two implicit rates, for a host that solves for the wind itself.
  subroutine drag_rates(settings, level_order, dt, status, message, u, v, layout, first_column, &
        p_half, p_full, z_half, z_full, t, q, p_scalar, p_surface, p_nominal, sso_stddev, &
        sso_slope, sso_anisotropy, sso_angle, sso_stddev_filtered, sso_gxx, sso_gyy, sso_gxy, &
        sso_convexity, sso_max, orography, sso_asymmetry, sso_length, sso_asymmetry_x, &
        sso_asymmetry_y, sso_length_all, grid_angle, wave_multiplier, block_multiplier, &
        form_multiplier, critical_height_multiplier, stddev_multiplier, pbl_height, z0m, &
        land_fraction, dx, dy, launch_height, wave_accel_u, wave_accel_v, block_rate, form_rate, &
        wave_stress, blocking_height, breaking_height, block_accel_u, block_accel_v, column_status, &
        exner_full, p_nominal_half, molecular_diffusivity, launch_multiplier, wave_heading_x, &
        wave_heading_y)
    type(foehn_settings), intent(in) :: settings
    integer(c_int), intent(in) :: level_order !< foehn_top_first or foehn_bottom_first
    real(wp), intent(in) :: dt !< (s)
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: layout !< foehn_column_fastest, or foehn_level_fastest
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target, optional :: p_half(:, :) !< (Pa), per interface
    real(wp), intent(in), target, optional :: p_full(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: z_half(:, :) !< (m), per interface
    real(wp), intent(in), target, optional :: z_full(:, :) !< (m), per layer
    real(wp), intent(in), target :: u(:, :) !< (m s-1), per layer
    real(wp), intent(in), target :: v(:, :) !< (m s-1), per layer
    real(wp), intent(in), target, optional :: t(:, :) !< (K), per layer
    real(wp), intent(in), target, optional :: q(:, :) !< (kg kg-1), per layer
    real(wp), intent(in), target, optional :: p_scalar(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: p_surface(:) !< (Pa), per column
    real(wp), intent(in), target, optional :: p_nominal(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: sso_stddev(:) !< (m), per column
    real(wp), intent(in), target, optional :: sso_slope(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_anisotropy(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_angle(:) !< (rad), per column
    real(wp), intent(in), target, optional :: sso_stddev_filtered(:) !< (m), per column
    real(wp), intent(in), target, optional :: sso_gxx(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_gyy(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_gxy(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_convexity(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_max(:) !< (m), per column
    real(wp), intent(in), target, optional :: orography(:) !< (m), per column
    real(wp), intent(in), target, optional :: sso_asymmetry(:, :) !< (1), for each of 4 axes
    real(wp), intent(in), target, optional :: sso_length(:, :) !< (1), for each of 4 axes
    real(wp), intent(in), target, optional :: sso_asymmetry_x(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_asymmetry_y(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_length_all(:, :) !< (1), for each of 180 axes
    real(wp), intent(in), target, optional :: grid_angle(:) !< (rad), per column
    real(wp), intent(in), target, optional :: wave_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: block_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: form_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: critical_height_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: stddev_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: pbl_height(:) !< (m), per column
    real(wp), intent(in), target, optional :: z0m(:) !< (m), per column
    real(wp), intent(in), target, optional :: land_fraction(:) !< (1), per column
    real(wp), intent(in), target, optional :: dx(:) !< (m), per column
    real(wp), intent(in), target, optional :: dy(:) !< (m), per column
    real(wp), intent(in), target, optional :: launch_height(:) !< (m), per column
    real(wp), intent(in), target, optional :: exner_full(:, :) !< (1), per layer
    real(wp), intent(in), target, optional :: p_nominal_half(:, :) !< (Pa), per interface
    real(wp), intent(in), target, optional :: molecular_diffusivity(:, :) !< (m2 s-1), per interface
    real(wp), intent(in), target, optional :: launch_multiplier(:) !< (1), per column
    real(wp), intent(inout), target, optional :: wave_accel_u(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: wave_accel_v(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: block_rate(:, :) !< (s-1), per layer
    real(wp), intent(inout), target, optional :: form_rate(:, :) !< (s-1), per layer
    real(wp), intent(inout), target, optional :: wave_stress(:, :) !< (Pa), per interface
    real(wp), intent(inout), target, optional :: blocking_height(:) !< (m), per column
    real(wp), intent(inout), target, optional :: breaking_height(:) !< (m), per column
    real(wp), intent(inout), target, optional :: block_accel_u(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: block_accel_v(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: wave_heading_x(:) !< (1), per column
    real(wp), intent(inout), target, optional :: wave_heading_y(:) !< (1), per column
    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column
    type(block_struct) :: block
    type(drag_inputs_struct), target :: inputs
    type(air_struct), target :: inputs_air
    type(terrain_struct), target :: inputs_terrain
    type(drag_multipliers_struct), target :: inputs_multipliers
    type(coupling_struct), target :: inputs_coupling
    type(ground_struct), target :: inputs_ground
    type(host_inputs_struct), target :: inputs_host
    type(rates_struct), target :: outputs

    inputs%struct_size = c_sizeof(inputs)
    inputs_air%struct_size = c_sizeof(inputs_air)
    inputs_air%p_half = profile(p_half, layout)
    inputs_air%p_full = profile(p_full, layout)
    inputs_air%z_half = profile(z_half, layout)
    inputs_air%z_full = profile(z_full, layout)
    inputs_air%u = profile(u, layout)
    inputs_air%v = profile(v, layout)
    inputs_air%t = profile(t, layout)
    inputs_air%q = profile(q, layout)
    inputs_air%p_scalar = profile(p_scalar, layout)
    inputs_air%p_surface = per_column(p_surface)
    inputs_air%p_nominal = profile(p_nominal, layout)
    inputs%air = c_loc(inputs_air)
    inputs_terrain%struct_size = c_sizeof(inputs_terrain)
    inputs_terrain%sso_stddev = per_column(sso_stddev)
    inputs_terrain%sso_slope = per_column(sso_slope)
    inputs_terrain%sso_anisotropy = per_column(sso_anisotropy)
    inputs_terrain%sso_angle = per_column(sso_angle)
    inputs_terrain%sso_stddev_filtered = per_column(sso_stddev_filtered)
    inputs_terrain%sso_gxx = per_column(sso_gxx)
    inputs_terrain%sso_gyy = per_column(sso_gyy)
    inputs_terrain%sso_gxy = per_column(sso_gxy)
    inputs_terrain%sso_convexity = per_column(sso_convexity)
    inputs_terrain%sso_max = per_column(sso_max)
    inputs_terrain%orography = per_column(orography)
    inputs_terrain%sso_asymmetry = profile(sso_asymmetry, layout)
    inputs_terrain%sso_length = profile(sso_length, layout)
    inputs_terrain%sso_asymmetry_x = per_column(sso_asymmetry_x)
    inputs_terrain%sso_asymmetry_y = per_column(sso_asymmetry_y)
    inputs_terrain%sso_length_all = profile(sso_length_all, layout)
    inputs_terrain%grid_angle = per_column(grid_angle)
    inputs%terrain = c_loc(inputs_terrain)
    inputs_multipliers%struct_size = c_sizeof(inputs_multipliers)
    inputs_multipliers%wave_multiplier = per_column(wave_multiplier)
    inputs_multipliers%block_multiplier = per_column(block_multiplier)
    inputs_multipliers%form_multiplier = per_column(form_multiplier)
    inputs_multipliers%critical_height_multiplier = per_column(critical_height_multiplier)
    inputs_multipliers%stddev_multiplier = per_column(stddev_multiplier)
    inputs%multipliers = c_loc(inputs_multipliers)
    inputs_coupling%struct_size = c_sizeof(inputs_coupling)
    inputs_coupling%pbl_height = per_column(pbl_height)
    inputs%coupling = c_loc(inputs_coupling)
    inputs_ground%struct_size = c_sizeof(inputs_ground)
    inputs_ground%z0m = per_column(z0m)
    inputs_ground%land_fraction = per_column(land_fraction)
    inputs_ground%dx = per_column(dx)
    inputs_ground%dy = per_column(dy)
    inputs_ground%launch_height = per_column(launch_height)
    inputs%ground = c_loc(inputs_ground)
    inputs_host%struct_size = c_sizeof(inputs_host)
    inputs_host%exner_full = profile(exner_full, layout)
    inputs_host%p_nominal_half = profile(p_nominal_half, layout)
    inputs_host%molecular_diffusivity = profile(molecular_diffusivity, layout)
    inputs_host%launch_multiplier = per_column(launch_multiplier)
    inputs%host = c_loc(inputs_host)
    outputs%struct_size = c_sizeof(outputs)
    outputs%wave_accel_u = profile(wave_accel_u, layout)
    outputs%wave_accel_v = profile(wave_accel_v, layout)
    outputs%block_rate = profile(block_rate, layout)
    outputs%form_rate = profile(form_rate, layout)
    outputs%wave_stress = profile(wave_stress, layout)
    outputs%blocking_height = per_column(blocking_height)
    outputs%breaking_height = per_column(breaking_height)
    outputs%block_accel_u = profile(block_accel_u, layout)
    outputs%block_accel_v = profile(block_accel_v, layout)
    outputs%wave_heading_x = per_column(wave_heading_x)
    outputs%wave_heading_y = per_column(wave_heading_y)
    call describe_block(inputs_air%u, level_order, block, status, message, first_column, layout)
    call lend_statuses(block, status, message, column_status)
    if (status /= foehn_ok) return
    status = c_drag_rates(settings%handle, block, real(dt, c_double), inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine drag_rates

  !> The drag's tendencies, stresses and heating over a step of `dt` (s), from one implicit solve that
  !> includes the host's turbulent exchange if it is given.
  subroutine drag_step(settings, level_order, dt, status, message, u, v, layout, first_column, &
        p_half, p_full, z_half, z_full, t, q, p_scalar, p_surface, p_nominal, sso_stddev, &
        sso_slope, sso_anisotropy, sso_angle, sso_stddev_filtered, sso_gxx, sso_gyy, sso_gxy, &
        sso_convexity, sso_max, orography, sso_asymmetry, sso_length, sso_asymmetry_x, &
        sso_asymmetry_y, sso_length_all, grid_angle, wave_multiplier, block_multiplier, &
        form_multiplier, critical_height_multiplier, stddev_multiplier, exchange, prior_dudt, &
        prior_dvdt, u_surface, v_surface, pbl_height, z0m, land_fraction, dx, dy, launch_height, &
        dudt, dvdt, dtdt, dqdt, heating, stress_x, stress_y, wave_dudt, wave_dvdt, block_dudt, &
        block_dvdt, form_dudt, form_dvdt, turbulent_dudt, turbulent_dvdt, wave_stress_x, &
        wave_stress_y, block_stress_x, block_stress_y, form_stress_x, form_stress_y, &
        turbulent_stress_x, turbulent_stress_y, wave_accel_u, wave_accel_v, block_rate, form_rate, &
        wave_stress, blocking_height, breaking_height, block_accel_u, block_accel_v, column_status, &
        exner_full, p_nominal_half, molecular_diffusivity, launch_multiplier, wave_heading_x, &
        wave_heading_y)
    type(foehn_settings), intent(in) :: settings
    integer(c_int), intent(in) :: level_order !< foehn_top_first or foehn_bottom_first
    real(wp), intent(in) :: dt !< (s)
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: layout !< foehn_column_fastest, or foehn_level_fastest
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target, optional :: p_half(:, :) !< (Pa), per interface
    real(wp), intent(in), target, optional :: p_full(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: z_half(:, :) !< (m), per interface
    real(wp), intent(in), target, optional :: z_full(:, :) !< (m), per layer
    real(wp), intent(in), target :: u(:, :) !< (m s-1), per layer
    real(wp), intent(in), target :: v(:, :) !< (m s-1), per layer
    real(wp), intent(in), target, optional :: t(:, :) !< (K), per layer
    real(wp), intent(in), target, optional :: q(:, :) !< (kg kg-1), per layer
    real(wp), intent(in), target, optional :: p_scalar(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: p_surface(:) !< (Pa), per column
    real(wp), intent(in), target, optional :: p_nominal(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: sso_stddev(:) !< (m), per column
    real(wp), intent(in), target, optional :: sso_slope(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_anisotropy(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_angle(:) !< (rad), per column
    real(wp), intent(in), target, optional :: sso_stddev_filtered(:) !< (m), per column
    real(wp), intent(in), target, optional :: sso_gxx(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_gyy(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_gxy(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_convexity(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_max(:) !< (m), per column
    real(wp), intent(in), target, optional :: orography(:) !< (m), per column
    real(wp), intent(in), target, optional :: sso_asymmetry(:, :) !< (1), for each of 4 axes
    real(wp), intent(in), target, optional :: sso_length(:, :) !< (1), for each of 4 axes
    real(wp), intent(in), target, optional :: sso_asymmetry_x(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_asymmetry_y(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_length_all(:, :) !< (1), for each of 180 axes
    real(wp), intent(in), target, optional :: grid_angle(:) !< (rad), per column
    real(wp), intent(in), target, optional :: wave_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: block_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: form_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: critical_height_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: stddev_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: exchange(:, :) !< (kg m-2 s-1), per interface
    real(wp), intent(in), target, optional :: prior_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(in), target, optional :: prior_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(in), target, optional :: u_surface(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: v_surface(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: pbl_height(:) !< (m), per column
    real(wp), intent(in), target, optional :: z0m(:) !< (m), per column
    real(wp), intent(in), target, optional :: land_fraction(:) !< (1), per column
    real(wp), intent(in), target, optional :: dx(:) !< (m), per column
    real(wp), intent(in), target, optional :: dy(:) !< (m), per column
    real(wp), intent(in), target, optional :: launch_height(:) !< (m), per column
    real(wp), intent(in), target, optional :: exner_full(:, :) !< (1), per layer
    real(wp), intent(in), target, optional :: p_nominal_half(:, :) !< (Pa), per interface
    real(wp), intent(in), target, optional :: molecular_diffusivity(:, :) !< (m2 s-1), per interface
    real(wp), intent(in), target, optional :: launch_multiplier(:) !< (1), per column
    real(wp), intent(inout), target, optional :: dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: dtdt(:, :) !< (K s-1), per layer
    real(wp), intent(inout), target, optional :: dqdt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(inout), target, optional :: heating(:, :) !< (W kg-1), per layer
    real(wp), intent(inout), target, optional :: stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: wave_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: wave_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: block_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: block_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: form_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: form_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: turbulent_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: turbulent_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: wave_stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: wave_stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: block_stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: block_stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: form_stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: form_stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: turbulent_stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: turbulent_stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: wave_accel_u(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: wave_accel_v(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: block_rate(:, :) !< (s-1), per layer
    real(wp), intent(inout), target, optional :: form_rate(:, :) !< (s-1), per layer
    real(wp), intent(inout), target, optional :: wave_stress(:, :) !< (Pa), per interface
    real(wp), intent(inout), target, optional :: blocking_height(:) !< (m), per column
    real(wp), intent(inout), target, optional :: breaking_height(:) !< (m), per column
    real(wp), intent(inout), target, optional :: block_accel_u(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: block_accel_v(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: wave_heading_x(:) !< (1), per column
    real(wp), intent(inout), target, optional :: wave_heading_y(:) !< (1), per column
    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column
    type(block_struct) :: block
    type(drag_inputs_struct), target :: inputs
    type(air_struct), target :: inputs_air
    type(terrain_struct), target :: inputs_terrain
    type(drag_multipliers_struct), target :: inputs_multipliers
    type(coupling_struct), target :: inputs_coupling
    type(ground_struct), target :: inputs_ground
    type(host_inputs_struct), target :: inputs_host
    type(drag_outputs_struct), target :: outputs
    type(tendencies_struct), target :: outputs_tendencies
    type(drag_parts_struct), target :: outputs_parts
    type(rates_struct), target :: outputs_rates

    inputs%struct_size = c_sizeof(inputs)
    inputs_air%struct_size = c_sizeof(inputs_air)
    inputs_air%p_half = profile(p_half, layout)
    inputs_air%p_full = profile(p_full, layout)
    inputs_air%z_half = profile(z_half, layout)
    inputs_air%z_full = profile(z_full, layout)
    inputs_air%u = profile(u, layout)
    inputs_air%v = profile(v, layout)
    inputs_air%t = profile(t, layout)
    inputs_air%q = profile(q, layout)
    inputs_air%p_scalar = profile(p_scalar, layout)
    inputs_air%p_surface = per_column(p_surface)
    inputs_air%p_nominal = profile(p_nominal, layout)
    inputs%air = c_loc(inputs_air)
    inputs_terrain%struct_size = c_sizeof(inputs_terrain)
    inputs_terrain%sso_stddev = per_column(sso_stddev)
    inputs_terrain%sso_slope = per_column(sso_slope)
    inputs_terrain%sso_anisotropy = per_column(sso_anisotropy)
    inputs_terrain%sso_angle = per_column(sso_angle)
    inputs_terrain%sso_stddev_filtered = per_column(sso_stddev_filtered)
    inputs_terrain%sso_gxx = per_column(sso_gxx)
    inputs_terrain%sso_gyy = per_column(sso_gyy)
    inputs_terrain%sso_gxy = per_column(sso_gxy)
    inputs_terrain%sso_convexity = per_column(sso_convexity)
    inputs_terrain%sso_max = per_column(sso_max)
    inputs_terrain%orography = per_column(orography)
    inputs_terrain%sso_asymmetry = profile(sso_asymmetry, layout)
    inputs_terrain%sso_length = profile(sso_length, layout)
    inputs_terrain%sso_asymmetry_x = per_column(sso_asymmetry_x)
    inputs_terrain%sso_asymmetry_y = per_column(sso_asymmetry_y)
    inputs_terrain%sso_length_all = profile(sso_length_all, layout)
    inputs_terrain%grid_angle = per_column(grid_angle)
    inputs%terrain = c_loc(inputs_terrain)
    inputs_multipliers%struct_size = c_sizeof(inputs_multipliers)
    inputs_multipliers%wave_multiplier = per_column(wave_multiplier)
    inputs_multipliers%block_multiplier = per_column(block_multiplier)
    inputs_multipliers%form_multiplier = per_column(form_multiplier)
    inputs_multipliers%critical_height_multiplier = per_column(critical_height_multiplier)
    inputs_multipliers%stddev_multiplier = per_column(stddev_multiplier)
    inputs%multipliers = c_loc(inputs_multipliers)
    inputs_coupling%struct_size = c_sizeof(inputs_coupling)
    inputs_coupling%exchange = profile(exchange, layout)
    inputs_coupling%prior_dudt = profile(prior_dudt, layout)
    inputs_coupling%prior_dvdt = profile(prior_dvdt, layout)
    inputs_coupling%u_surface = per_column(u_surface)
    inputs_coupling%v_surface = per_column(v_surface)
    inputs_coupling%pbl_height = per_column(pbl_height)
    inputs%coupling = c_loc(inputs_coupling)
    inputs_ground%struct_size = c_sizeof(inputs_ground)
    inputs_ground%z0m = per_column(z0m)
    inputs_ground%land_fraction = per_column(land_fraction)
    inputs_ground%dx = per_column(dx)
    inputs_ground%dy = per_column(dy)
    inputs_ground%launch_height = per_column(launch_height)
    inputs%ground = c_loc(inputs_ground)
    inputs_host%struct_size = c_sizeof(inputs_host)
    inputs_host%exner_full = profile(exner_full, layout)
    inputs_host%p_nominal_half = profile(p_nominal_half, layout)
    inputs_host%molecular_diffusivity = profile(molecular_diffusivity, layout)
    inputs_host%launch_multiplier = per_column(launch_multiplier)
    inputs%host = c_loc(inputs_host)
    outputs%struct_size = c_sizeof(outputs)
    outputs_tendencies%struct_size = c_sizeof(outputs_tendencies)
    outputs_tendencies%dudt = profile(dudt, layout)
    outputs_tendencies%dvdt = profile(dvdt, layout)
    outputs_tendencies%dtdt = profile(dtdt, layout)
    outputs_tendencies%dqdt = profile(dqdt, layout)
    outputs_tendencies%heating = profile(heating, layout)
    outputs_tendencies%stress_x = per_column(stress_x)
    outputs_tendencies%stress_y = per_column(stress_y)
    outputs%tendencies = c_loc(outputs_tendencies)
    outputs_parts%struct_size = c_sizeof(outputs_parts)
    outputs_parts%wave_dudt = profile(wave_dudt, layout)
    outputs_parts%wave_dvdt = profile(wave_dvdt, layout)
    outputs_parts%block_dudt = profile(block_dudt, layout)
    outputs_parts%block_dvdt = profile(block_dvdt, layout)
    outputs_parts%form_dudt = profile(form_dudt, layout)
    outputs_parts%form_dvdt = profile(form_dvdt, layout)
    outputs_parts%turbulent_dudt = profile(turbulent_dudt, layout)
    outputs_parts%turbulent_dvdt = profile(turbulent_dvdt, layout)
    outputs_parts%wave_stress_x = per_column(wave_stress_x)
    outputs_parts%wave_stress_y = per_column(wave_stress_y)
    outputs_parts%block_stress_x = per_column(block_stress_x)
    outputs_parts%block_stress_y = per_column(block_stress_y)
    outputs_parts%form_stress_x = per_column(form_stress_x)
    outputs_parts%form_stress_y = per_column(form_stress_y)
    outputs_parts%turbulent_stress_x = per_column(turbulent_stress_x)
    outputs_parts%turbulent_stress_y = per_column(turbulent_stress_y)
    outputs%parts = c_loc(outputs_parts)
    outputs_rates%struct_size = c_sizeof(outputs_rates)
    outputs_rates%wave_accel_u = profile(wave_accel_u, layout)
    outputs_rates%wave_accel_v = profile(wave_accel_v, layout)
    outputs_rates%block_rate = profile(block_rate, layout)
    outputs_rates%form_rate = profile(form_rate, layout)
    outputs_rates%wave_stress = profile(wave_stress, layout)
    outputs_rates%blocking_height = per_column(blocking_height)
    outputs_rates%breaking_height = per_column(breaking_height)
    outputs_rates%block_accel_u = profile(block_accel_u, layout)
    outputs_rates%block_accel_v = profile(block_accel_v, layout)
    outputs_rates%wave_heading_x = per_column(wave_heading_x)
    outputs_rates%wave_heading_y = per_column(wave_heading_y)
    outputs%rates = c_loc(outputs_rates)
    call describe_block(inputs_air%u, level_order, block, status, message, first_column, layout)
    call lend_statuses(block, status, message, column_status)
    if (status /= foehn_ok) return
    status = c_drag_step(settings%handle, block, real(dt, c_double), inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine drag_step

  !> The diffusion of heat and tracers by breaking waves, over a step of `dt` (s).
  subroutine wave_mixing(settings, level_order, dt, status, message, u, v, t, p_half, p_full, &
        z_full, wave_dudt, wave_dvdt, layout, first_column, tracers, wave_diffusivity, &
        mixing_heating, tracer_tendencies, column_status)
    type(foehn_settings), intent(in) :: settings
    integer(c_int), intent(in) :: level_order !< foehn_top_first or foehn_bottom_first
    real(wp), intent(in) :: dt !< (s)
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: layout !< foehn_column_fastest, or foehn_level_fastest
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target :: p_half(:, :) !< (Pa), per interface
    real(wp), intent(in), target :: p_full(:, :) !< (Pa), per layer
    real(wp), intent(in), target :: z_full(:, :) !< (m), per layer
    real(wp), intent(in), target :: u(:, :) !< (m s-1), per layer
    real(wp), intent(in), target :: v(:, :) !< (m s-1), per layer
    real(wp), intent(in), target :: t(:, :) !< (K), per layer
    real(wp), intent(in), target :: wave_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(in), target :: wave_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(in), target, optional :: tracers(:, :, :) !< (1), per layer and tracer
    real(wp), intent(inout), target, optional :: wave_diffusivity(:, :) !< (m2 s-1), per interface
    real(wp), intent(inout), target, optional :: mixing_heating(:, :) !< (W kg-1), per layer
    real(wp), intent(inout), target, optional :: tracer_tendencies(:, :, :) !< (s-1), per layer and tracer
    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column
    type(block_struct) :: block
    type(mixing_inputs_struct), target :: inputs
    type(air_struct), target :: inputs_air
    type(breaking_struct), target :: inputs_waves
    type(tracers_struct), target :: inputs_tracers
    type(mixing_outputs_struct), target :: outputs
    type(mixing_struct), target :: outputs_mixing
    type(tracer_tendencies_struct), target :: outputs_tracers

    inputs%struct_size = c_sizeof(inputs)
    inputs_air%struct_size = c_sizeof(inputs_air)
    inputs_air%p_half = profile(p_half, layout)
    inputs_air%p_full = profile(p_full, layout)
    inputs_air%z_full = profile(z_full, layout)
    inputs_air%u = profile(u, layout)
    inputs_air%v = profile(v, layout)
    inputs_air%t = profile(t, layout)
    inputs%air = c_loc(inputs_air)
    inputs_waves%struct_size = c_sizeof(inputs_waves)
    inputs_waves%wave_dudt = profile(wave_dudt, layout)
    inputs_waves%wave_dvdt = profile(wave_dvdt, layout)
    inputs%waves = c_loc(inputs_waves)
    inputs_tracers%struct_size = c_sizeof(inputs_tracers)
    inputs_tracers%tracers = stack(tracers, layout)
    inputs%tracers = c_loc(inputs_tracers)
    outputs%struct_size = c_sizeof(outputs)
    outputs_mixing%struct_size = c_sizeof(outputs_mixing)
    outputs_mixing%wave_diffusivity = profile(wave_diffusivity, layout)
    outputs_mixing%mixing_heating = profile(mixing_heating, layout)
    outputs%mixing = c_loc(outputs_mixing)
    outputs_tracers%struct_size = c_sizeof(outputs_tracers)
    outputs_tracers%tracer_tendencies = stack(tracer_tendencies, layout)
    outputs%tracers = c_loc(outputs_tracers)
    call describe_block(inputs_air%u, level_order, block, status, message, first_column, layout)
    call lend_statuses(block, status, message, column_status)
    if (status /= foehn_ok) return
    block%tracers = inputs_tracers%tracers%tracers
    status = c_wave_mixing(settings%handle, block, real(dt, c_double), inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine wave_mixing

  !> Fluxes, transfer velocities and screen values over land and open water. Only the warm layer reads
  !> `dt` (s).
  subroutine surface_layer(settings, dt, status, message, u, v, first_column, t, q, z_full, p_full, &
        z_scalar, p_scalar, p_surface, t_potential, t_surface, q_surface, z0m, z0h, z0m_vegetation, &
        land_fraction, latitude, coriolis, least_obukhov_length, t_water, lake_fraction, &
        water_albedo, sw_down, lw_down, prescribed_flux_theta, prescribed_sensible_heat, &
        prescribed_flux_q, prescribed_latent_heat, prescribed_ustar, c_m_multiplier, &
        c_h_multiplier, water_ustar, warm_layer, cool_skin, skin_depth, ustar, c_m, c_h, &
        inv_obukhov, flux_theta, flux_q, sensible_heat, latent_heat, surface_layer_depth, t_2m, &
        q_2m, u_2m, v_2m, u_10m, v_10m, stress_x, stress_y, c_h_t_surface, c_h_q_surface, t_skin, &
        q_skin, t_radiative, z0m_effective, z0h_effective, wind_effective, t_2m_land, q_2m_land, &
        u_10m_land, v_10m_land, unsolved, column_status)
    type(foehn_settings), intent(in) :: settings
    real(wp), intent(in) :: dt !< (s)
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target :: u(:) !< (m s-1), per column
    real(wp), intent(in), target :: v(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: t(:) !< (K), per column
    real(wp), intent(in), target, optional :: q(:) !< (kg kg-1), per column
    real(wp), intent(in), target, optional :: z_full(:) !< (m), per column
    real(wp), intent(in), target, optional :: p_full(:) !< (Pa), per column
    real(wp), intent(in), target, optional :: z_scalar(:) !< (m), per column
    real(wp), intent(in), target, optional :: p_scalar(:) !< (Pa), per column
    real(wp), intent(in), target, optional :: p_surface(:) !< (Pa), per column
    real(wp), intent(in), target, optional :: t_potential(:) !< (K), per column
    real(wp), intent(in), target, optional :: t_surface(:) !< (K), per column
    real(wp), intent(in), target, optional :: q_surface(:) !< (kg kg-1), per column
    real(wp), intent(in), target, optional :: z0m(:) !< (m), per column
    real(wp), intent(in), target, optional :: z0h(:) !< (m), per column
    real(wp), intent(in), target, optional :: z0m_vegetation(:) !< (m), per column
    real(wp), intent(in), target, optional :: land_fraction(:) !< (1), per column
    real(wp), intent(in), target, optional :: latitude(:) !< (rad), per column
    real(wp), intent(in), target, optional :: coriolis(:) !< (s-1), per column
    real(wp), intent(in), target, optional :: least_obukhov_length(:) !< (m), per column
    real(wp), intent(in), target, optional :: t_water(:) !< (K), per column
    real(wp), intent(in), target, optional :: lake_fraction(:) !< (1), per column
    real(wp), intent(in), target, optional :: water_albedo(:) !< (1), per column
    real(wp), intent(in), target, optional :: sw_down(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: lw_down(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: prescribed_flux_theta(:) !< (K m s-1), per column
    real(wp), intent(in), target, optional :: prescribed_sensible_heat(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: prescribed_flux_q(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: prescribed_latent_heat(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: prescribed_ustar(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: c_m_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: c_h_multiplier(:) !< (1), per column
    real(wp), intent(inout), target, optional :: water_ustar(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: warm_layer(:) !< (K), per column
    real(wp), intent(inout), target, optional :: cool_skin(:) !< (K), per column
    real(wp), intent(inout), target, optional :: skin_depth(:) !< (m), per column
    real(wp), intent(inout), target, optional :: ustar(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: c_m(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: c_h(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: inv_obukhov(:) !< (m-1), per column
    real(wp), intent(inout), target, optional :: flux_theta(:) !< (K m s-1), per column
    real(wp), intent(inout), target, optional :: flux_q(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: sensible_heat(:) !< (W m-2), per column
    real(wp), intent(inout), target, optional :: latent_heat(:) !< (W m-2), per column
    real(wp), intent(inout), target, optional :: surface_layer_depth(:) !< (m), per column
    real(wp), intent(inout), target, optional :: t_2m(:) !< (K), per column
    real(wp), intent(inout), target, optional :: q_2m(:) !< (kg kg-1), per column
    real(wp), intent(inout), target, optional :: u_2m(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: v_2m(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: u_10m(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: v_10m(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: c_h_t_surface(:) !< (K m s-1), per column
    real(wp), intent(inout), target, optional :: c_h_q_surface(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: t_skin(:) !< (K), per column
    real(wp), intent(inout), target, optional :: q_skin(:) !< (kg kg-1), per column
    real(wp), intent(inout), target, optional :: t_radiative(:) !< (K), per column
    real(wp), intent(inout), target, optional :: z0m_effective(:) !< (m), per column
    real(wp), intent(inout), target, optional :: z0h_effective(:) !< (m), per column
    real(wp), intent(inout), target, optional :: wind_effective(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: t_2m_land(:) !< (K), per column
    real(wp), intent(inout), target, optional :: q_2m_land(:) !< (kg kg-1), per column
    real(wp), intent(inout), target, optional :: u_10m_land(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: v_10m_land(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: unsolved(:) !< (1), per column
    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column
    type(block_struct) :: block
    type(surface_inputs_struct), target :: inputs
    type(lowest_level_struct), target :: inputs_air
    type(ground_struct), target :: inputs_ground
    type(water_struct), target :: inputs_water
    type(prescribed_struct), target :: inputs_prescribed
    type(surface_multipliers_struct), target :: inputs_multipliers
    type(surface_outputs_struct), target :: outputs
    type(water_state_struct), target :: outputs_water_state
    type(fluxes_struct), target :: outputs_fluxes
    type(surface_stress_struct), target :: outputs_stress
    type(surface_details_struct), target :: outputs_details

    inputs%struct_size = c_sizeof(inputs)
    inputs_air%struct_size = c_sizeof(inputs_air)
    inputs_air%u = per_column(u)
    inputs_air%v = per_column(v)
    inputs_air%t = per_column(t)
    inputs_air%q = per_column(q)
    inputs_air%z_full = per_column(z_full)
    inputs_air%p_full = per_column(p_full)
    inputs_air%z_scalar = per_column(z_scalar)
    inputs_air%p_scalar = per_column(p_scalar)
    inputs_air%p_surface = per_column(p_surface)
    inputs_air%t_potential = per_column(t_potential)
    inputs%air = c_loc(inputs_air)
    inputs_ground%struct_size = c_sizeof(inputs_ground)
    inputs_ground%t_surface = per_column(t_surface)
    inputs_ground%q_surface = per_column(q_surface)
    inputs_ground%z0m = per_column(z0m)
    inputs_ground%z0h = per_column(z0h)
    inputs_ground%z0m_vegetation = per_column(z0m_vegetation)
    inputs_ground%land_fraction = per_column(land_fraction)
    inputs_ground%latitude = per_column(latitude)
    inputs_ground%coriolis = per_column(coriolis)
    inputs_ground%least_obukhov_length = per_column(least_obukhov_length)
    inputs%ground = c_loc(inputs_ground)
    inputs_water%struct_size = c_sizeof(inputs_water)
    inputs_water%t_water = per_column(t_water)
    inputs_water%lake_fraction = per_column(lake_fraction)
    inputs_water%water_albedo = per_column(water_albedo)
    inputs_water%sw_down = per_column(sw_down)
    inputs_water%lw_down = per_column(lw_down)
    inputs%water = c_loc(inputs_water)
    inputs_prescribed%struct_size = c_sizeof(inputs_prescribed)
    inputs_prescribed%prescribed_flux_theta = per_column(prescribed_flux_theta)
    inputs_prescribed%prescribed_sensible_heat = per_column(prescribed_sensible_heat)
    inputs_prescribed%prescribed_flux_q = per_column(prescribed_flux_q)
    inputs_prescribed%prescribed_latent_heat = per_column(prescribed_latent_heat)
    inputs_prescribed%prescribed_ustar = per_column(prescribed_ustar)
    inputs%prescribed = c_loc(inputs_prescribed)
    inputs_multipliers%struct_size = c_sizeof(inputs_multipliers)
    inputs_multipliers%c_m_multiplier = per_column(c_m_multiplier)
    inputs_multipliers%c_h_multiplier = per_column(c_h_multiplier)
    inputs%multipliers = c_loc(inputs_multipliers)
    outputs%struct_size = c_sizeof(outputs)
    outputs_water_state%struct_size = c_sizeof(outputs_water_state)
    outputs_water_state%water_ustar = per_column(water_ustar)
    outputs_water_state%warm_layer = per_column(warm_layer)
    outputs_water_state%cool_skin = per_column(cool_skin)
    outputs_water_state%skin_depth = per_column(skin_depth)
    outputs%water_state = c_loc(outputs_water_state)
    outputs_fluxes%struct_size = c_sizeof(outputs_fluxes)
    outputs_fluxes%ustar = per_column(ustar)
    outputs_fluxes%c_m = per_column(c_m)
    outputs_fluxes%c_h = per_column(c_h)
    outputs_fluxes%inv_obukhov = per_column(inv_obukhov)
    outputs_fluxes%flux_theta = per_column(flux_theta)
    outputs_fluxes%flux_q = per_column(flux_q)
    outputs_fluxes%sensible_heat = per_column(sensible_heat)
    outputs_fluxes%latent_heat = per_column(latent_heat)
    outputs_fluxes%surface_layer_depth = per_column(surface_layer_depth)
    outputs_fluxes%t_2m = per_column(t_2m)
    outputs_fluxes%q_2m = per_column(q_2m)
    outputs_fluxes%u_2m = per_column(u_2m)
    outputs_fluxes%v_2m = per_column(v_2m)
    outputs_fluxes%u_10m = per_column(u_10m)
    outputs_fluxes%v_10m = per_column(v_10m)
    outputs%fluxes = c_loc(outputs_fluxes)
    outputs_stress%struct_size = c_sizeof(outputs_stress)
    outputs_stress%stress_x = per_column(stress_x)
    outputs_stress%stress_y = per_column(stress_y)
    outputs%stress = c_loc(outputs_stress)
    outputs_details%struct_size = c_sizeof(outputs_details)
    outputs_details%c_h_t_surface = per_column(c_h_t_surface)
    outputs_details%c_h_q_surface = per_column(c_h_q_surface)
    outputs_details%t_skin = per_column(t_skin)
    outputs_details%q_skin = per_column(q_skin)
    outputs_details%t_radiative = per_column(t_radiative)
    outputs_details%z0m_effective = per_column(z0m_effective)
    outputs_details%z0h_effective = per_column(z0h_effective)
    outputs_details%wind_effective = per_column(wind_effective)
    outputs_details%t_2m_land = per_column(t_2m_land)
    outputs_details%q_2m_land = per_column(q_2m_land)
    outputs_details%u_10m_land = per_column(u_10m_land)
    outputs_details%v_10m_land = per_column(v_10m_land)
    outputs_details%unsolved = per_column(unsolved)
    outputs%details = c_loc(outputs_details)
    call describe_block(inputs_air%u, foehn_top_first, block, status, message, first_column)
    call lend_statuses(block, status, message, column_status)
    if (status /= foehn_ok) return
    status = c_surface_layer(settings%handle, block, real(dt, c_double), inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine surface_layer

  !> Averages one quantity over the tiles of each grid cell.
  subroutine tile_means(settings, status, message, tile_fraction, tile_value, layout, first_column, &
        mean, radiative_mean, roughness_mean, station_mean, column_status)
    type(foehn_settings), intent(in) :: settings
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: layout !< foehn_column_fastest, or foehn_level_fastest
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target :: tile_fraction(:, :) !< (1), per tile
    real(wp), intent(in), target :: tile_value(:, :) !< (1), per tile
    real(wp), intent(inout), target, optional :: mean(:) !< (1), per column
    real(wp), intent(inout), target, optional :: radiative_mean(:) !< (1), per column
    real(wp), intent(inout), target, optional :: roughness_mean(:) !< (1), per column
    real(wp), intent(inout), target, optional :: station_mean(:) !< (1), per column
    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column
    type(block_struct) :: block
    type(tiles_struct), target :: inputs
    type(means_struct), target :: outputs

    inputs%struct_size = c_sizeof(inputs)
    inputs%tile_fraction = profile(tile_fraction, layout)
    inputs%tile_value = profile(tile_value, layout)
    outputs%struct_size = c_sizeof(outputs)
    outputs%mean = per_column(mean)
    outputs%radiative_mean = per_column(radiative_mean)
    outputs%roughness_mean = per_column(roughness_mean)
    outputs%station_mean = per_column(station_mean)
    call describe_block(inputs%tile_fraction, foehn_top_first, block, status, message, first_column, layout)
    call lend_statuses(block, status, message, column_status)
    if (status /= foehn_ok) return
    status = c_tile_means(settings%handle, block, inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine tile_means

  !> One step of `dt` (s) of the boundary layer, driven by given surface fluxes. A state of zeros starts
  !> it cold.
  subroutine turbulence_step(settings, level_order, dt, status, message, u, v, layout, &
        first_column, p_half, p_full, z_half, z_full, t, q, z_scalar, p_scalar, p_surface, &
        p_nominal, t_surface, q_surface, z0m, land_fraction, dx, dy, launch_height, ustar, c_m, &
        c_h, inv_obukhov, flux_theta, flux_q, sensible_heat, surface_layer_depth, t_2m, q_2m, u_2m, &
        v_2m, prescribed_flux_theta, prescribed_sensible_heat, prescribed_flux_q, &
        prescribed_latent_heat, prior_dudt, prior_dvdt, prior_dtdt, prior_dqdt, &
        counter_gradient_theta, counter_gradient_q, nonlocal_flux_theta, nonlocal_flux_q, tracers, &
        tracer_flux, length_multiplier, tke_diffusion_multiplier, tke, mixing_length, regime, qc, &
        flux_factor, pbl_height, parcel_top, dudt, dvdt, dtdt, dqdt, heating, stress_x, stress_y, &
        k_m, k_h, dissipation_length, richardson, cloud_fraction, ice_fraction, dqcdt, wstar, &
        applied_sensible_heat, evaporation, tracer_tendencies, column_status, applied_tracer_flux)
    type(foehn_settings), intent(in) :: settings
    integer(c_int), intent(in) :: level_order !< foehn_top_first or foehn_bottom_first
    real(wp), intent(in) :: dt !< (s)
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: layout !< foehn_column_fastest, or foehn_level_fastest
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target, optional :: p_half(:, :) !< (Pa), per interface
    real(wp), intent(in), target, optional :: p_full(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: z_half(:, :) !< (m), per interface
    real(wp), intent(in), target, optional :: z_full(:, :) !< (m), per layer
    real(wp), intent(in), target :: u(:, :) !< (m s-1), per layer
    real(wp), intent(in), target :: v(:, :) !< (m s-1), per layer
    real(wp), intent(in), target, optional :: t(:, :) !< (K), per layer
    real(wp), intent(in), target, optional :: q(:, :) !< (kg kg-1), per layer
    real(wp), intent(in), target, optional :: z_scalar(:, :) !< (m), per layer
    real(wp), intent(in), target, optional :: p_scalar(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: p_surface(:) !< (Pa), per column
    real(wp), intent(in), target, optional :: p_nominal(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: t_surface(:) !< (K), per column
    real(wp), intent(in), target, optional :: q_surface(:) !< (kg kg-1), per column
    real(wp), intent(in), target, optional :: z0m(:) !< (m), per column
    real(wp), intent(in), target, optional :: land_fraction(:) !< (1), per column
    real(wp), intent(in), target, optional :: dx(:) !< (m), per column
    real(wp), intent(in), target, optional :: dy(:) !< (m), per column
    real(wp), intent(in), target, optional :: launch_height(:) !< (m), per column
    real(wp), intent(in), target, optional :: ustar(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: c_m(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: c_h(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: inv_obukhov(:) !< (m-1), per column
    real(wp), intent(in), target, optional :: flux_theta(:) !< (K m s-1), per column
    real(wp), intent(in), target, optional :: flux_q(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: sensible_heat(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: surface_layer_depth(:) !< (m), per column
    real(wp), intent(in), target, optional :: t_2m(:) !< (K), per column
    real(wp), intent(in), target, optional :: q_2m(:) !< (kg kg-1), per column
    real(wp), intent(in), target, optional :: u_2m(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: v_2m(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: prescribed_flux_theta(:) !< (K m s-1), per column
    real(wp), intent(in), target, optional :: prescribed_sensible_heat(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: prescribed_flux_q(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: prescribed_latent_heat(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: prior_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(in), target, optional :: prior_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(in), target, optional :: prior_dtdt(:, :) !< (K s-1), per layer
    real(wp), intent(in), target, optional :: prior_dqdt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(in), target, optional :: counter_gradient_theta(:, :) !< (K m-1), per base
    real(wp), intent(in), target, optional :: counter_gradient_q(:, :) !< (m-1), per base
    real(wp), intent(in), target, optional :: nonlocal_flux_theta(:, :) !< (K m s-1), per base
    real(wp), intent(in), target, optional :: nonlocal_flux_q(:, :) !< (m s-1), per base
    real(wp), intent(in), target, optional :: tracers(:, :, :) !< (1), per layer and tracer
    real(wp), intent(in), target, optional :: tracer_flux(:, :) !< (kg m-2 s-1), per tracer
    real(wp), intent(in), target, optional :: length_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: tke_diffusion_multiplier(:) !< (1), per column
    real(wp), intent(inout), target, optional :: tke(:, :) !< (m2 s-2), per base
    real(wp), intent(inout), target, optional :: mixing_length(:, :) !< (m), per base
    real(wp), intent(inout), target, optional :: regime(:, :) !< (1), per base
    real(wp), intent(inout), target, optional :: qc(:, :) !< (kg kg-1), per layer
    real(wp), intent(inout), target, optional :: flux_factor(:, :) !< (1), per layer
    real(wp), intent(inout), target, optional :: pbl_height(:) !< (m), per column
    real(wp), intent(inout), target, optional :: parcel_top(:) !< (m), per column
    real(wp), intent(inout), target, optional :: dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: dtdt(:, :) !< (K s-1), per layer
    real(wp), intent(inout), target, optional :: dqdt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(inout), target, optional :: heating(:, :) !< (W kg-1), per layer
    real(wp), intent(inout), target, optional :: stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: k_m(:, :) !< (m2 s-1), per base
    real(wp), intent(inout), target, optional :: k_h(:, :) !< (m2 s-1), per base
    real(wp), intent(inout), target, optional :: dissipation_length(:, :) !< (m), per base
    real(wp), intent(inout), target, optional :: richardson(:, :) !< (1), per base
    real(wp), intent(inout), target, optional :: cloud_fraction(:, :) !< (1), per layer
    real(wp), intent(inout), target, optional :: ice_fraction(:, :) !< (1), per layer
    real(wp), intent(inout), target, optional :: dqcdt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(inout), target, optional :: wstar(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: applied_sensible_heat(:) !< (W m-2), per column
    real(wp), intent(inout), target, optional :: evaporation(:) !< (kg m-2 s-1), per column
    real(wp), intent(inout), target, optional :: tracer_tendencies(:, :, :) !< (s-1), per layer and tracer
    real(wp), intent(inout), target, optional :: applied_tracer_flux(:, :) !< (kg m-2 s-1), per tracer
    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column
    type(block_struct) :: block
    type(turbulence_inputs_struct), target :: inputs
    type(air_struct), target :: inputs_air
    type(ground_struct), target :: inputs_ground
    type(given_fluxes_struct), target :: inputs_fluxes
    type(prescribed_struct), target :: inputs_prescribed
    type(forcing_struct), target :: inputs_forcing
    type(tracers_struct), target :: inputs_tracers
    type(turbulence_multipliers_struct), target :: inputs_multipliers
    type(turbulence_outputs_struct), target :: outputs
    type(turbulence_state_struct), target :: outputs_state
    type(tendencies_struct), target :: outputs_tendencies
    type(turbulence_details_struct), target :: outputs_details
    type(tracer_tendencies_struct), target :: outputs_tracers

    inputs%struct_size = c_sizeof(inputs)
    inputs_air%struct_size = c_sizeof(inputs_air)
    inputs_air%p_half = profile(p_half, layout)
    inputs_air%p_full = profile(p_full, layout)
    inputs_air%z_half = profile(z_half, layout)
    inputs_air%z_full = profile(z_full, layout)
    inputs_air%u = profile(u, layout)
    inputs_air%v = profile(v, layout)
    inputs_air%t = profile(t, layout)
    inputs_air%q = profile(q, layout)
    inputs_air%z_scalar = profile(z_scalar, layout)
    inputs_air%p_scalar = profile(p_scalar, layout)
    inputs_air%p_surface = per_column(p_surface)
    inputs_air%p_nominal = profile(p_nominal, layout)
    inputs%air = c_loc(inputs_air)
    inputs_ground%struct_size = c_sizeof(inputs_ground)
    inputs_ground%t_surface = per_column(t_surface)
    inputs_ground%q_surface = per_column(q_surface)
    inputs_ground%z0m = per_column(z0m)
    inputs_ground%land_fraction = per_column(land_fraction)
    inputs_ground%dx = per_column(dx)
    inputs_ground%dy = per_column(dy)
    inputs_ground%launch_height = per_column(launch_height)
    inputs%ground = c_loc(inputs_ground)
    inputs_fluxes%struct_size = c_sizeof(inputs_fluxes)
    inputs_fluxes%ustar = per_column(ustar)
    inputs_fluxes%c_m = per_column(c_m)
    inputs_fluxes%c_h = per_column(c_h)
    inputs_fluxes%inv_obukhov = per_column(inv_obukhov)
    inputs_fluxes%flux_theta = per_column(flux_theta)
    inputs_fluxes%flux_q = per_column(flux_q)
    inputs_fluxes%sensible_heat = per_column(sensible_heat)
    inputs_fluxes%surface_layer_depth = per_column(surface_layer_depth)
    inputs_fluxes%t_2m = per_column(t_2m)
    inputs_fluxes%q_2m = per_column(q_2m)
    inputs_fluxes%u_2m = per_column(u_2m)
    inputs_fluxes%v_2m = per_column(v_2m)
    inputs%fluxes = c_loc(inputs_fluxes)
    inputs_prescribed%struct_size = c_sizeof(inputs_prescribed)
    inputs_prescribed%prescribed_flux_theta = per_column(prescribed_flux_theta)
    inputs_prescribed%prescribed_sensible_heat = per_column(prescribed_sensible_heat)
    inputs_prescribed%prescribed_flux_q = per_column(prescribed_flux_q)
    inputs_prescribed%prescribed_latent_heat = per_column(prescribed_latent_heat)
    inputs%prescribed = c_loc(inputs_prescribed)
    inputs_forcing%struct_size = c_sizeof(inputs_forcing)
    inputs_forcing%prior_dudt = profile(prior_dudt, layout)
    inputs_forcing%prior_dvdt = profile(prior_dvdt, layout)
    inputs_forcing%prior_dtdt = profile(prior_dtdt, layout)
    inputs_forcing%prior_dqdt = profile(prior_dqdt, layout)
    inputs_forcing%counter_gradient_theta = profile(counter_gradient_theta, layout)
    inputs_forcing%counter_gradient_q = profile(counter_gradient_q, layout)
    inputs_forcing%nonlocal_flux_theta = profile(nonlocal_flux_theta, layout)
    inputs_forcing%nonlocal_flux_q = profile(nonlocal_flux_q, layout)
    inputs%forcing = c_loc(inputs_forcing)
    inputs_tracers%struct_size = c_sizeof(inputs_tracers)
    inputs_tracers%tracers = stack(tracers, layout)
    inputs_tracers%tracer_flux = profile(tracer_flux, layout)
    inputs%tracers = c_loc(inputs_tracers)
    inputs_multipliers%struct_size = c_sizeof(inputs_multipliers)
    inputs_multipliers%length_multiplier = per_column(length_multiplier)
    inputs_multipliers%tke_diffusion_multiplier = per_column(tke_diffusion_multiplier)
    inputs%multipliers = c_loc(inputs_multipliers)
    outputs%struct_size = c_sizeof(outputs)
    outputs_state%struct_size = c_sizeof(outputs_state)
    outputs_state%tke = profile(tke, layout)
    outputs_state%mixing_length = profile(mixing_length, layout)
    outputs_state%regime = profile(regime, layout)
    outputs_state%qc = profile(qc, layout)
    outputs_state%flux_factor = profile(flux_factor, layout)
    outputs_state%pbl_height = per_column(pbl_height)
    outputs_state%parcel_top = per_column(parcel_top)
    outputs%state = c_loc(outputs_state)
    outputs_tendencies%struct_size = c_sizeof(outputs_tendencies)
    outputs_tendencies%dudt = profile(dudt, layout)
    outputs_tendencies%dvdt = profile(dvdt, layout)
    outputs_tendencies%dtdt = profile(dtdt, layout)
    outputs_tendencies%dqdt = profile(dqdt, layout)
    outputs_tendencies%heating = profile(heating, layout)
    outputs_tendencies%stress_x = per_column(stress_x)
    outputs_tendencies%stress_y = per_column(stress_y)
    outputs%tendencies = c_loc(outputs_tendencies)
    outputs_details%struct_size = c_sizeof(outputs_details)
    outputs_details%k_m = profile(k_m, layout)
    outputs_details%k_h = profile(k_h, layout)
    outputs_details%dissipation_length = profile(dissipation_length, layout)
    outputs_details%richardson = profile(richardson, layout)
    outputs_details%cloud_fraction = profile(cloud_fraction, layout)
    outputs_details%ice_fraction = profile(ice_fraction, layout)
    outputs_details%dqcdt = profile(dqcdt, layout)
    outputs_details%wstar = per_column(wstar)
    outputs_details%applied_sensible_heat = per_column(applied_sensible_heat)
    outputs_details%evaporation = per_column(evaporation)
    outputs%details = c_loc(outputs_details)
    outputs_tracers%struct_size = c_sizeof(outputs_tracers)
    outputs_tracers%tracer_tendencies = stack(tracer_tendencies, layout)
    outputs_tracers%applied_tracer_flux = profile(applied_tracer_flux, layout)
    outputs%tracers = c_loc(outputs_tracers)
    call describe_block(inputs_air%u, level_order, block, status, message, first_column, layout)
    call lend_statuses(block, status, message, column_status)
    if (status /= foehn_ok) return
    block%tracers = inputs_tracers%tracers%tracers
    status = c_turbulence_step(settings%handle, block, real(dt, c_double), inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine turbulence_step

  !> One step of `dt` (s) of the surface layer, turbulence and the three drags, with one implicit solve
  !> for the wind. A state of zeros starts it cold.
  subroutine coupled_step(settings, level_order, dt, status, message, u, v, layout, first_column, &
        p_half, p_full, z_half, z_full, t, q, z_scalar, p_scalar, p_surface, p_nominal, t_surface, &
        q_surface, z0m, z0h, z0m_vegetation, land_fraction, latitude, coriolis, &
        least_obukhov_length, dx, dy, launch_height, t_water, lake_fraction, water_albedo, sw_down, &
        lw_down, prescribed_flux_theta, prescribed_sensible_heat, prescribed_flux_q, &
        prescribed_latent_heat, prescribed_ustar, sso_stddev, sso_slope, sso_anisotropy, sso_angle, &
        sso_stddev_filtered, sso_gxx, sso_gyy, sso_gxy, sso_convexity, sso_max, orography, &
        sso_asymmetry, sso_length, sso_asymmetry_x, sso_asymmetry_y, sso_length_all, grid_angle, &
        prior_dudt, prior_dvdt, prior_dtdt, prior_dqdt, counter_gradient_theta, counter_gradient_q, &
        nonlocal_flux_theta, nonlocal_flux_q, tracers, tracer_flux, c_m_multiplier, c_h_multiplier, &
        length_multiplier, tke_diffusion_multiplier, wave_multiplier, block_multiplier, &
        form_multiplier, critical_height_multiplier, stddev_multiplier, tke, mixing_length, regime, &
        qc, flux_factor, pbl_height, parcel_top, water_ustar, warm_layer, cool_skin, skin_depth, &
        dudt, dvdt, dtdt, dqdt, heating, stress_x, stress_y, tracer_tendencies, ustar, c_m, c_h, &
        inv_obukhov, flux_theta, flux_q, sensible_heat, latent_heat, surface_layer_depth, t_2m, &
        q_2m, u_2m, v_2m, u_10m, v_10m, c_h_t_surface, c_h_q_surface, t_skin, q_skin, t_radiative, &
        z0m_effective, z0h_effective, wind_effective, t_2m_land, q_2m_land, u_10m_land, v_10m_land, &
        unsolved, k_m, k_h, dissipation_length, richardson, cloud_fraction, ice_fraction, dqcdt, &
        wstar, applied_sensible_heat, evaporation, wave_dudt, wave_dvdt, block_dudt, block_dvdt, &
        form_dudt, form_dvdt, turbulent_dudt, turbulent_dvdt, wave_stress_x, wave_stress_y, &
        block_stress_x, block_stress_y, form_stress_x, form_stress_y, turbulent_stress_x, &
        turbulent_stress_y, wave_accel_u, wave_accel_v, block_rate, form_rate, wave_stress, &
        blocking_height, breaking_height, block_accel_u, block_accel_v, column_status, &
        wave_heading_x, wave_heading_y, applied_tracer_flux)
    type(foehn_settings), intent(in) :: settings
    integer(c_int), intent(in) :: level_order !< foehn_top_first or foehn_bottom_first
    real(wp), intent(in) :: dt !< (s)
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: layout !< foehn_column_fastest, or foehn_level_fastest
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target, optional :: p_half(:, :) !< (Pa), per interface
    real(wp), intent(in), target, optional :: p_full(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: z_half(:, :) !< (m), per interface
    real(wp), intent(in), target, optional :: z_full(:, :) !< (m), per layer
    real(wp), intent(in), target :: u(:, :) !< (m s-1), per layer
    real(wp), intent(in), target :: v(:, :) !< (m s-1), per layer
    real(wp), intent(in), target, optional :: t(:, :) !< (K), per layer
    real(wp), intent(in), target, optional :: q(:, :) !< (kg kg-1), per layer
    real(wp), intent(in), target, optional :: z_scalar(:, :) !< (m), per layer
    real(wp), intent(in), target, optional :: p_scalar(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: p_surface(:) !< (Pa), per column
    real(wp), intent(in), target, optional :: p_nominal(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: t_surface(:) !< (K), per column
    real(wp), intent(in), target, optional :: q_surface(:) !< (kg kg-1), per column
    real(wp), intent(in), target, optional :: z0m(:) !< (m), per column
    real(wp), intent(in), target, optional :: z0h(:) !< (m), per column
    real(wp), intent(in), target, optional :: z0m_vegetation(:) !< (m), per column
    real(wp), intent(in), target, optional :: land_fraction(:) !< (1), per column
    real(wp), intent(in), target, optional :: latitude(:) !< (rad), per column
    real(wp), intent(in), target, optional :: coriolis(:) !< (s-1), per column
    real(wp), intent(in), target, optional :: least_obukhov_length(:) !< (m), per column
    real(wp), intent(in), target, optional :: dx(:) !< (m), per column
    real(wp), intent(in), target, optional :: dy(:) !< (m), per column
    real(wp), intent(in), target, optional :: launch_height(:) !< (m), per column
    real(wp), intent(in), target, optional :: t_water(:) !< (K), per column
    real(wp), intent(in), target, optional :: lake_fraction(:) !< (1), per column
    real(wp), intent(in), target, optional :: water_albedo(:) !< (1), per column
    real(wp), intent(in), target, optional :: sw_down(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: lw_down(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: prescribed_flux_theta(:) !< (K m s-1), per column
    real(wp), intent(in), target, optional :: prescribed_sensible_heat(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: prescribed_flux_q(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: prescribed_latent_heat(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: prescribed_ustar(:) !< (m s-1), per column
    real(wp), intent(in), target, optional :: sso_stddev(:) !< (m), per column
    real(wp), intent(in), target, optional :: sso_slope(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_anisotropy(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_angle(:) !< (rad), per column
    real(wp), intent(in), target, optional :: sso_stddev_filtered(:) !< (m), per column
    real(wp), intent(in), target, optional :: sso_gxx(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_gyy(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_gxy(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_convexity(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_max(:) !< (m), per column
    real(wp), intent(in), target, optional :: orography(:) !< (m), per column
    real(wp), intent(in), target, optional :: sso_asymmetry(:, :) !< (1), for each of 4 axes
    real(wp), intent(in), target, optional :: sso_length(:, :) !< (1), for each of 4 axes
    real(wp), intent(in), target, optional :: sso_asymmetry_x(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_asymmetry_y(:) !< (1), per column
    real(wp), intent(in), target, optional :: sso_length_all(:, :) !< (1), for each of 180 axes
    real(wp), intent(in), target, optional :: grid_angle(:) !< (rad), per column
    real(wp), intent(in), target, optional :: prior_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(in), target, optional :: prior_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(in), target, optional :: prior_dtdt(:, :) !< (K s-1), per layer
    real(wp), intent(in), target, optional :: prior_dqdt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(in), target, optional :: counter_gradient_theta(:, :) !< (K m-1), per base
    real(wp), intent(in), target, optional :: counter_gradient_q(:, :) !< (m-1), per base
    real(wp), intent(in), target, optional :: nonlocal_flux_theta(:, :) !< (K m s-1), per base
    real(wp), intent(in), target, optional :: nonlocal_flux_q(:, :) !< (m s-1), per base
    real(wp), intent(in), target, optional :: tracers(:, :, :) !< (1), per layer and tracer
    real(wp), intent(in), target, optional :: tracer_flux(:, :) !< (kg m-2 s-1), per tracer
    real(wp), intent(in), target, optional :: c_m_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: c_h_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: length_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: tke_diffusion_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: wave_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: block_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: form_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: critical_height_multiplier(:) !< (1), per column
    real(wp), intent(in), target, optional :: stddev_multiplier(:) !< (1), per column
    real(wp), intent(inout), target, optional :: tke(:, :) !< (m2 s-2), per base
    real(wp), intent(inout), target, optional :: mixing_length(:, :) !< (m), per base
    real(wp), intent(inout), target, optional :: regime(:, :) !< (1), per base
    real(wp), intent(inout), target, optional :: qc(:, :) !< (kg kg-1), per layer
    real(wp), intent(inout), target, optional :: flux_factor(:, :) !< (1), per layer
    real(wp), intent(inout), target, optional :: pbl_height(:) !< (m), per column
    real(wp), intent(inout), target, optional :: parcel_top(:) !< (m), per column
    real(wp), intent(inout), target, optional :: water_ustar(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: warm_layer(:) !< (K), per column
    real(wp), intent(inout), target, optional :: cool_skin(:) !< (K), per column
    real(wp), intent(inout), target, optional :: skin_depth(:) !< (m), per column
    real(wp), intent(inout), target, optional :: dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: dtdt(:, :) !< (K s-1), per layer
    real(wp), intent(inout), target, optional :: dqdt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(inout), target, optional :: heating(:, :) !< (W kg-1), per layer
    real(wp), intent(inout), target, optional :: stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: tracer_tendencies(:, :, :) !< (s-1), per layer and tracer
    real(wp), intent(inout), target, optional :: applied_tracer_flux(:, :) !< (kg m-2 s-1), per tracer
    real(wp), intent(inout), target, optional :: ustar(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: c_m(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: c_h(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: inv_obukhov(:) !< (m-1), per column
    real(wp), intent(inout), target, optional :: flux_theta(:) !< (K m s-1), per column
    real(wp), intent(inout), target, optional :: flux_q(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: sensible_heat(:) !< (W m-2), per column
    real(wp), intent(inout), target, optional :: latent_heat(:) !< (W m-2), per column
    real(wp), intent(inout), target, optional :: surface_layer_depth(:) !< (m), per column
    real(wp), intent(inout), target, optional :: t_2m(:) !< (K), per column
    real(wp), intent(inout), target, optional :: q_2m(:) !< (kg kg-1), per column
    real(wp), intent(inout), target, optional :: u_2m(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: v_2m(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: u_10m(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: v_10m(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: c_h_t_surface(:) !< (K m s-1), per column
    real(wp), intent(inout), target, optional :: c_h_q_surface(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: t_skin(:) !< (K), per column
    real(wp), intent(inout), target, optional :: q_skin(:) !< (kg kg-1), per column
    real(wp), intent(inout), target, optional :: t_radiative(:) !< (K), per column
    real(wp), intent(inout), target, optional :: z0m_effective(:) !< (m), per column
    real(wp), intent(inout), target, optional :: z0h_effective(:) !< (m), per column
    real(wp), intent(inout), target, optional :: wind_effective(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: t_2m_land(:) !< (K), per column
    real(wp), intent(inout), target, optional :: q_2m_land(:) !< (kg kg-1), per column
    real(wp), intent(inout), target, optional :: u_10m_land(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: v_10m_land(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: unsolved(:) !< (1), per column
    real(wp), intent(inout), target, optional :: k_m(:, :) !< (m2 s-1), per base
    real(wp), intent(inout), target, optional :: k_h(:, :) !< (m2 s-1), per base
    real(wp), intent(inout), target, optional :: dissipation_length(:, :) !< (m), per base
    real(wp), intent(inout), target, optional :: richardson(:, :) !< (1), per base
    real(wp), intent(inout), target, optional :: cloud_fraction(:, :) !< (1), per layer
    real(wp), intent(inout), target, optional :: ice_fraction(:, :) !< (1), per layer
    real(wp), intent(inout), target, optional :: dqcdt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(inout), target, optional :: wstar(:) !< (m s-1), per column
    real(wp), intent(inout), target, optional :: applied_sensible_heat(:) !< (W m-2), per column
    real(wp), intent(inout), target, optional :: evaporation(:) !< (kg m-2 s-1), per column
    real(wp), intent(inout), target, optional :: wave_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: wave_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: block_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: block_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: form_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: form_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: turbulent_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: turbulent_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: wave_stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: wave_stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: block_stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: block_stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: form_stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: form_stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: turbulent_stress_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: turbulent_stress_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: wave_accel_u(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: wave_accel_v(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: block_rate(:, :) !< (s-1), per layer
    real(wp), intent(inout), target, optional :: form_rate(:, :) !< (s-1), per layer
    real(wp), intent(inout), target, optional :: wave_stress(:, :) !< (Pa), per interface
    real(wp), intent(inout), target, optional :: blocking_height(:) !< (m), per column
    real(wp), intent(inout), target, optional :: breaking_height(:) !< (m), per column
    real(wp), intent(inout), target, optional :: block_accel_u(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: block_accel_v(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: wave_heading_x(:) !< (1), per column
    real(wp), intent(inout), target, optional :: wave_heading_y(:) !< (1), per column
    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column
    type(block_struct) :: block
    type(coupled_inputs_struct), target :: inputs
    type(air_struct), target :: inputs_air
    type(ground_struct), target :: inputs_ground
    type(water_struct), target :: inputs_water
    type(prescribed_struct), target :: inputs_prescribed
    type(terrain_struct), target :: inputs_terrain
    type(forcing_struct), target :: inputs_forcing
    type(tracers_struct), target :: inputs_tracers
    type(surface_multipliers_struct), target :: inputs_surface_multipliers
    type(turbulence_multipliers_struct), target :: inputs_turbulence_multipliers
    type(drag_multipliers_struct), target :: inputs_drag_multipliers
    type(coupled_outputs_struct), target :: outputs
    type(turbulence_state_struct), target :: outputs_state
    type(water_state_struct), target :: outputs_water_state
    type(tendencies_struct), target :: outputs_tendencies
    type(tracer_tendencies_struct), target :: outputs_tracers
    type(fluxes_struct), target :: outputs_fluxes
    type(surface_details_struct), target :: outputs_surface_details
    type(turbulence_details_struct), target :: outputs_turbulence_details
    type(drag_parts_struct), target :: outputs_parts
    type(rates_struct), target :: outputs_rates

    inputs%struct_size = c_sizeof(inputs)
    inputs_air%struct_size = c_sizeof(inputs_air)
    inputs_air%p_half = profile(p_half, layout)
    inputs_air%p_full = profile(p_full, layout)
    inputs_air%z_half = profile(z_half, layout)
    inputs_air%z_full = profile(z_full, layout)
    inputs_air%u = profile(u, layout)
    inputs_air%v = profile(v, layout)
    inputs_air%t = profile(t, layout)
    inputs_air%q = profile(q, layout)
    inputs_air%z_scalar = profile(z_scalar, layout)
    inputs_air%p_scalar = profile(p_scalar, layout)
    inputs_air%p_surface = per_column(p_surface)
    inputs_air%p_nominal = profile(p_nominal, layout)
    inputs%air = c_loc(inputs_air)
    inputs_ground%struct_size = c_sizeof(inputs_ground)
    inputs_ground%t_surface = per_column(t_surface)
    inputs_ground%q_surface = per_column(q_surface)
    inputs_ground%z0m = per_column(z0m)
    inputs_ground%z0h = per_column(z0h)
    inputs_ground%z0m_vegetation = per_column(z0m_vegetation)
    inputs_ground%land_fraction = per_column(land_fraction)
    inputs_ground%latitude = per_column(latitude)
    inputs_ground%coriolis = per_column(coriolis)
    inputs_ground%least_obukhov_length = per_column(least_obukhov_length)
    inputs_ground%dx = per_column(dx)
    inputs_ground%dy = per_column(dy)
    inputs_ground%launch_height = per_column(launch_height)
    inputs%ground = c_loc(inputs_ground)
    inputs_water%struct_size = c_sizeof(inputs_water)
    inputs_water%t_water = per_column(t_water)
    inputs_water%lake_fraction = per_column(lake_fraction)
    inputs_water%water_albedo = per_column(water_albedo)
    inputs_water%sw_down = per_column(sw_down)
    inputs_water%lw_down = per_column(lw_down)
    inputs%water = c_loc(inputs_water)
    inputs_prescribed%struct_size = c_sizeof(inputs_prescribed)
    inputs_prescribed%prescribed_flux_theta = per_column(prescribed_flux_theta)
    inputs_prescribed%prescribed_sensible_heat = per_column(prescribed_sensible_heat)
    inputs_prescribed%prescribed_flux_q = per_column(prescribed_flux_q)
    inputs_prescribed%prescribed_latent_heat = per_column(prescribed_latent_heat)
    inputs_prescribed%prescribed_ustar = per_column(prescribed_ustar)
    inputs%prescribed = c_loc(inputs_prescribed)
    inputs_terrain%struct_size = c_sizeof(inputs_terrain)
    inputs_terrain%sso_stddev = per_column(sso_stddev)
    inputs_terrain%sso_slope = per_column(sso_slope)
    inputs_terrain%sso_anisotropy = per_column(sso_anisotropy)
    inputs_terrain%sso_angle = per_column(sso_angle)
    inputs_terrain%sso_stddev_filtered = per_column(sso_stddev_filtered)
    inputs_terrain%sso_gxx = per_column(sso_gxx)
    inputs_terrain%sso_gyy = per_column(sso_gyy)
    inputs_terrain%sso_gxy = per_column(sso_gxy)
    inputs_terrain%sso_convexity = per_column(sso_convexity)
    inputs_terrain%sso_max = per_column(sso_max)
    inputs_terrain%orography = per_column(orography)
    inputs_terrain%sso_asymmetry = profile(sso_asymmetry, layout)
    inputs_terrain%sso_length = profile(sso_length, layout)
    inputs_terrain%sso_asymmetry_x = per_column(sso_asymmetry_x)
    inputs_terrain%sso_asymmetry_y = per_column(sso_asymmetry_y)
    inputs_terrain%sso_length_all = profile(sso_length_all, layout)
    inputs_terrain%grid_angle = per_column(grid_angle)
    inputs%terrain = c_loc(inputs_terrain)
    inputs_forcing%struct_size = c_sizeof(inputs_forcing)
    inputs_forcing%prior_dudt = profile(prior_dudt, layout)
    inputs_forcing%prior_dvdt = profile(prior_dvdt, layout)
    inputs_forcing%prior_dtdt = profile(prior_dtdt, layout)
    inputs_forcing%prior_dqdt = profile(prior_dqdt, layout)
    inputs_forcing%counter_gradient_theta = profile(counter_gradient_theta, layout)
    inputs_forcing%counter_gradient_q = profile(counter_gradient_q, layout)
    inputs_forcing%nonlocal_flux_theta = profile(nonlocal_flux_theta, layout)
    inputs_forcing%nonlocal_flux_q = profile(nonlocal_flux_q, layout)
    inputs%forcing = c_loc(inputs_forcing)
    inputs_tracers%struct_size = c_sizeof(inputs_tracers)
    inputs_tracers%tracers = stack(tracers, layout)
    inputs_tracers%tracer_flux = profile(tracer_flux, layout)
    inputs%tracers = c_loc(inputs_tracers)
    inputs_surface_multipliers%struct_size = c_sizeof(inputs_surface_multipliers)
    inputs_surface_multipliers%c_m_multiplier = per_column(c_m_multiplier)
    inputs_surface_multipliers%c_h_multiplier = per_column(c_h_multiplier)
    inputs%surface_multipliers = c_loc(inputs_surface_multipliers)
    inputs_turbulence_multipliers%struct_size = c_sizeof(inputs_turbulence_multipliers)
    inputs_turbulence_multipliers%length_multiplier = per_column(length_multiplier)
    inputs_turbulence_multipliers%tke_diffusion_multiplier = per_column(tke_diffusion_multiplier)
    inputs%turbulence_multipliers = c_loc(inputs_turbulence_multipliers)
    inputs_drag_multipliers%struct_size = c_sizeof(inputs_drag_multipliers)
    inputs_drag_multipliers%wave_multiplier = per_column(wave_multiplier)
    inputs_drag_multipliers%block_multiplier = per_column(block_multiplier)
    inputs_drag_multipliers%form_multiplier = per_column(form_multiplier)
    inputs_drag_multipliers%critical_height_multiplier = per_column(critical_height_multiplier)
    inputs_drag_multipliers%stddev_multiplier = per_column(stddev_multiplier)
    inputs%drag_multipliers = c_loc(inputs_drag_multipliers)
    outputs%struct_size = c_sizeof(outputs)
    outputs_state%struct_size = c_sizeof(outputs_state)
    outputs_state%tke = profile(tke, layout)
    outputs_state%mixing_length = profile(mixing_length, layout)
    outputs_state%regime = profile(regime, layout)
    outputs_state%qc = profile(qc, layout)
    outputs_state%flux_factor = profile(flux_factor, layout)
    outputs_state%pbl_height = per_column(pbl_height)
    outputs_state%parcel_top = per_column(parcel_top)
    outputs%state = c_loc(outputs_state)
    outputs_water_state%struct_size = c_sizeof(outputs_water_state)
    outputs_water_state%water_ustar = per_column(water_ustar)
    outputs_water_state%warm_layer = per_column(warm_layer)
    outputs_water_state%cool_skin = per_column(cool_skin)
    outputs_water_state%skin_depth = per_column(skin_depth)
    outputs%water_state = c_loc(outputs_water_state)
    outputs_tendencies%struct_size = c_sizeof(outputs_tendencies)
    outputs_tendencies%dudt = profile(dudt, layout)
    outputs_tendencies%dvdt = profile(dvdt, layout)
    outputs_tendencies%dtdt = profile(dtdt, layout)
    outputs_tendencies%dqdt = profile(dqdt, layout)
    outputs_tendencies%heating = profile(heating, layout)
    outputs_tendencies%stress_x = per_column(stress_x)
    outputs_tendencies%stress_y = per_column(stress_y)
    outputs%tendencies = c_loc(outputs_tendencies)
    outputs_tracers%struct_size = c_sizeof(outputs_tracers)
    outputs_tracers%tracer_tendencies = stack(tracer_tendencies, layout)
    outputs_tracers%applied_tracer_flux = profile(applied_tracer_flux, layout)
    outputs%tracers = c_loc(outputs_tracers)
    outputs_fluxes%struct_size = c_sizeof(outputs_fluxes)
    outputs_fluxes%ustar = per_column(ustar)
    outputs_fluxes%c_m = per_column(c_m)
    outputs_fluxes%c_h = per_column(c_h)
    outputs_fluxes%inv_obukhov = per_column(inv_obukhov)
    outputs_fluxes%flux_theta = per_column(flux_theta)
    outputs_fluxes%flux_q = per_column(flux_q)
    outputs_fluxes%sensible_heat = per_column(sensible_heat)
    outputs_fluxes%latent_heat = per_column(latent_heat)
    outputs_fluxes%surface_layer_depth = per_column(surface_layer_depth)
    outputs_fluxes%t_2m = per_column(t_2m)
    outputs_fluxes%q_2m = per_column(q_2m)
    outputs_fluxes%u_2m = per_column(u_2m)
    outputs_fluxes%v_2m = per_column(v_2m)
    outputs_fluxes%u_10m = per_column(u_10m)
    outputs_fluxes%v_10m = per_column(v_10m)
    outputs%fluxes = c_loc(outputs_fluxes)
    outputs_surface_details%struct_size = c_sizeof(outputs_surface_details)
    outputs_surface_details%c_h_t_surface = per_column(c_h_t_surface)
    outputs_surface_details%c_h_q_surface = per_column(c_h_q_surface)
    outputs_surface_details%t_skin = per_column(t_skin)
    outputs_surface_details%q_skin = per_column(q_skin)
    outputs_surface_details%t_radiative = per_column(t_radiative)
    outputs_surface_details%z0m_effective = per_column(z0m_effective)
    outputs_surface_details%z0h_effective = per_column(z0h_effective)
    outputs_surface_details%wind_effective = per_column(wind_effective)
    outputs_surface_details%t_2m_land = per_column(t_2m_land)
    outputs_surface_details%q_2m_land = per_column(q_2m_land)
    outputs_surface_details%u_10m_land = per_column(u_10m_land)
    outputs_surface_details%v_10m_land = per_column(v_10m_land)
    outputs_surface_details%unsolved = per_column(unsolved)
    outputs%surface_details = c_loc(outputs_surface_details)
    outputs_turbulence_details%struct_size = c_sizeof(outputs_turbulence_details)
    outputs_turbulence_details%k_m = profile(k_m, layout)
    outputs_turbulence_details%k_h = profile(k_h, layout)
    outputs_turbulence_details%dissipation_length = profile(dissipation_length, layout)
    outputs_turbulence_details%richardson = profile(richardson, layout)
    outputs_turbulence_details%cloud_fraction = profile(cloud_fraction, layout)
    outputs_turbulence_details%ice_fraction = profile(ice_fraction, layout)
    outputs_turbulence_details%dqcdt = profile(dqcdt, layout)
    outputs_turbulence_details%wstar = per_column(wstar)
    outputs_turbulence_details%applied_sensible_heat = per_column(applied_sensible_heat)
    outputs_turbulence_details%evaporation = per_column(evaporation)
    outputs%turbulence_details = c_loc(outputs_turbulence_details)
    outputs_parts%struct_size = c_sizeof(outputs_parts)
    outputs_parts%wave_dudt = profile(wave_dudt, layout)
    outputs_parts%wave_dvdt = profile(wave_dvdt, layout)
    outputs_parts%block_dudt = profile(block_dudt, layout)
    outputs_parts%block_dvdt = profile(block_dvdt, layout)
    outputs_parts%form_dudt = profile(form_dudt, layout)
    outputs_parts%form_dvdt = profile(form_dvdt, layout)
    outputs_parts%turbulent_dudt = profile(turbulent_dudt, layout)
    outputs_parts%turbulent_dvdt = profile(turbulent_dvdt, layout)
    outputs_parts%wave_stress_x = per_column(wave_stress_x)
    outputs_parts%wave_stress_y = per_column(wave_stress_y)
    outputs_parts%block_stress_x = per_column(block_stress_x)
    outputs_parts%block_stress_y = per_column(block_stress_y)
    outputs_parts%form_stress_x = per_column(form_stress_x)
    outputs_parts%form_stress_y = per_column(form_stress_y)
    outputs_parts%turbulent_stress_x = per_column(turbulent_stress_x)
    outputs_parts%turbulent_stress_y = per_column(turbulent_stress_y)
    outputs%parts = c_loc(outputs_parts)
    outputs_rates%struct_size = c_sizeof(outputs_rates)
    outputs_rates%wave_accel_u = profile(wave_accel_u, layout)
    outputs_rates%wave_accel_v = profile(wave_accel_v, layout)
    outputs_rates%block_rate = profile(block_rate, layout)
    outputs_rates%form_rate = profile(form_rate, layout)
    outputs_rates%wave_stress = profile(wave_stress, layout)
    outputs_rates%blocking_height = per_column(blocking_height)
    outputs_rates%breaking_height = per_column(breaking_height)
    outputs_rates%block_accel_u = profile(block_accel_u, layout)
    outputs_rates%block_accel_v = profile(block_accel_v, layout)
    outputs_rates%wave_heading_x = per_column(wave_heading_x)
    outputs_rates%wave_heading_y = per_column(wave_heading_y)
    outputs%rates = c_loc(outputs_rates)
    call describe_block(inputs_air%u, level_order, block, status, message, first_column, layout)
    call lend_statuses(block, status, message, column_status)
    if (status /= foehn_ok) return
    block%tracers = inputs_tracers%tracers%tracers
    status = c_coupled_step(settings%handle, block, real(dt, c_double), inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine coupled_step

  !> The momentum, water and energy that a process creates in a step of `dt` (s), and the corrections
  !> that close its budgets.
  subroutine column_budget(settings, level_order, dt, status, message, t, layout, first_column, &
        p_half, p_full, u, v, q, p_scalar, p_surface, q_liquid, q_ice, qc, ice_fraction, dudt, &
        dvdt, dtdt, dqdt, dqldt, dqidt, dqcdt, stress_x, stress_y, sensible_heat, evaporation, &
        rain, snow, radiation, p_cloud_top, momentum_residual_x, momentum_residual_y, &
        momentum_scale, water_residual, water_scale, energy_residual, energy_scale, column_water, &
        column_enthalpy, corrected_dudt, corrected_dvdt, precipitation_factor, corrected_dqdt, &
        corrected_dtdt, water_excess, energy_excess, uncorrected, column_status)
    type(foehn_settings), intent(in) :: settings
    integer(c_int), intent(in) :: level_order !< foehn_top_first or foehn_bottom_first
    real(wp), intent(in) :: dt !< (s)
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: layout !< foehn_column_fastest, or foehn_level_fastest
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target, optional :: p_half(:, :) !< (Pa), per interface
    real(wp), intent(in), target, optional :: p_full(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: u(:, :) !< (m s-1), per layer
    real(wp), intent(in), target, optional :: v(:, :) !< (m s-1), per layer
    real(wp), intent(in), target :: t(:, :) !< (K), per layer
    real(wp), intent(in), target, optional :: q(:, :) !< (kg kg-1), per layer
    real(wp), intent(in), target, optional :: p_scalar(:, :) !< (Pa), per layer
    real(wp), intent(in), target, optional :: p_surface(:) !< (Pa), per column
    real(wp), intent(in), target, optional :: q_liquid(:, :) !< (kg kg-1), per layer
    real(wp), intent(in), target, optional :: q_ice(:, :) !< (kg kg-1), per layer
    real(wp), intent(in), target, optional :: qc(:, :) !< (kg kg-1), per layer
    real(wp), intent(in), target, optional :: ice_fraction(:, :) !< (1), per layer
    real(wp), intent(in), target, optional :: dudt(:, :) !< (m s-2), per layer
    real(wp), intent(in), target, optional :: dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(in), target, optional :: dtdt(:, :) !< (K s-1), per layer
    real(wp), intent(in), target, optional :: dqdt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(in), target, optional :: dqldt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(in), target, optional :: dqidt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(in), target, optional :: dqcdt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(in), target, optional :: stress_x(:) !< (Pa), per column
    real(wp), intent(in), target, optional :: stress_y(:) !< (Pa), per column
    real(wp), intent(in), target, optional :: sensible_heat(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: evaporation(:) !< (kg m-2 s-1), per column
    real(wp), intent(in), target, optional :: rain(:) !< (kg m-2 s-1), per column
    real(wp), intent(in), target, optional :: snow(:) !< (kg m-2 s-1), per column
    real(wp), intent(in), target, optional :: radiation(:) !< (W m-2), per column
    real(wp), intent(in), target, optional :: p_cloud_top(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: momentum_residual_x(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: momentum_residual_y(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: momentum_scale(:) !< (Pa), per column
    real(wp), intent(inout), target, optional :: water_residual(:) !< (W m-2), per column
    real(wp), intent(inout), target, optional :: water_scale(:) !< (W m-2), per column
    real(wp), intent(inout), target, optional :: energy_residual(:) !< (W m-2), per column
    real(wp), intent(inout), target, optional :: energy_scale(:) !< (W m-2), per column
    real(wp), intent(inout), target, optional :: column_water(:) !< (kg m-2), per column
    real(wp), intent(inout), target, optional :: column_enthalpy(:) !< (J m-2), per column
    real(wp), intent(inout), target, optional :: corrected_dudt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: corrected_dvdt(:, :) !< (m s-2), per layer
    real(wp), intent(inout), target, optional :: precipitation_factor(:) !< (1), per column
    real(wp), intent(inout), target, optional :: corrected_dqdt(:, :) !< (kg kg-1 s-1), per layer
    real(wp), intent(inout), target, optional :: corrected_dtdt(:, :) !< (K s-1), per layer
    real(wp), intent(inout), target, optional :: water_excess(:) !< (1), per column
    real(wp), intent(inout), target, optional :: energy_excess(:) !< (1), per column
    real(wp), intent(inout), target, optional :: uncorrected(:) !< (1), per column
    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column
    type(block_struct) :: block
    type(budget_inputs_struct), target :: inputs
    type(air_struct), target :: inputs_air
    type(condensate_struct), target :: inputs_condensate
    type(changes_struct), target :: inputs_changes
    type(boundaries_struct), target :: inputs_boundaries
    type(budget_outputs_struct), target :: outputs
    type(residuals_struct), target :: outputs_residuals
    type(corrections_struct), target :: outputs_corrections

    inputs%struct_size = c_sizeof(inputs)
    inputs_air%struct_size = c_sizeof(inputs_air)
    inputs_air%p_half = profile(p_half, layout)
    inputs_air%p_full = profile(p_full, layout)
    inputs_air%u = profile(u, layout)
    inputs_air%v = profile(v, layout)
    inputs_air%t = profile(t, layout)
    inputs_air%q = profile(q, layout)
    inputs_air%p_scalar = profile(p_scalar, layout)
    inputs_air%p_surface = per_column(p_surface)
    inputs%air = c_loc(inputs_air)
    inputs_condensate%struct_size = c_sizeof(inputs_condensate)
    inputs_condensate%q_liquid = profile(q_liquid, layout)
    inputs_condensate%q_ice = profile(q_ice, layout)
    inputs_condensate%qc = profile(qc, layout)
    inputs_condensate%ice_fraction = profile(ice_fraction, layout)
    inputs%condensate = c_loc(inputs_condensate)
    inputs_changes%struct_size = c_sizeof(inputs_changes)
    inputs_changes%dudt = profile(dudt, layout)
    inputs_changes%dvdt = profile(dvdt, layout)
    inputs_changes%dtdt = profile(dtdt, layout)
    inputs_changes%dqdt = profile(dqdt, layout)
    inputs_changes%dqldt = profile(dqldt, layout)
    inputs_changes%dqidt = profile(dqidt, layout)
    inputs_changes%dqcdt = profile(dqcdt, layout)
    inputs%changes = c_loc(inputs_changes)
    inputs_boundaries%struct_size = c_sizeof(inputs_boundaries)
    inputs_boundaries%stress_x = per_column(stress_x)
    inputs_boundaries%stress_y = per_column(stress_y)
    inputs_boundaries%sensible_heat = per_column(sensible_heat)
    inputs_boundaries%evaporation = per_column(evaporation)
    inputs_boundaries%rain = per_column(rain)
    inputs_boundaries%snow = per_column(snow)
    inputs_boundaries%radiation = per_column(radiation)
    inputs_boundaries%p_cloud_top = per_column(p_cloud_top)
    inputs%boundaries = c_loc(inputs_boundaries)
    outputs%struct_size = c_sizeof(outputs)
    outputs_residuals%struct_size = c_sizeof(outputs_residuals)
    outputs_residuals%momentum_residual_x = per_column(momentum_residual_x)
    outputs_residuals%momentum_residual_y = per_column(momentum_residual_y)
    outputs_residuals%momentum_scale = per_column(momentum_scale)
    outputs_residuals%water_residual = per_column(water_residual)
    outputs_residuals%water_scale = per_column(water_scale)
    outputs_residuals%energy_residual = per_column(energy_residual)
    outputs_residuals%energy_scale = per_column(energy_scale)
    outputs_residuals%column_water = per_column(column_water)
    outputs_residuals%column_enthalpy = per_column(column_enthalpy)
    outputs%residuals = c_loc(outputs_residuals)
    outputs_corrections%struct_size = c_sizeof(outputs_corrections)
    outputs_corrections%corrected_dudt = profile(corrected_dudt, layout)
    outputs_corrections%corrected_dvdt = profile(corrected_dvdt, layout)
    outputs_corrections%precipitation_factor = per_column(precipitation_factor)
    outputs_corrections%corrected_dqdt = profile(corrected_dqdt, layout)
    outputs_corrections%corrected_dtdt = profile(corrected_dtdt, layout)
    outputs_corrections%water_excess = per_column(water_excess)
    outputs_corrections%energy_excess = per_column(energy_excess)
    outputs_corrections%uncorrected = per_column(uncorrected)
    outputs%corrections = c_loc(outputs_corrections)
    call describe_block(inputs_air%t, level_order, block, status, message, first_column, layout)
    call lend_statuses(block, status, message, column_status)
    if (status /= foehn_ok) return
    status = c_column_budget(settings%handle, block, real(dt, c_double), inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine column_budget

  !> The fields of terrain.recipe that `outputs` asks for, from an elevation model in memory.
  subroutine terrain_statistics(settings, status, message, cell_west, cell_east, cell_south, &
        cell_north, height, pixel_longitude, pixel_latitude, layout, first_column, land_mask, &
        z0m_vegetation, orography, orography_envelope, land_fraction, coverage, pixel_count, dx, &
        dy, sso_max, sso_stddev, sso_slope, sso_anisotropy, sso_angle, sso_gxx, sso_gyy, sso_gxy, &
        sso_stddev_filtered, launch_height, sso_roughness, sso_convexity, sso_asymmetry, &
        sso_length, sso_asymmetry_x, sso_asymmetry_y, sso_length_all)
    type(foehn_settings), intent(in) :: settings
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: layout !< foehn_column_fastest, or foehn_level_fastest
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target :: height(:, :) !< (m), per pixel
    real(wp), intent(in), target :: pixel_longitude(:) !< (rad), per column
    real(wp), intent(in), target :: pixel_latitude(:) !< (rad), per column
    real(wp), intent(in), target, optional :: land_mask(:, :) !< (1), per pixel
    real(wp), intent(in), target :: cell_west(:) !< (rad), per column
    real(wp), intent(in), target :: cell_east(:) !< (rad), per column
    real(wp), intent(in), target :: cell_south(:) !< (rad), per column
    real(wp), intent(in), target :: cell_north(:) !< (rad), per column
    real(wp), intent(in), target, optional :: z0m_vegetation(:) !< (m), per column
    real(wp), intent(inout), target, optional :: orography(:) !< (m), per column
    real(wp), intent(inout), target, optional :: orography_envelope(:) !< (m), per column
    real(wp), intent(inout), target, optional :: land_fraction(:) !< (1), per column
    real(wp), intent(inout), target, optional :: coverage(:) !< (1), per column
    real(wp), intent(inout), target, optional :: pixel_count(:) !< (1), per column
    real(wp), intent(inout), target, optional :: dx(:) !< (m), per column
    real(wp), intent(inout), target, optional :: dy(:) !< (m), per column
    real(wp), intent(inout), target, optional :: sso_max(:) !< (m), per column
    real(wp), intent(inout), target, optional :: sso_stddev(:) !< (m), per column
    real(wp), intent(inout), target, optional :: sso_slope(:) !< (1), per column
    real(wp), intent(inout), target, optional :: sso_anisotropy(:) !< (1), per column
    real(wp), intent(inout), target, optional :: sso_angle(:) !< (rad), per column
    real(wp), intent(inout), target, optional :: sso_gxx(:) !< (1), per column
    real(wp), intent(inout), target, optional :: sso_gyy(:) !< (1), per column
    real(wp), intent(inout), target, optional :: sso_gxy(:) !< (1), per column
    real(wp), intent(inout), target, optional :: sso_stddev_filtered(:) !< (m), per column
    real(wp), intent(inout), target, optional :: launch_height(:) !< (m), per column
    real(wp), intent(inout), target, optional :: sso_roughness(:) !< (m), per column
    real(wp), intent(inout), target, optional :: sso_convexity(:) !< (1), per column
    real(wp), intent(inout), target, optional :: sso_asymmetry(:, :) !< (1), for each of 4 axes
    real(wp), intent(inout), target, optional :: sso_length(:, :) !< (1), for each of 4 axes
    real(wp), intent(inout), target, optional :: sso_asymmetry_x(:) !< (1), per column
    real(wp), intent(inout), target, optional :: sso_asymmetry_y(:) !< (1), per column
    real(wp), intent(inout), target, optional :: sso_length_all(:, :) !< (1), for each of 180 axes
    type(block_struct) :: block
    type(terrain_inputs_struct), target :: inputs
    type(dem_struct), target :: inputs_dem
    type(boxes_struct), target :: inputs_cells
    type(terrain_fields_struct), target :: outputs

    inputs%struct_size = c_sizeof(inputs)
    inputs_dem%struct_size = c_sizeof(inputs_dem)
    inputs_dem%height = profile(height, layout)
    inputs_dem%pixel_longitude = per_column(pixel_longitude)
    inputs_dem%pixel_latitude = per_column(pixel_latitude)
    inputs_dem%land_mask = profile(land_mask, layout)
    inputs%dem = c_loc(inputs_dem)
    inputs_cells%struct_size = c_sizeof(inputs_cells)
    inputs_cells%cell_west = per_column(cell_west)
    inputs_cells%cell_east = per_column(cell_east)
    inputs_cells%cell_south = per_column(cell_south)
    inputs_cells%cell_north = per_column(cell_north)
    inputs_cells%z0m_vegetation = per_column(z0m_vegetation)
    inputs%cells = c_loc(inputs_cells)
    outputs%struct_size = c_sizeof(outputs)
    outputs%orography = per_column(orography)
    outputs%orography_envelope = per_column(orography_envelope)
    outputs%land_fraction = per_column(land_fraction)
    outputs%coverage = per_column(coverage)
    outputs%pixel_count = per_column(pixel_count)
    outputs%dx = per_column(dx)
    outputs%dy = per_column(dy)
    outputs%sso_max = per_column(sso_max)
    outputs%sso_stddev = per_column(sso_stddev)
    outputs%sso_slope = per_column(sso_slope)
    outputs%sso_anisotropy = per_column(sso_anisotropy)
    outputs%sso_angle = per_column(sso_angle)
    outputs%sso_gxx = per_column(sso_gxx)
    outputs%sso_gyy = per_column(sso_gyy)
    outputs%sso_gxy = per_column(sso_gxy)
    outputs%sso_stddev_filtered = per_column(sso_stddev_filtered)
    outputs%launch_height = per_column(launch_height)
    outputs%sso_roughness = per_column(sso_roughness)
    outputs%sso_convexity = per_column(sso_convexity)
    outputs%sso_asymmetry = profile(sso_asymmetry, layout)
    outputs%sso_length = profile(sso_length, layout)
    outputs%sso_asymmetry_x = per_column(sso_asymmetry_x)
    outputs%sso_asymmetry_y = per_column(sso_asymmetry_y)
    outputs%sso_length_all = profile(sso_length_all, layout)
    call describe_block(inputs_cells%cell_west, foehn_top_first, block, status, message, first_column, layout)
    if (status /= foehn_ok) return
    status = c_terrain_statistics(settings%handle, block, inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine terrain_statistics

  !> The slope, anisotropy and angle that the drag takes from the covariances of the slopes. Level ground
  !> has 0, 1 and 0.
  subroutine terrain_ellipse(settings, status, message, sso_gxx, sso_gyy, sso_gxy, first_column, &
        sso_slope, sso_anisotropy, sso_angle, column_status)
    type(foehn_settings), intent(in) :: settings
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target :: sso_gxx(:) !< (1), per column
    real(wp), intent(in), target :: sso_gyy(:) !< (1), per column
    real(wp), intent(in), target :: sso_gxy(:) !< (1), per column
    real(wp), intent(inout), target, optional :: sso_slope(:) !< (1), per column
    real(wp), intent(inout), target, optional :: sso_anisotropy(:) !< (1), per column
    real(wp), intent(inout), target, optional :: sso_angle(:) !< (rad), per column
    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column
    type(block_struct) :: block
    type(covariances_struct), target :: inputs
    type(ellipse_struct), target :: outputs

    inputs%struct_size = c_sizeof(inputs)
    inputs%sso_gxx = per_column(sso_gxx)
    inputs%sso_gyy = per_column(sso_gyy)
    inputs%sso_gxy = per_column(sso_gxy)
    outputs%struct_size = c_sizeof(outputs)
    outputs%sso_slope = per_column(sso_slope)
    outputs%sso_anisotropy = per_column(sso_anisotropy)
    outputs%sso_angle = per_column(sso_angle)
    call describe_block(inputs%sso_gxx, foehn_top_first, block, status, message, first_column)
    call lend_statuses(block, status, message, column_status)
    if (status /= foehn_ok) return
    status = c_terrain_ellipse(settings%handle, block, inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine terrain_ellipse

  !> Filters a model's orography by terrain.filter. `filtered` may be the same array as `height`.
  subroutine orography_filter(settings, status, message, height, filtered, layout, first_column)
    type(foehn_settings), intent(in) :: settings
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: layout !< foehn_column_fastest, or foehn_level_fastest
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target :: height(:, :) !< (m), per pixel
    real(wp), intent(inout), target :: filtered(:, :) !< (m), per pixel
    type(block_struct) :: block
    type(dem_struct), target :: inputs
    type(filtered_struct), target :: outputs

    inputs%struct_size = c_sizeof(inputs)
    inputs%height = profile(height, layout)
    outputs%struct_size = c_sizeof(outputs)
    outputs%filtered = profile(filtered, layout)
    call describe_block(inputs%height, foehn_top_first, block, status, message, first_column, layout)
    if (status /= foehn_ok) return
    status = c_orography_filter(settings%handle, block, inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine orography_filter

  !> Smooths an elevation model over a disc `width` (m) across, after setting its sea to zero.
  subroutine smooth_heights(settings, width, status, message, height, pixel_longitude, &
        pixel_latitude, filtered, layout, first_column, land_mask)
    type(foehn_settings), intent(in) :: settings
    real(wp), intent(in) :: width !< (m)
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: layout !< foehn_column_fastest, or foehn_level_fastest
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target :: height(:, :) !< (m), per pixel
    real(wp), intent(in), target :: pixel_longitude(:) !< (rad), per column
    real(wp), intent(in), target :: pixel_latitude(:) !< (rad), per column
    real(wp), intent(in), target, optional :: land_mask(:, :) !< (1), per pixel
    real(wp), intent(inout), target :: filtered(:, :) !< (m), per pixel
    type(block_struct) :: block
    type(dem_struct), target :: inputs
    type(filtered_struct), target :: outputs

    inputs%struct_size = c_sizeof(inputs)
    inputs%height = profile(height, layout)
    inputs%pixel_longitude = per_column(pixel_longitude)
    inputs%pixel_latitude = per_column(pixel_latitude)
    inputs%land_mask = profile(land_mask, layout)
    outputs%struct_size = c_sizeof(outputs)
    outputs%filtered = profile(filtered, layout)
    call describe_block(inputs%height, foehn_top_first, block, status, message, first_column, layout)
    if (status /= foehn_ok) return
    status = c_smooth_heights(settings%handle, block, real(width, c_double), inputs, outputs, &
      message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine smooth_heights
