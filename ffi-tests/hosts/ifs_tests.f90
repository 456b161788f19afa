!> The IFS's adapters against the numbers of its own routines, called as it calls them.
program ifs_tests
  use, intrinsic :: ieee_arithmetic
  use checks
  use precision, only: wp, dp, ip
  use sample, only: model_state, read_sample, read_variable
  use yoegwd, only: tegwd
  use yoephli, only: tephli
  use yoevdf, only: tvdf
  use yomcst, only: rg
  use yomdyncore, only: rplrg
  implicit none
  save

  interface
    subroutine gwdrag(ydephli, ydegwd, kidia, kfdia, klon, klev, paphm1, papm1, pgeom1, ptm1, pum1, pvm1, &
        phstd, pgamma, ptheta, psig, psoteu, psotev, psobeta)
      import
      implicit none
      type(tephli), intent(inout) :: ydephli
      type(tegwd), intent(inout) :: ydegwd
      integer(ip), intent(in) :: kidia, kfdia, klon, klev
      real(wp), intent(in) :: paphm1(klon, 0:klev), phstd(klon), ptheta(klon), psig(klon)
      real(wp), dimension(klon, klev), intent(in) :: papm1, pgeom1, ptm1, pum1, pvm1
      real(wp), intent(inout) :: pgamma(klon)
      real(wp), dimension(klon, klev), intent(out) :: psoteu, psotev, psobeta
    end subroutine gwdrag

    subroutine vdftofdc(ydvdf, kidia, kfdia, klon, klev, pum1, pvm1, pgeom1, psigflt, ptofdc)
      import
      implicit none
      type(tvdf), intent(in) :: ydvdf
      integer(ip), intent(in) :: kidia, kfdia, klon, klev
      real(wp), dimension(klon, klev), intent(in) :: pum1, pvm1, pgeom1
      real(wp), intent(in) :: psigflt(klon)
      real(wp), intent(out) :: ptofdc(klon, klev)
    end subroutine vdftofdc
  end interface

  character(len=*), parameter :: file = "lott-miller.nc"
  integer(ip), parameter :: klon = 64, klev = 137
  type(model_state) :: state
  type(tegwd) :: tuning
  type(tephli) :: linear
  type(tvdf) :: diffusion
  real(wp), dimension(klon, klev) :: p_full, geopotential, t, u, v, accel_u, accel_v, block_rate, form_rate, before
  real(wp) :: p_half(klon, klev + 1), stddev(klon), anisotropy(klon), angle(klon), slope(klon), small(klon)
  integer(ip) :: case

  call ieee_set_halting_mode(ieee_usual, .true.)
  call read_sample(state, every=4)
  if (is_asked("namelist")) then
    call test_namelist()
  else
    call test_reference()
    call test_interpolated_terrain()
    call test_tuning()
    call test_active_columns()
  end if
  call finish("hosts, IFS")

