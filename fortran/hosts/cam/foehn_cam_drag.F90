!> Orographic waves from foehn as a CCPP scheme of CAM-SIMA, in the place of gravity_wave_drag_orographic;
!> see docs/hosts.md. CCPP's parser takes only the default kinds of integer and logical.
module foehn_cam_drag
  use, intrinsic :: iso_c_binding, only: c_int, c_double
  use ccpp_kinds, only: kind_phys
  use foehn, only: foehn_drag_step, foehn_wave_mixing, foehn_ok, foehn_error_missing, foehn_error_unserved, &
    foehn_top_first
  use foehn_adapters
  implicit none
  private
  public :: foehn_cam_drag_init, foehn_cam_drag_run, foehn_cam_drag_finalize

  !> Only read while the model runs, so threads share them.
  type(foehn_choice), save :: choice
  real(kind_phys), save :: south = 1 !< the factor on the stress in the southern hemisphere (1)
  real(kind_phys), save :: host_gravity = 1 !< (m s-2)
  !> Counts the faults.
  type(foehn_adapter), save :: adapter

contains

  !> Takes the constants and the tuning of the host, and then the user's preset and changes.
  !> \section arg_table_foehn_cam_drag_init Argument Table
  !! \htmlinclude foehn_cam_drag_init.html
  !!
  subroutine foehn_cam_drag_init(gravity, dry_gas_constant, heat_capacity, efficiency, southern_factor, errmsg, &
      errflg, efficiency_first, closed_top, mixing_coefficient, preset, changes)
    real(kind_phys), intent(in) :: gravity !< (m s-2)
    real(kind_phys), intent(in) :: dry_gas_constant !< (J kg-1 K-1)
    real(kind_phys), intent(in) :: heat_capacity !< (J kg-1 K-1)
    real(kind_phys), intent(in) :: efficiency !< (1)
    real(kind_phys), intent(in) :: southern_factor !< (1)
    character(len=*), intent(out) :: errmsg
    integer, intent(out) :: errflg
    logical, intent(in), optional :: efficiency_first
    logical, intent(in), optional :: closed_top
    real(kind_phys), intent(in), optional :: mixing_coefficient !< (1)
    character(len=*), intent(in), optional :: preset
    character(len=*), intent(in), optional :: changes
    character(len=*), parameter :: keys(7) = [character(len=32) :: "constants.gravity", &
      "constants.dry_gas_constant", "constants.dry_heat_capacity", "drag.cam_sima.efficiency_first", &
      "drag.cam_sima.closed_top", "drag.mixing_coefficient", "drag.wave_coefficient"]
    character(len=:), allocatable :: group
    real(c_double) :: values(size(keys))
    logical :: is_given(size(keys))
    integer(c_int) :: status

    values = 0
    values([1, 2, 3, 7]) = real([gravity, dry_gas_constant, heat_capacity, efficiency], c_double)
    is_given = [spread(.true., 1, 3), present(efficiency_first), present(closed_top), present(mixing_coefficient), .true.]
    if (present(efficiency_first)) values(4) = merge(1, 0, efficiency_first)
    if (present(closed_top)) values(5) = merge(1, 0, closed_top)
    if (present(mixing_coefficient)) values(6) = real(mixing_coefficient, c_double)

    group = ""
    if (present(preset)) then
      if (is_set(preset)) group = " preset = '"//trim(preset)//"'"
    end if
    if (present(changes)) then
      if (is_set(changes)) group = group//" "//trim(changes)
    end if
    status = foehn_ok
    if (len(group) > 0) then
      group = "&foehn_nml"//group//" /"
    else
      call foehn_read_group(["atm_in"], group, status, errmsg)
    end if
    if (status == foehn_ok) call foehn_configure(choice, group, [character(len=8) :: "cam-sima", "cam"], &
      pack(keys, is_given), pack(values, is_given), count(is_given, kind=c_int) - 1_c_int, status, errmsg)
    if (status /= foehn_ok) call foehn_release(choice)
    south = southern_factor
    host_gravity = gravity
    errflg = status
  end subroutine foehn_cam_drag_init

  !> One step, added to the tendencies. A bad column has no drag, and is named on standard error. After an
  !> error nothing is added.
  !> \section arg_table_foehn_cam_drag_run Argument Table
  !! \htmlinclude foehn_cam_drag_run.html
  !!
  subroutine foehn_cam_drag_run(columns, levels, dt, u, v, t, p_half, p_full, z_full, stddev, land_fraction, &
      scales_by_land, total_dudt, total_dvdt, total_heating, stress_x, stress_y, errmsg, errflg, latitude, &
      p_nominal, ramp, molecular_diffusivity, constituents, total_dqdt, total_diffusivity, energy_flux)
    integer, intent(in) :: columns
    integer, intent(in) :: levels
    real(kind_phys), intent(in) :: dt !< (s)
    real(kind_phys), intent(in) :: u(:, :) !< (m s-1)
    real(kind_phys), intent(in) :: v(:, :) !< (m s-1)
    real(kind_phys), intent(in) :: t(:, :) !< (K)
    real(kind_phys), intent(in) :: p_half(:, :) !< (Pa)
    real(kind_phys), intent(in) :: p_full(:, :) !< (Pa)
    real(kind_phys), intent(in) :: z_full(:, :) !< (m)
    real(kind_phys), intent(in) :: stddev(:) !< (m)
    real(kind_phys), intent(in) :: land_fraction(:) !< (fraction)
    logical, intent(in) :: scales_by_land
    real(kind_phys), intent(inout) :: total_dudt(:, :) !< (m s-2)
    real(kind_phys), intent(inout) :: total_dvdt(:, :) !< (m s-2)
    real(kind_phys), intent(inout) :: total_heating(:, :) !< (J kg-1 s-1)
    real(kind_phys), intent(out) :: stress_x(:) !< (N m-2)
    real(kind_phys), intent(out) :: stress_y(:) !< (N m-2)
    character(len=*), intent(out) :: errmsg
    integer, intent(out) :: errflg
    real(kind_phys), intent(in), optional :: latitude(:) !< (rad)
    real(kind_phys), intent(in), optional :: p_nominal(:) !< (Pa)
    real(kind_phys), intent(in), optional :: ramp(:) !< (1)
    real(kind_phys), intent(in), optional :: molecular_diffusivity(:, :) !< (m2 s-1)
    real(kind_phys), intent(in), optional :: constituents(:, :, :) !< (none)
    real(kind_phys), intent(inout), optional :: total_dqdt(:, :, :) !< (none)
    real(kind_phys), intent(inout), optional :: total_diffusivity(:, :) !< (m2 s-1)
    real(kind_phys), intent(out), optional :: energy_flux(:) !< (W m-2)
    real(kind_phys), parameter :: zero = 0, one = 1
    real(kind_phys), dimension(columns, levels) :: p_layer, wind_u, wind_v, dudt, dvdt, mixing_heating, fade
    real(kind_phys), dimension(columns, levels + 1) :: wave_stress, diffusivity
    real(kind_phys), dimension(columns) :: land, hills, stretch, launch, heading_x, heading_y
    real(kind_phys), allocatable :: p_nominal_half(:, :), dqdt(:, :, :)
    real(kind_phys) :: weight
    integer(c_int) :: status, column_status(columns)
    character(len=300) :: message

    errmsg = ""
    errflg = 0
    stress_x = 0
    stress_y = 0
    if (present(energy_flux)) energy_flux = 0
    launch = 1
    if (present(latitude)) then
      where (foehn_number_or(latitude(:columns), zero) < 0) launch = south
    else if (abs(south - 1) > 0) then
      errmsg = "gw_oro_south_fac: is not 1, and so needs the latitude"
      errflg = foehn_error_missing
      return
    end if

    ! The deviation is then that of the land alone, whose drag is spread over the cell. Over a sliver of land
    ! it outgrows the library's range, and its multiplier takes what it can.
    land = 1
    if (scales_by_land) land = foehn_terrain_value(land_fraction(:columns), .false., zero, one, one/2)
    hills = merge(zero, stddev(:columns), foehn_number_or(stddev(:columns), one) <= 0 &
      .or. foehn_number_or(land, one) < epsilon(one))
    stretch = min(1/sqrt(max(foehn_number_or(land, one), epsilon(one))), 100*one)
    ! CAM's waves put a layer halfway between its interfaces.
    p_layer = p_full(:columns, :)
    if (choice%scheme == "cam-sima") p_layer = (p_half(:columns, :levels) + p_half(:columns, 2:))/2
    if (present(p_nominal)) p_nominal_half = spread(p_nominal, 1, columns)
    call foehn_drag_step(choice%settings, foehn_top_first, dt, status, message, u=u(:columns, :), v=v(:columns, :), &
      t=t(:columns, :), p_half=p_half(:columns, :), p_full=p_layer, z_full=z_full(:columns, :), sso_stddev=hills, &
      stddev_multiplier=stretch, wave_multiplier=land*merge(one, launch, choice%scheme == "cam-sima"), &
      launch_multiplier=launch, p_nominal_half=p_nominal_half, molecular_diffusivity=molecular_diffusivity, &
      dudt=dudt, dvdt=dvdt, stress_x=stress_x(:columns), stress_y=stress_y(:columns), wave_stress=wave_stress, &
      wave_heading_x=heading_x, wave_heading_y=heading_y, column_status=column_status)
    if (stops()) return

    fade = 1
    if (present(ramp)) fade = spread(ramp, 1, columns)
    dudt = fade*dudt
    dvdt = fade*dvdt
    if (present(constituents)) allocate (dqdt, mold=constituents)
    call foehn_wave_mixing(choice%settings, foehn_top_first, dt, status, message, u=u(:columns, :), v=v(:columns, :), &
      t=t(:columns, :), p_half=p_half(:columns, :), p_full=p_layer, z_full=z_full(:columns, :), wave_dudt=dudt, &
      wave_dvdt=dvdt, tracers=constituents, wave_diffusivity=diffusivity, mixing_heating=mixing_heating, &
      tracer_tendencies=dqdt, column_status=column_status)
    if (stops()) return

    ! CAM heats by the work against the wind at the start of the step, and reports the waves' own stress at the
    ! ground. With another scheme both are what the step really took.
    weight = merge(zero, dt/2, choice%scheme == "cam-sima")
    if (choice%scheme == "cam-sima") then
      stress_x(:columns) = wave_stress(:, levels + 1)*heading_x
      stress_y(:columns) = wave_stress(:, levels + 1)*heading_y
    end if
    wind_u = foehn_number_or(u(:columns, :), zero)
    wind_v = foehn_number_or(v(:columns, :), zero)
    associate (du => total_dudt(:columns, :), dv => total_dvdt(:columns, :), heating => total_heating(:columns, :))
      du = du + dudt
      dv = dv + dvdt
      heating = heating + fade*mixing_heating - (wind_u + weight*dudt)*dudt - (wind_v + weight*dvdt)*dvdt
      ! The energy that all the waves so far have added, for CAM's check.
      if (present(energy_flux)) energy_flux(:columns) = sum((heating + (wind_u + dt/2*du)*du + (wind_v + dt/2*dv)*dv) &
        *foehn_number_or(p_half(:columns, 2:) - p_half(:columns, :levels), zero), 2)/host_gravity
    end associate
    if (present(total_dqdt) .and. present(constituents)) total_dqdt = total_dqdt + dqdt
    if (present(total_diffusivity)) total_diffusivity(:columns, :) = total_diffusivity(:columns, :) + diffusivity

  contains

    !> Passes on the outcome of a call, and tells whether it ends the step.
    logical function stops()
      if (status == foehn_error_unserved) call report(message)
      if (status /= foehn_ok) errmsg = message
      stops = foehn_is_fatal(status, column_status)
      if (stops) errflg = status
    end function stops

  end subroutine foehn_cam_drag_run

  !> Frees the settings. It may be called twice.
  !> \section arg_table_foehn_cam_drag_finalize Argument Table
  !! \htmlinclude foehn_cam_drag_finalize.html
  !!
  subroutine foehn_cam_drag_finalize(errmsg, errflg)
    character(len=*), intent(out) :: errmsg
    integer, intent(out) :: errflg

    call foehn_release(choice)
    errmsg = ""
    errflg = 0
  end subroutine foehn_cam_drag_finalize

  !> Whether the user has given a text of CAM's namelist.
  pure logical function is_set(text)
    character(len=*), intent(in) :: text

    is_set = text /= " " .and. text /= "UNSET"
  end function is_set

  subroutine report(message)
    character(len=*), intent(in) :: message

    !$omp critical (foehn_adapter_lock)
    call foehn_report(adapter, "foehn_cam_drag", message)
    !$omp end critical (foehn_adapter_lock)
  end subroutine report

end module foehn_cam_drag
