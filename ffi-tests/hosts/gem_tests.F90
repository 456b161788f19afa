!> GEM's adapters against the numbers of its own routines, called as it calls them.
program gem_tests
  use, intrinsic :: ieee_exceptions
  use checks
  use ens_perturb, only: perturbs
  use form_drag, only: form_drag1
  use phy_options, only: sgo_windfac
  use precision, only: wp, dp, ip
  use sample, only: model_state, read_sample, read_variable
  use tdpack, only: delta
#ifdef GEM_5_3
  use equivmount, only: equivmount2
  use sgo16flx, only: sgo16flx3
#endif
  implicit none
  save

#ifndef GEM_5_3
  interface
    subroutine equivmount1(gc, sxx, syy, sxy, ilg, il1, il2, slope, xcent, mtdir)
      import
      implicit none
      integer(ip), intent(in) :: ilg, il1, il2
      real(wp), dimension(ilg), intent(in) :: gc, sxx, syy, sxy
      real(wp), dimension(ilg), intent(out) :: slope, xcent, mtdir
    end subroutine equivmount1

    subroutine sgo16flx3(uu, vv, utend, vtend, ttend, utendgwd4, vtendgwd4, tth, ttf, ss, ssh, ilev, ilg, il1, il2, &
        tau, taufac, gc, height, slope, xcent, mtdir, cdmin, fc, phic, stabfactor, nldirfactor, mrk2, gwdrag, &
        blocking, split_tend_l)
      import
      implicit none
      integer(ip), intent(in) :: ilev, ilg, il1, il2
      real(wp), dimension(ilg, ilev), intent(in) :: uu, vv, tth, ttf, ss, ssh
      real(wp), dimension(ilg, ilev), intent(inout) :: utend, vtend
      real(wp), dimension(ilg, ilev), intent(inout), target :: utendgwd4, vtendgwd4
      real(wp), intent(out) :: ttend(ilg, ilev)
      real(wp), intent(in) :: tau, taufac, cdmin, fc, phic, mrk2(ilg, 1)
      real(wp), dimension(ilg), intent(in) :: gc, height, slope, xcent, mtdir
      logical, intent(in) :: stabfactor, nldirfactor, gwdrag, blocking, split_tend_l
    end subroutine sgo16flx3
  end interface
#endif

  character(len=*), parameter :: file = "gem-sgo.nc"
#ifdef GEM_5_3
  character(len=*), parameter :: totals = "gem-5.3-sgo.nc"
#else
  character(len=*), parameter :: totals = file
#endif
  integer(ip), parameter :: ni = 37, nk = 137
  real(dp), parameter :: tolerance = merge(1.0e-6_dp, 5.0e-3_dp, wp == dp), least = 1.0e-8_dp
  type(model_state) :: state
  real(wp), dimension(ni, nk) :: u, v, t, virtual, sigma, middle, thermal, dudt, dvdt, heating, wave_u, wave_v, before
  real(wp), dimension(ni) :: gc, height, xx, yy, xy, slope, eccentricity, direction
  real(wp) :: dt, taufac, cdmin, bhfac, phic, chains(ni, 1) = 0
  logical :: stability, amplifies
  integer(ip) :: case, first

  call ieee_set_halting_mode(ieee_usual, .true.)
  call read_sample(state, every=7)
  if (is_asked("namelist")) then
    call test_namelist()
  else
    do case = 1, 5
      call test_reference()
    end do
    call check(status == 0, "no error is raised")
    call test_form_drag()
    call test_options()
  end if
  call finish("hosts, GEM")

contains

  !> One value per column, or a single one, in the present case.
  function values(name)
    character(len=*), intent(in) :: name
    real(wp), allocatable :: values(:), table(:, :)

    allocate (table, source=read_variable(file, name))
    values = table(:, min(case, size(table, 2)))
    if (size(table, 2) == 1) values = table(case:case, 1)
  end function values

  subroutine prepare()
    sigma = read_variable(file, "sigma_m")
    thermal = read_variable(file, "sigma_t")
    middle = (sigma + eoshift(sigma, 1, 1.0_wp, 2))/2
    t = read_variable(file, "t") + sum(values("warming"))*max(thermal - 0.75_wp, 0.0_wp)
    virtual = t*(1 + delta*read_variable(file, "q"))
    u = state%u*spread(values("wind_scale"), 2, nk)
    v = state%v*spread(values("wind_scale"), 2, nk)
    gc = -abs(anint(values("land_fraction")))
    height = values("lh")
    xx = values("y7")
    yy = values("y8")
    xy = values("y9")
    dt = sum(values("dt"))
    taufac = sum(values("taufac"))
    cdmin = sum(values("sgo_cdmin"))
    bhfac = sum(values("sgo_bhfac"))
    phic = sum(values("sgo_phic"))
    stability = all(values("sgo_stabfac") > 0)
    amplifies = all(values("sgo_nldirfac") > 0)
    sgo_windfac = [values("sgo_windfac_1"), values("sgo_windfac_2")]
  end subroutine prepare

  subroutine drag(il1, il2, splits)
    integer(ip), intent(in) :: il1, il2
    logical, intent(in) :: splits

#ifdef GEM_5_3
    associate (i => il1, j => il2, n => il2 - il1 + 1)
      call equivmount2(-gc(i:j), xx(i:j), yy(i:j), xy(i:j), slope(i:j), eccentricity(i:j), direction(i:j), n)
      call sgo16flx3(u(i:j, :), v(i:j, :), dudt(i:j, :), dvdt(i:j, :), heating(i:j, :), wave_u(i:j, :), wave_v(i:j, :), &
        virtual(i:j, :), t(i:j, :), sigma(i:j, :), middle(i:j, :), sigma(i:j, :)**0.2855_wp, middle(i:j, :)**0.2855_wp, &
        nk, n, dt, taufac, -gc(i:j), height(i:j), slope(i:j), eccentricity(i:j), direction(i:j), cdmin, bhfac, phic, &
        stability, amplifies, chains(i:j, :), .true., .true., splits)
    end associate
