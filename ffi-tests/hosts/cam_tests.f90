!> The CCPP scheme of CAM-SIMA against the numbers of its own routine, called as a suite's cap calls it.
program cam_tests
  use, intrinsic :: ieee_arithmetic
  use checks
  use foehn_cam_drag
  use precision, only: wp, dp, ip
  use sample, only: model_state, read_sample, read_variable
  implicit none
  save

  character(len=*), parameter :: file = "cam-sima.nc"
  integer(ip), parameter :: columns = 64, levels = 137
  real(wp), parameter :: g = 9.80616_wp, cp = 1004.64_wp, rd = 287.0423113650487_wp
  type(model_state) :: state
  real(wp), dimension(columns, levels) :: dudt, dvdt, heating, before
  real(wp) :: dqdt(columns, levels, 1), diffusivity(columns, levels + 1)
  real(wp), dimension(columns) :: stress_x, stress_y, land, energy
  integer(ip) :: case, column

  call ieee_set_halting_mode(ieee_usual, .true.)
  call read_sample(state, every=4)
  if (is_asked("namelist")) then
    call test_e3sm_numbers("UNSET")
  else
    call test_e3sm_numbers("cam")
    call test_first_arguments()
    do case = 1, 3
      call test_reference()
    end do
    call test_bad_column()
  end if
  call foehn_cam_drag_finalize(message, status)
  call finish("hosts, CAM")

