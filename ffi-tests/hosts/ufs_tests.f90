!> The CCPP scheme of the UFS, called as a suite's cap calls it.
program ufs_tests
  use, intrinsic :: ieee_arithmetic
  use checks
  use foehn, only: foehn_settings, foehn_create, foehn_set, foehn_destroy, foehn_drag_step, foehn_top_first
  use foehn_ufs_drag
  use precision, only: wp, dp, ip
  use sample, only: model_state, read_sample, read_variable
  implicit none
  save

  character(len=*), parameter :: file = "kim-arakawa.nc"
  integer(ip), parameter :: columns = 64, levels = 137
  real(wp), parameter :: g = 9.80665_wp, cp = 1004.709_wp, rd = 287.0597_wp, rv = 461.53458566_wp
  type(model_state) :: state
  type(foehn_settings) :: settings
  real(wp), dimension(columns, levels) :: dudt, dvdt, heating, waves, blocking, form, before
  real(wp) :: stress_x(columns), stress_y(columns), streamline(columns), dqdt(columns, levels, 2)
  real(wp) :: stresses(columns, 4) !< of waves, blocking, form drag and small waves
  logical :: has_small_stddev = .true.

  call ieee_set_halting_mode(ieee_usual, .true.)
  call read_sample(state, every=4)
  if (is_asked("namelist")) then
    call init_with(3, [.true., .false., .false.])
    call run()
    call check(matches("ch15_", 1.0e-9_dp), "a build that passes no lines has its file read")
    call foehn_ufs_drag_init([character(len=1) ::], g, rd, rv, cp, 24.0_wp, message, status)
    call run()
    call check(matches("ch15_", 1.0e-9_dp), "and so has one that passes an empty array")
  else
    call test_taper()
    call test_switches()
    call test_bad_column()
    call read_sample(state, every=4)
    call test_namelist()
  end if
  call foehn_ufs_drag_finalize(message, status)
  call finish("hosts, UFS")