#else
    call equivmount1(gc, xx, yy, xy, ni, il1, il2, slope, eccentricity, direction)
    call sgo16flx3(u, v, dudt, dvdt, heating, wave_u, wave_v, virtual, t, sigma, middle, nk, ni, il1, il2, dt, &
      taufac, gc, height, slope, eccentricity, direction, cdmin, bhfac, phic, stability, amplifies, chains, &
      .true., .true., splits)
#endif
  end subroutine drag

  subroutine test_reference()
    call prepare()
    !$omp parallel do num_threads(4) schedule(static, 1)
    do first = 1, ni, 5
      call drag(first, min(first + 4, ni), .true.)
    end do
    !$omp end parallel do
    call check(agrees(dudt, read_variable(totals, "dudt", case), tolerance, least), "utend")
    call check(agrees(dvdt, read_variable(totals, "dvdt", case), tolerance, least), "vtend")
    call check(agrees(wave_u, read_variable(file, "wave_dudt", case), tolerance, least), "utendgwd4")
    call check(agrees(wave_v, read_variable(file, "wave_dvdt", case), tolerance, least), "vtendgwd4")
    ! GEM's caller moves the heating to the temperature's levels.
    heating(:, :nk - 1) = heating(:, :nk - 1) + (heating(:, 2:) - heating(:, :nk - 1)) &
      *(thermal(:, :nk - 1) - sigma(:, :nk - 1))/(sigma(:, 2:) - sigma(:, :nk - 1))
    call check(agrees(heating, read_variable(totals, "dtdt", case), tolerance, least), "ttend")
  end subroutine test_reference

  !> The run folder's model_settings.nml asks for the preset default, without blocking.
  subroutine test_namelist()
    real(wp) :: reference(ni, nk)

    case = 1
    call prepare()
    call drag(1, ni, .true.)
    reference = read_variable(file, "wave_dudt")
    call check(status == 0 .and. any(abs(dudt) > 0) .and. .not. agrees(wave_u, reference, 0.1_dp), "another preset")
    call check(agrees(dudt, wave_u, 1.0e-3_dp, 1.0e-6_dp), "a change")
  end subroutine test_namelist

  subroutine test_form_drag()
    real(wp), dimension(ni, nk + 1) :: wind_u, wind_v, z, form_u, form_v

    wind_u = reshape(state%u, shape(z), [1.0_wp])
    wind_v = reshape(state%v, shape(z), [1.0_wp])
    z = reshape(state%z_full, shape(z), [0.0_wp])
    call check(form_drag1(form_u, form_v, wind_u, wind_v, z, state%stddev_filtered, state%z0m, 900.0_wp, ni, nk + 1) &
      == 0, "form_drag1 succeeds")
    call check(agrees(form_u(:, :nk), read_variable(file, "form_dudt"), tolerance, least), "its utend")
    call check(agrees(form_v(:, :nk), read_variable(file, "form_dvdt"), tolerance, least), "its vtend")
    call check(all(abs(form_u(:, nk + 1)) <= 0), "its diagnostic level")
    z(2, 3) = -1
    before = form_u(:, :nk)
    before(2, :) = 0
    call check(form_drag1(form_u, form_v, wind_u, wind_v, z, state%stddev_filtered, state%z0m, 900.0_wp, ni, nk + 1) &
      == 0, "form_drag1 goes on past a bad column")
    call check(all(abs(form_u(:, :nk) - before) <= 0), "which costs only itself")
    z(:, 3) = -1
    call check(form_drag1(form_u, form_v, wind_u, wind_v, z, state%stddev_filtered, state%z0m, 900.0_wp, ni, nk + 1) &
      == -1, "form_drag1 fails")
    call check_refusal(1, "form_drag: z_full, column 1, level 3: value -1")
    status = 0
  end subroutine test_form_drag

  subroutine test_options()
    case = 1
    call prepare()
    call drag(1, ni, .true.)
    before = dudt
    wave_u = 7
    call drag(1, ni, .false.)
    call check(same_bits(dudt, before) .and. all(wave_u >= 7), "without the split, its arrays are not touched")

    taufac = 0
    call drag(1, ni, .true.)
    call check(status == 0 .and. all(abs(wave_u) <= 0) .and. any(abs(dudt) > 0), "taufac = 0 leaves blocking alone")
    call prepare()

    u(9, 2) = 1000
    call drag(1, ni, .false.)
    call check(status == 0 .and. all(abs(dudt(9, :)) <= 0) .and. same_bits(dudt(:8, :), before(:8, :)) &
      .and. same_bits(dudt(10:, :), before(10:, :)), "a bad column costs only itself")
    call prepare()

    perturbs = .true.
    chains = phic
    chains(::2, 1) = phic/4
    call drag(1, ni, .false.)
    call check(same_bits(dudt(2::2, :), before(2::2, :)) .and. .not. same_bits(dudt, before), "an ensemble's phase")

    gc = 0
    call drag(1, ni, .false.)
    call check(all(abs([slope, eccentricity - 1, direction, dudt]) <= 0), "water")
    u(:, 2) = 1000
    call drag(1, ni, .false.)
    call check_refusal(1, "sgo16flx: u, column 1, level 2: value 1000")
  end subroutine test_options

end program gem_tests