contains

  !> The five cases of the reference.
  subroutine prepare(number)
    integer(ip), intent(in) :: number
    real(wp), parameter :: winds(5) = [1.0_wp, 1.0_wp/64, 4.0_wp, 1.0_wp, 4.0_wp]

    p_half = state%p_half
    p_full = state%p_full
    geopotential = rg*state%z_full
    u = winds(number)*state%u
    v = winds(number)*state%v
    t = state%t + merge(max(2000 - state%z_full, 0.0_wp)/128, 0.0_wp, number == 4)
    stddev = state%stddev
    anisotropy = state%anisotropy
    angle = state%angle
    slope = state%slope/merge(256.0_wp, 1.0_wp, number == 5)
    small = state%stddev_filtered
  end subroutine prepare

  subroutine both(first, last)
    integer(ip), intent(in) :: first, last

    call gwdrag(linear, tuning, first, last, klon, klev, p_half, p_full, geopotential, t, u, v, stddev, &
      anisotropy, angle, slope, accel_u, accel_v, block_rate)
    call vdftofdc(diffusion, first, last, klon, klev, u, v, geopotential, small, form_rate)
  end subroutine both

  subroutine in_threads()
    integer(ip) :: first

    !$omp parallel do num_threads(4) schedule(static, 1)
    do first = 1, klon, 9
      call both(first, min(first + 8, klon))
    end do
    !$omp end parallel do
  end subroutine in_threads

  subroutine test_reference()
    do case = 1, 5
      call prepare(case)
      call in_threads()
      associate (tolerance => merge(1.0e-10_dp, merge(3.0e-5_dp, 1.4e-3_dp, case < 3), wp == dp))
        call check(agrees(accel_u, read_variable(file, "wave_accel_u", case), tolerance), "PSOTEU")
        call check(agrees(accel_v, read_variable(file, "wave_accel_v", case), tolerance), "PSOTEV")
        call check(agrees(block_rate, read_variable(file, "block_rate", case), tolerance), "PSOBETA")
      end associate
    end do
    call prepare(1)
    call in_threads()
    call check(agrees(form_rate, read_variable(file, "form_rate"), merge(1.0e-10_dp, 1.0e-6_dp, wp == dp)), "PTOFDC")
    call check(status == 0, "nothing aborts")
  end subroutine test_reference

  !> The run folder's fort.4 asks for the preset default, a step, and twice the form drag.
  subroutine test_namelist()
    real(wp) :: reference(klon, klev)

    call prepare(1)
    call in_threads()
    reference = read_variable(file, "wave_accel_u")
    call check(status == 0 .and. any(abs(accel_u) > 0) .and. .not. agrees(accel_u, reference, 0.1_dp), "another preset")
    call check(all(abs(900*accel_u) <= sqrt(u**2 + v**2)), "its waves do not reverse the wind in the step")
    call check(agrees(form_rate, 2*read_variable(file, "form_rate"), 1.0e-6_dp), "a change")
  end subroutine test_namelist

  !> The IFS floors these values, or never reads them.
  subroutine test_interpolated_terrain()
    real(wp) :: blocking(klon, klev), form(klon, klev)

    call prepare(1)
    anisotropy(1::4) = 0
    stddev(2::4) = 0
    small(3::4) = 0.5_wp
    call both(1, klon)
    before = accel_u
    blocking = block_rate
    form = form_rate
    anisotropy(1::4) = -0.02_wp
    stddev(2::4) = -3
    slope(2::4) = -999
    anisotropy(2::4) = 1.0e20_wp
    angle(2::4) = 1.0e20_wp
    small(3::4) = -0.5_wp
    call both(1, klon)
    call check(status == 0 .and. same_bits(accel_u, before) .and. same_bits(block_rate, blocking) &
      .and. same_bits(form_rate, form), "terrain out of range")
  end subroutine test_interpolated_terrain

  subroutine test_tuning()
    real(wp) :: blocking(klon, klev)

    call prepare(1)
    call both(1, klon)
    before = form_rate
    blocking = block_rate
    tuning%gkwake = 6
    diffusion%rtofdalpha = 48
    linear%lphylin = .true.
    call both(1, klon)
    call check(agrees(block_rate, 2*blocking, 1.0e-6_dp) .and. agrees(form_rate, 2*before, 1.0e-6_dp), "the tuning")
    call check(all(abs(accel_u) <= 0), "the linear physics' coefficient")
    rplrg = 10
    call both(1, klon)
    call check(all((form_rate > 0) .eqv. (before > 0 .and. state%z_full <= 500)), "a small planet")
    rplrg = 1
  end subroutine test_tuning

  subroutine test_active_columns()
    call both(1, klon)
    before = block_rate
    u(:2, :) = ieee_value(rg, ieee_signaling_nan)
    geopotential(25:, :) = ieee_value(rg, ieee_signaling_nan)
    call both(3, 24)
    call check(status == 0 .and. same_bits(block_rate(3:24, :), before(3:24, :)), "the others are not read")
    t(7, 100) = -1
    before(7, :) = 0
    call both(3, 24)
    call check(status == 0 .and. same_bits(block_rate(3:24, :), before(3:24, :)), "a bad column costs only itself")
    t(3:24, 100) = -1
    call both(3, 24)
    call check_refusal(1, "GWDRAG: t, column 3, level 100: value -1")
  end subroutine test_active_columns

end program ifs_tests