contains

  function matches(prefix, tolerance) result(near)
    character(len=*), intent(in) :: prefix
    real(dp), intent(in) :: tolerance !< in double precision
    logical :: near

    near = agrees(reshape([dudt, dvdt], [columns, 2*levels]), reshape([read_variable(file, prefix//"dudt"), &
      read_variable(file, prefix//"dvdt")], [columns, 2*levels]), merge(tolerance, 3.0e-3_dp, wp == dp))
  end function matches

  !> Runs every chunk of a host, each in a thread.
  subroutine run(step)
    real(wp), intent(in), optional :: step !< (s)
    real(wp) :: dt
    integer(ip) :: part, codes(4)
    character(len=512) :: texts(4)

    dt = 900
    if (present(step)) dt = step
    !$omp parallel do num_threads(4)
    do part = 1, 4
      call chunk(dt, 16*part - 15, 16*part, texts(part), codes(part))
    end do
    !$omp end parallel do
    status = maxval(codes)
    message = texts(maxloc(codes, 1))(:len(message))
  end subroutine run

  !> The UFS counts its levels from the ground.
  subroutine chunk(dt, i, j, errmsg, errflg)
    real(wp), intent(in) :: dt !< (s)
    integer(ip), intent(in) :: i, j
    character(len=*), intent(out) :: errmsg
    integer(ip), intent(out) :: errflg
    integer(ip), parameter :: n = levels
    real(wp), target :: hills(j - i + 1)
    real(wp), pointer :: small_stddev(:)

    ! A cap passes a null pointer for what the host lacks.
    hills = state%stddev_filtered(i:j)
    nullify (small_stddev)
    if (has_small_stddev) small_stddev => hills
    call foehn_ufs_drag_run(dt, g, state%u(i:j, n:1:-1), state%v(i:j, n:1:-1), state%t(i:j, n:1:-1), &
      state%q(i:j, n:1:-1), state%p_half(i:j, n + 1:1:-1), state%p_full(i:j, n:1:-1), &
      g*state%z_half(i:j, n + 1:1:-1), g*state%z_full(i:j, n:1:-1), state%stddev(i:j), small_stddev, &
      state%convexity(i:j), state%asymmetry(i:j, :), state%length(i:j, :), state%angle(i:j)*(180/acos(-1.0_wp)), &
      state%slope(i:j), state%anisotropy(i:j), state%peak(i:j), state%dx(i:j), dudt(i:j, n:1:-1), dvdt(i:j, n:1:-1), &
      heating(i:j, n:1:-1), dqdt(i:j, :, :), stress_x(i:j), stress_y(i:j), errmsg, errflg, &
      wave_dudt=waves(i:j, n:1:-1), block_dudt=blocking(i:j, n:1:-1), form_dudt=form(i:j, n:1:-1), &
      wave_stress_x=stresses(i:j, 1), block_stress_x=stresses(i:j, 2), form_stress_x=stresses(i:j, 3), &
      small_stress_x=stresses(i:j, 4), streamline_level=streamline(i:j))
  end subroutine chunk

  subroutine init(group)
    character(len=*), intent(in) :: group

    call foehn_ufs_drag_init([character(len=256) :: "&gfs_physics_nml", "fhzero = 6", "/", group], &
      g, rd, rv, cp, 24.0_wp, message, status)
  end subroutine init

  subroutine test_namelist()
    call init("&foehn_nml preset = 'wrf' /")
    call run()
    call check(status == 0 .and. all(abs(dqdt) <= 0), "the UFS's scheme runs")
    call check(matches("ch15_", 1.0e-9_dp), "it has the numbers of the preset in its namelist")

    call init("")
    call run()
    call check(status == 0 .and. agrees(waves + blocking, dudt, 1.0e-5_dp) .and. all(abs(form) <= 0), "no group")
    before = dudt
    call init("&foehn_nml preset = 'kim-arakawa' /")
    call run()
    call check(same_bits(dudt, before), "its default is kim-arakawa")
    call init("&foehn_nml physics%drag%blocking = .false., preset = 'default' /")
    call run()
    call check(status == 0 .and. all(abs(blocking) <= 0) .and. any(abs(form) > 0), "a change to another preset")

    call init("&foehn_nml physics%drag%wave_coefficient = -1 /")
    call check_refusal(4, "drag.wave_coefficient: value '-1")
    call init("  &Foehn_nml physics%drag%wave_coefficient = 2")
    call check_refusal(4, "foehn_nml: ")
    call init("&foehn_nml physics%drag%colour = 1 /")
    call check_refusal(4, "foehn_nml: ")
    call run()
    call check_refusal(1, "settings: required")
    call check(all(abs([dudt, dvdt, heating, stress_x]) <= 0), "after an error every output is set")
    call foehn_ufs_drag_finalize(message, status)
  end subroutine test_namelist

  !> The host's own factors on these grids are 0, 0.5 and 1.
  subroutine test_taper()
    real(wp) :: untapered(columns)

    call init("")
    state%dx = 3000
    call run()
    call check(status == 0 .and. all(abs([dudt, stress_x]) <= 0), "no drag at 3 km")
    state%dx = 8000
    call run(1.0e-3_wp)
    call create("kim-arakawa")
    call foehn_drag_step(settings, foehn_top_first, 1.0e-3_wp, status, message, u=state%u, v=state%v, t=state%t, &
      q=state%q, p_half=state%p_half, p_full=state%p_full, z_half=state%z_half, z_full=state%z_full, dx=state%dx, &
      sso_stddev=state%stddev, sso_convexity=state%convexity, sso_asymmetry=state%asymmetry, sso_length=state%length, &
      sso_max=state%peak, block_stress_x=untapered)
    call foehn_destroy(settings)
    call check(any(abs(untapered) > 0) .and. agrees(spread(2*stresses(:, 2), 1, 1), spread(untapered, 1, 1), 1.0e-4_dp), &
      "half the blocking at 8 km")
    call read_sample(state, every=4)
  end subroutine test_taper

  subroutine create(preset)
    character(len=*), intent(in) :: preset

    call foehn_create(settings, preset, status, message)
    call foehn_set(settings, [character(len=32) :: "constants.gravity", "constants.dry_gas_constant", &
      "constants.vapour_gas_constant", "constants.dry_heat_capacity"], real([g, rd, rv, cp], dp), status, message)
  end subroutine create

  subroutine init_with(option, switches)
    integer(ip), intent(in) :: option
    logical, intent(in) :: switches(3) !< do_gsl_drag_ls_bl, _ss and _tofd

    call foehn_ufs_drag_init([character(len=1) ::], g, rd, rv, cp, 24.0_wp, message, status, 0, "input.nml", option, &
      switches(1), switches(2), switches(3))
  end subroutine init_with

  subroutine test_switches()
    call init_with(3, [.false., .false., .true.])
    call run()
    call check(status == 0 .and. all(abs([waves, blocking]) <= 0) .and. any(abs(form) > 0), "form drag alone")
    call init_with(3, [.true., .false., .true.])
    call run()
    call check(agrees(spread(sum(stresses(:, :3), 2), 1, 1), spread(stress_x, 1, 1), 1.0e-5_dp) &
      .and. all(abs(stresses(:, 4)) <= 0) .and. all(any(abs(stresses(:, :3)) > 0, 1)), "the stresses by process")
    ! The layer that the blocking height cuts is blocked too, wherever its level lies.
    associate (blocked => real(count(abs(blocking) > 0, 2), wp))
      call check(any(streamline > 0) .and. all(blocked <= 0 .or. abs(blocked - streamline - 0.5_wp) < 1), &
        "the level of the dividing streamline")
    end associate
    has_small_stddev = .false.
    call init_with(1, [.false., .false., .false.])
    call run()
    call check(status == 0 .and. any(abs(waves) > 0) .and. all(abs(form) <= 0), "gwd_opt = 1")
    has_small_stddev = .true.
  end subroutine test_switches

  subroutine test_bad_column()
    call init("")
    call run()
    before = dudt
    call check(any(abs(before(20, :)) > 0), "the column has drag while it is good")
    before(20, :) = 0
    state%stddev(20) = ieee_value(g, ieee_quiet_nan)
    call run()
    call check(status == 0 .and. all(abs(dudt - before) <= 0), "it costs only itself")
  end subroutine test_bad_column

end program ufs_tests