contains

  !> A setting of the present case.
  function setting(name)
    character(len=*), intent(in) :: name
    real(wp) :: setting
    real(wp), allocatable :: table(:, :)

    allocate (table, source=read_variable(file, name))
    setting = table(case, 1)
  end function setting

  subroutine clear()
    dudt = 0
    dvdt = 0
    heating = 0
    dqdt = 0
    diffusivity = 0
  end subroutine clear

  !> A step with every argument. The file's attributes describe the inputs.
  subroutine step()
    real(wp), parameter :: lands(6) = [1.0_wp, 0.5_wp, 0.03125_wp, 1.0_wp, 0.0_wp, 0.75_wp]
    real(wp) :: p_half(columns, levels + 1), ramp(levels)
    integer(ip) :: level

    p_half = state%p_half
    p_half(:, 1) = p_half(:, 2)/4
    land = [(lands(mod(column - 1, 6) + 1), column=1, columns)]
    ramp = 1
    if (setting("has_ramp") > 0) ramp = [(min(real(level, wp)/8, 1.0_wp), level=1, levels)]
    call clear()
    call foehn_cam_drag_run(columns, levels, setting("dt"), setting("wind_scale")*state%u, &
      setting("wind_scale")*state%v, state%t, p_half, state%p_full, state%z_full, state%stddev, land, &
      setting("gw_lndscl_sgh") > 0, dudt, dvdt, heating, stress_x, stress_y, message, status, state%latitude, &
      p_half(1, :), ramp, setting("viscosity")/max(state%p_half, 1.0_wp), reshape(state%q, shape(dqdt)), dqdt, &
      diffusivity, energy)
  end subroutine step

  subroutine test_reference()
    real(dp), parameter :: tolerance = merge(1.0e-6_dp, 3.0e-3_dp, wp == dp)
    real(wp), allocatable :: x(:, :), y(:, :)

    call foehn_cam_drag_init(g, rd, cp, setting("effgw_oro"), setting("gw_oro_south_fac"), message, status, &
      setting("gw_apply_tndmax") > 0, setting("tau_0_ubc") > 0, setting("gw_prndl"), "UNSET", "UNSET")
    call step()
    call check(status == 0, "the scheme runs")
    call check(agrees(dudt, read_variable(file, "dudt", case), tolerance, 1.0e-9_dp), "tend_u")
    call check(agrees(dvdt, read_variable(file, "dvdt", case), tolerance, 1.0e-9_dp), "tend_v")
    call check(agrees(heating, read_variable(file, "heating", case), tolerance, 1.0e-8_dp), "tend_s")
    ! In single precision the rounding of q alone is worth 1e-12 a second.
    call check(agrees(dqdt(:, :, 1), read_variable(file, "dqdt", case), tolerance, &
      merge(1.0e-13_dp, 3.0e-10_dp, wp == dp)), "tend_q")
    call check(agrees(diffusivity, read_variable(file, "diffusivity", case), tolerance, 1.0e-6_dp), "egwdffi_tot")
    allocate (x, source=read_variable(file, "stress_x"))
    allocate (y, source=read_variable(file, "stress_y"))
    call check(agrees(reshape([stress_x, stress_y], [columns, 2]), reshape([x(:, case), y(:, case)], [columns, 2]), &
      tolerance), "tau0x and tau0y")
  end subroutine test_reference

  subroutine test_bad_column()
    case = 1
    call test_reference()
    before = dudt
    call check(any(abs(before(6, :)) > 0), "the column has drag while it is good")
    before(6, :) = 0
    state%stddev(6) = ieee_value(g, ieee_quiet_nan)
    ! Over the sea CAM reads no deviation.
    state%stddev(5) = 1.0e36_wp
    call step()
    call check(status == 0 .and. same_bits(dudt, before) .and. all(ieee_is_finite(energy)), "it costs only itself")
  end subroutine test_bad_column

  !> Runs the four chunks of a host, each in a thread, with only the arguments that are required.
  subroutine run()
    integer(ip) :: part, codes(4)
    character(len=512) :: texts(4)

    !$omp parallel do num_threads(4)
    do part = 1, 4
      associate (i => 16*part - 15, j => 16*part)
        call foehn_cam_drag_run(16, levels, 900.0_wp, state%u(i:j, :), state%v(i:j, :), state%t(i:j, :), &
          state%p_half(i:j, :), state%p_full(i:j, :), state%z_full(i:j, :), state%stddev(i:j)*sqrt(land(i:j)), &
          land(i:j), .true., dudt(i:j, :), dvdt(i:j, :), heating(i:j, :), stress_x(i:j), stress_y(i:j), texts(part), &
          codes(part))
      end associate
    end do
    !$omp end parallel do
    status = maxval(codes)
    message = texts(maxloc(codes, 1))(:len(message))
  end subroutine run

  !> For the preset cam, named here or in the run folder's atm_in.
  subroutine test_e3sm_numbers(preset)
    character(len=*), intent(in) :: preset
    integer(ip) :: quarter

    call foehn_cam_drag_init(9.80665_wp, 287.0597_wp, 1004.709_wp, 0.125_wp, 1.0_wp, message, status, preset=preset)
    ! Four cells that are a quarter land add up to one that is all land.
    call clear()
    land = 0.25_wp
    do quarter = 1, 4
      call run()
    end do
    call check(status == 0 .and. maxval(heating) > 0 .and. sum(stress_x*state%u(:, levels)) > 0, "the preset cam runs")
    call check(agrees(reshape([dudt, dvdt], [columns, 2*levels]), reshape([read_variable("kim-arakawa.nc", "m87_dudt"), &
      read_variable("kim-arakawa.nc", "m87_dvdt")], [columns, 2*levels]), merge(1.0e-6_dp, 3.0e-3_dp, wp == dp)), &
      "it has E3SM's numbers")
    before = dudt
    land = 0
    call run()
    call check(status == 0 .and. same_bits(dudt, before) .and. all(abs(stress_x) <= 0), "the sea has no drag")
  end subroutine test_e3sm_numbers

  subroutine test_first_arguments()
    land = 1
    call clear()
    call foehn_cam_drag_init(g, rd, cp, 0.125_wp, 1.0_wp, message, status)
    call run()
    call check(status == 0 .and. any(abs(dudt) > 0), "the required arguments are enough")
    call clear()
    call foehn_cam_drag_init(g, rd, cp, 0.125_wp, 1.0_wp, message, status, changes="physics%drag%waves = .false.")
    call run()
    call check(status == 0 .and. all(abs(dudt) <= 0), "a change from the namelist")
    call foehn_cam_drag_init(g, rd, cp, 0.125_wp, 2.0_wp, message, status)
    call run()
    call check_refusal(1, "gw_oro_south_fac")
    call foehn_cam_drag_init(g, rd, cp, 0.125_wp, 1.0_wp, message, status, preset="came")
    call check(status == 4 .and. index(message, "came") > 0, "a preset that does not exist")
  end subroutine test_first_arguments

end program cam_tests
