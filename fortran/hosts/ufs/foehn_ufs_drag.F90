!> Orographic drag from foehn as a CCPP scheme of the UFS, in the place of drag_suite; see docs/hosts.md.
!> CCPP's parser takes only the default kinds of integer and logical.
module foehn_ufs_drag
  use, intrinsic :: iso_c_binding, only: c_int, c_double
  use machine, only: kind_phys
  use foehn, only: foehn_get, foehn_drag_step, foehn_ok, foehn_error_unserved, foehn_bottom_first
  use foehn_adapters
  implicit none
  private
  public :: foehn_ufs_drag_init, foehn_ufs_drag_run, foehn_ufs_drag_finalize

  !> Only read while the model runs, so threads share them.
  type(foehn_choice), save :: choice
  logical, save :: reads_small_stddev = .false.
  !> Counts the faults.
  type(foehn_adapter), save :: adapter

contains

  !> Takes the constants and the switches of the host, and then the group foehn_nml of its namelist, if there
  !> is one.
  !> \section arg_table_foehn_ufs_drag_init Argument Table
  !! \htmlinclude foehn_ufs_drag_init.html
  !!
  subroutine foehn_ufs_drag_init(input_nml_file, gravity, dry_gas_constant, vapour_gas_constant, heat_capacity, &
      form_coefficient, errmsg, errflg, namelist_lines, namelist_file, suite_option, has_waves_and_blocking, &
      has_small_waves, has_form_drag)
    character(len=*), intent(in) :: input_nml_file(:)
    real(kind_phys), intent(in) :: gravity !< (m s-2)
    real(kind_phys), intent(in) :: dry_gas_constant !< (J kg-1 K-1)
    real(kind_phys), intent(in) :: vapour_gas_constant !< (J kg-1 K-1)
    real(kind_phys), intent(in) :: heat_capacity !< (J kg-1 K-1)
    real(kind_phys), intent(in) :: form_coefficient !< (1)
    character(len=*), intent(out) :: errmsg
    integer, intent(out) :: errflg
    integer, intent(in), optional :: namelist_lines
    character(len=*), intent(in), optional :: namelist_file
    integer, intent(in), optional :: suite_option
    logical, intent(in), optional :: has_waves_and_blocking
    logical, intent(in), optional :: has_small_waves
    logical, intent(in), optional :: has_form_drag
    character(len=*), parameter :: keys(8) = [character(len=32) :: "constants.gravity", &
      "constants.dry_gas_constant", "constants.vapour_gas_constant", "constants.dry_heat_capacity", &
      "drag.form_coefficient", "drag.waves", "drag.blocking", "drag.form_drag"]
    character(len=:), allocatable :: group
    real(c_double) :: values(size(keys))
    logical :: is_given(size(keys)), has_lines, has_switches
    integer(c_int) :: status

    ! A build without INTERNAL_FILE_NML passes no lines, or a null pointer, and reads its file itself.
    has_lines = .true.
    if (present(namelist_lines)) has_lines = namelist_lines > 0
    if (has_lines) has_lines = size(input_nml_file) > 0
    status = foehn_ok
    if (has_lines) then
      group = foehn_group_in_lines(input_nml_file)
    else if (present(namelist_file)) then
      call foehn_read_group([namelist_file], group, status, errmsg)
    else
      call foehn_read_group(["input.nml"], group, status, errmsg)
    end if

    ! With gwd_opt = 1 the host has another scheme, and leaves drag_suite's switches off.
    has_switches = .true.
    if (present(suite_option)) has_switches = suite_option /= 1
    values = 0
    values(:5) = real([gravity, dry_gas_constant, vapour_gas_constant, heat_capacity, form_coefficient], c_double)
    is_given = [spread(.true., 1, 5), spread(has_switches .and. present(has_waves_and_blocking), 1, 2), &
      has_switches .and. present(has_form_drag)]
    if (is_given(6)) values(6:7) = merge(1, 0, has_waves_and_blocking)
    if (is_given(8)) values(8) = merge(1, 0, has_form_drag)
    if (status == foehn_ok) call foehn_configure(choice, group, ["kim-arakawa"], pack(keys, is_given), &
      pack(values, is_given), count(is_given, kind=c_int), status, errmsg)
    if (status == foehn_ok) call foehn_get(choice%settings, "drag.form_drag", reads_small_stddev, status, errmsg)
    if (status /= foehn_ok) call foehn_release(choice)
    errflg = status
    if (has_switches .and. present(has_small_waves)) then
      if (has_small_waves) call report("do_gsl_drag_ss is on, but foehn has no small-scale waves")
    end if
  end subroutine foehn_ufs_drag_init

  !> One step. A bad column has no drag, and is named on standard error. After an error no column has any.
  !> \section arg_table_foehn_ufs_drag_run Argument Table
  !! \htmlinclude foehn_ufs_drag_run.html
  !!
  subroutine foehn_ufs_drag_run(dt, gravity, u, v, t, q, p_half, p_full, geopotential_half, geopotential_full, &
      stddev, small_stddev, convexity, asymmetry, length, angle, slope, anisotropy, peak, dx, dudt, dvdt, dtdt, &
      dqdt, stress_x, stress_y, errmsg, errflg, wave_dudt, wave_dvdt, block_dudt, block_dvdt, form_dudt, form_dvdt, &
      small_dudt, small_dvdt, wave_stress_x, wave_stress_y, block_stress_x, block_stress_y, form_stress_x, &
      form_stress_y, small_stress_x, small_stress_y, streamline_level, perturbation_option, perturbations, &
      keeps_totals, host_adds_totals, totals, total_index, process_index, u_index, v_index, t_index)
    real(kind_phys), intent(in) :: dt !< (s)
    real(kind_phys), intent(in) :: gravity !< (m s-2)
    real(kind_phys), intent(in) :: u(:, :) !< (m s-1)
    real(kind_phys), intent(in) :: v(:, :) !< (m s-1)
    real(kind_phys), intent(in) :: t(:, :) !< (K)
    real(kind_phys), intent(in) :: q(:, :) !< (kg kg-1)
    real(kind_phys), intent(in) :: p_half(:, :) !< (Pa)
    real(kind_phys), intent(in) :: p_full(:, :) !< (Pa)
    real(kind_phys), intent(in) :: geopotential_half(:, :) !< (m2 s-2)
    real(kind_phys), intent(in) :: geopotential_full(:, :) !< (m2 s-2)
    real(kind_phys), intent(in) :: stddev(:) !< (m)
    real(kind_phys), intent(in), optional :: small_stddev(:) !< (m)
    real(kind_phys), intent(in) :: convexity(:) !< (none)
    real(kind_phys), intent(in) :: asymmetry(:, :) !< (none)
    real(kind_phys), intent(in) :: length(:, :) !< (frac)
    real(kind_phys), intent(in) :: angle(:) !< (degree)
    real(kind_phys), intent(in) :: slope(:) !< (none)
    real(kind_phys), intent(in) :: anisotropy(:) !< (none)
    real(kind_phys), intent(in) :: peak(:) !< (m)
    real(kind_phys), intent(in) :: dx(:) !< (m)
    real(kind_phys), intent(out) :: dudt(:, :) !< (m s-2)
    real(kind_phys), intent(out) :: dvdt(:, :) !< (m s-2)
    real(kind_phys), intent(out) :: dtdt(:, :) !< (K s-1)
    real(kind_phys), intent(out) :: dqdt(:, :, :) !< (kg kg-1 s-1)
    real(kind_phys), intent(out) :: stress_x(:) !< (Pa)
    real(kind_phys), intent(out) :: stress_y(:) !< (Pa)
    character(len=*), intent(out) :: errmsg
    integer, intent(out) :: errflg
    real(kind_phys), intent(inout), optional :: wave_dudt(:, :) !< (m s-2)
    real(kind_phys), intent(inout), optional :: wave_dvdt(:, :) !< (m s-2)
    real(kind_phys), intent(inout), optional :: block_dudt(:, :) !< (m s-2)
    real(kind_phys), intent(inout), optional :: block_dvdt(:, :) !< (m s-2)
    real(kind_phys), intent(inout), optional :: form_dudt(:, :) !< (m s-2)
    real(kind_phys), intent(inout), optional :: form_dvdt(:, :) !< (m s-2)
    real(kind_phys), intent(inout), optional :: small_dudt(:, :) !< (m s-2)
    real(kind_phys), intent(inout), optional :: small_dvdt(:, :) !< (m s-2)
    real(kind_phys), intent(inout), optional :: wave_stress_x(:) !< (Pa)
    real(kind_phys), intent(inout), optional :: wave_stress_y(:) !< (Pa)
    real(kind_phys), intent(inout), optional :: block_stress_x(:) !< (Pa)
    real(kind_phys), intent(inout), optional :: block_stress_y(:) !< (Pa)
    real(kind_phys), intent(inout), optional :: form_stress_x(:) !< (Pa)
    real(kind_phys), intent(inout), optional :: form_stress_y(:) !< (Pa)
    real(kind_phys), intent(inout), optional :: small_stress_x(:) !< (Pa)
    real(kind_phys), intent(inout), optional :: small_stress_y(:) !< (Pa)
    real(kind_phys), intent(inout), optional :: streamline_level(:) !< (none)
    integer, intent(in), optional :: perturbation_option
    real(kind_phys), intent(in), optional :: perturbations(:, :) !< (1)
    logical, intent(in), optional :: keeps_totals
    logical, intent(in), optional :: host_adds_totals
    real(kind_phys), intent(inout), optional :: totals(:, :, :) !< (mixed)
    integer, intent(in), optional :: total_index(:, :)
    integer, intent(in), optional :: process_index
    integer, intent(in), optional :: u_index
    integer, intent(in), optional :: v_index
    integer, intent(in), optional :: t_index
    real(kind_phys), parameter :: zero = 0, one = 1, degree = acos(-one)/180
    real(kind_phys) :: z_half(size(u, 1), size(u, 2) + 1), z_full(size(u, 1), size(u, 2))
    real(kind_phys), dimension(size(u, 1)) :: taper, perturbed, hills, blocking_height
    logical :: is_flat(size(u, 1))
    integer(c_int) :: status, column_status(size(u, 1))

    z_half = (geopotential_half - spread(geopotential_half(:, 1), 2, size(z_half, 2)))/gravity
    z_full = (geopotential_full - spread(geopotential_half(:, 1), 2, size(z_full, 2)))/gravity
    taper = grid_taper(dx)
    perturbed = 1
    if (present(perturbation_option) .and. present(perturbations)) then
      if (perturbation_option == 1) perturbed = 1 + 0.75_kind_phys*perturbations(:, 1)
    end if
    perturbed = foehn_terrain_value(perturbed, .false., zero, 100*one, 10*one)
    hills = 0
    if (present(small_stddev)) then
      hills = abs(small_stddev)*perturbed
    else if (reads_small_stddev) then
      call report("the host has no small-scale deviation with this gwd_opt, so there is no form drag")
    end if
    is_flat = foehn_number_or(stddev, one) <= 0 .or. taper <= 0

    call foehn_drag_step(choice%settings, foehn_bottom_first, dt, status, errmsg, u=u, v=v, t=t, q=q, &
      p_half=p_half, p_full=p_full, z_half=z_half, z_full=z_full, dx=dx, sso_stddev=merge(zero, stddev, is_flat), &
      sso_stddev_filtered=hills, sso_convexity=foehn_terrain_value(convexity, is_flat, zero, 1.0e6_kind_phys, 50*one), &
      sso_asymmetry=foehn_terrain_value(asymmetry, spread(is_flat, 2, 4), -3*one, 3*one, one), &
      sso_length=foehn_terrain_value(length, spread(is_flat, 2, 4), zero, one, one), &
      sso_angle=degree*merge(zero, angle, is_flat), sso_slope=foehn_terrain_value(slope, is_flat, zero, 10*one, one), &
      sso_anisotropy=foehn_terrain_value(anisotropy, is_flat, zero, one, one), &
      sso_max=foehn_terrain_value(peak, is_flat, zero, 9000*one, 900*one), &
      wave_multiplier=taper, block_multiplier=taper, stddev_multiplier=perturbed, &
      dudt=dudt, dvdt=dvdt, dtdt=dtdt, stress_x=stress_x, stress_y=stress_y, wave_dudt=wave_dudt, &
      wave_dvdt=wave_dvdt, block_dudt=block_dudt, block_dvdt=block_dvdt, form_dudt=form_dudt, form_dvdt=form_dvdt, &
      wave_stress_x=wave_stress_x, wave_stress_y=wave_stress_y, block_stress_x=block_stress_x, &
      block_stress_y=block_stress_y, form_stress_x=form_stress_x, form_stress_y=form_stress_y, &
      blocking_height=blocking_height, column_status=column_status)
    if (status == foehn_error_unserved) call report(errmsg)
    errflg = merge(status, 0_c_int, foehn_is_fatal(status, column_status))
    dqdt = 0
    if (present(small_dudt)) small_dudt = 0
    if (present(small_dvdt)) small_dvdt = 0
    if (present(small_stress_x)) small_stress_x = 0
    if (present(small_stress_y)) small_stress_y = 0
    if (errflg /= 0) then
      dudt = 0
      dvdt = 0
      dtdt = 0
      stress_x = 0
      stress_y = 0
      return
    end if

    ! The highest level that is blocked, or 0. The stochastic physics leaves the air under it alone.
    if (present(streamline_level)) then
      streamline_level = real(count(foehn_number_or(z_full, huge(one)) <= spread(blocking_height, 2, size(u, 2)), 2), &
        kind_phys)
      where (blocking_height <= 0) streamline_level = 0
    end if
    if (.not. (present(totals) .and. present(total_index) .and. present(process_index))) return
    if (present(keeps_totals) .and. present(host_adds_totals)) then
      if (host_adds_totals .or. .not. keeps_totals) return
    end if
    if (present(u_index)) call add_to_total(total_index(u_index, process_index), dudt)
    if (present(v_index)) call add_to_total(total_index(v_index, process_index), dvdt)
    if (present(t_index)) call add_to_total(total_index(t_index, process_index), dtdt)

  contains

    subroutine add_to_total(place, tendency)
      integer, intent(in) :: place !< 0 or less if the host does not keep it
      real(kind_phys), intent(in) :: tendency(:, :) !< (per s)

      if (place > 0) totals(:, :, place) = totals(:, :, place) + dt*tendency
    end subroutine add_to_total

  end subroutine foehn_ufs_drag_run

  !> Frees the settings. It may be called twice.
  !> \section arg_table_foehn_ufs_drag_finalize Argument Table
  !! \htmlinclude foehn_ufs_drag_finalize.html
  !!
  subroutine foehn_ufs_drag_finalize(errmsg, errflg)
    character(len=*), intent(out) :: errmsg
    integer, intent(out) :: errflg

    call foehn_release(choice)
    errmsg = ""
    errflg = 0
  end subroutine foehn_ufs_drag_finalize

  !> The UFS's factor on waves and blocking: half a sine wave from 0 on grids of 3 km to 1 on those of 13 km,
  !> and 0 where that is under a hundredth.
  elemental function grid_taper(dx) result(taper)
    real(kind_phys), intent(in) :: dx !< (m)
    real(kind_phys) :: taper
    real(kind_phys), parameter :: finest = 3000, coarsest = 13000, pi = acos(-1.0_kind_phys)

    taper = min(max((foehn_number_or(dx, coarsest) - finest)/(coarsest - finest), 0.0_kind_phys), 1.0_kind_phys)
    taper = (1 - cos(pi*taper))/2
    if (taper <= 0.01_kind_phys) taper = 0
  end function grid_taper

  subroutine report(message)
    character(len=*), intent(in) :: message

    !$omp critical (foehn_adapter_lock)
    call foehn_report(adapter, "foehn_ufs_drag", message)
    !$omp end critical (foehn_adapter_lock)
  end subroutine report

end module foehn_ufs_drag
