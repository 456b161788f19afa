!> The adapter of WRF and MPAS against the numbers of their own two routines, called as they call them:
!> from the ground up, in tiles of larger arrays, on a turned grid.
program wrf_tests
  use, intrinsic :: ieee_arithmetic
  use bl_gwdo
  use checks
  use foehn, only: foehn_settings, foehn_create, foehn_set, foehn_destroy, foehn_drag_step, foehn_top_first
  use precision, only: wp, dp, ip
  use sample, only: model_state, read_sample, read_variable
  implicit none
  save

  character(len=*), parameter :: file = "kim-arakawa.nc"
  integer(ip), parameter :: columns = 64, kte = 137
  real(wp), parameter :: g = 9.80665_wp, cp = 1004.709_wp, rd = 287.0597_wp, fv = 0.6078_wp, dt = 900
  real(wp), parameter :: rv = 461.6_wp, pi = acos(-1.0_wp), earlier = 1.0_wp/1024
  type(model_state) :: state
  ! As in WRF, every array has a level more than it uses.
  real(wp), dimension(columns, kte + 1) :: u = 0, v = 0, t = 0, q = 0, p_half, p_full = 0, exner = 0, z = 0
  real(wp), dimension(columns, kte + 1) :: total_u = 0, total_v = 0, dudt = 0, dvdt = 0, before
  real(wp), dimension(columns) :: sina, cosa, ground, stress_x, stress_y
  integer(ip) :: column

  call ieee_set_halting_mode(ieee_usual, .true.)
  call read_sample(state, every=4)
  call bl_gwdo_init(message, status)
  ground = state%orography
  sina = sin([(0.1_wp*real(column, wp), column=1, columns)])
  cosa = cos([(0.1_wp*real(column, wp), column=1, columns)])
  u(:, kte:1:-1) = state%u*spread(cosa, 2, kte) + state%v*spread(sina, 2, kte)
  v(:, kte:1:-1) = state%v*spread(cosa, 2, kte) - state%u*spread(sina, 2, kte)
  t(:, kte:1:-1) = state%t
  q(:, kte:1:-1) = state%q
  p_half(:, kte + 1:1:-1) = state%p_half
  p_full(:, kte:1:-1) = state%p_full
  z(:, kte:1:-1) = state%z_full + spread(ground, 2, kte)
  if (is_asked("namelist")) then
    call test_kim_arakawa()
  else if (is_asked("faults")) then
    call test_bad_column(150)
  else if (is_asked("fallback")) then
    call tile(1, columns, .false., message, status)
    call check(status /= 0, "the flag is raised")
    call check(has_numbers("ch15_"), "the host keeps its own scheme")
  else
    call test_reference("kim25_")
    call test_reference("ch15_")
    call test_exner()
    ! Choi and Hong's scheme takes only differences of height, so it must also work under sea level.
    z(:, :kte) = z(:, :kte) - spread(ground + 400, 2, kte)
    call test_reference("ch15_")
    call test_nest()
    call test_bad_column(1)
  end if
  call bl_gwdo_finalize(message, status)
  call finish("hosts, WRF and MPAS")

contains

  subroutine tile(i, j, is_kim, errmsg, errflg)
    integer(ip), intent(in) :: i, j
    logical, intent(in) :: is_kim
    character(len=*), intent(out) :: errmsg
    integer(ip), intent(out) :: errflg

    associate (oa => state%asymmetry(i:, :), ol => state%length(i:, :))
      if (is_kim) then
        call bl_gwdo_run(sina(i:), cosa(i:), total_u(i:, :), total_v(i:, :), dudt(i:, :), dvdt(i:, :), stress_x(i:), &
          stress_y(i:), u(i:, :), v(i:, :), t(i:, :), q(i:, :), p_half(i:, :), p_full(i:, :), exner(i:, :), z(i:, :), &
          state%stddev(i:), state%convexity(i:), oa(:, 1), oa(:, 2), oa(:, 3), oa(:, 4), ol(:, 1), ol(:, 2), &
          ol(:, 3), ol(:, 4), state%peak(i:) + ground(i:), 2.0_wp, .true., g, cp, rd, rv, fv, pi, state%dx(i:), dt, &
          i, j, kte, kte + 1, errmsg, errflg)
      else
        call bl_gwdo_run(sina=sina(i:), cosa=cosa(i:), rublten=total_u(i:, :), rvblten=total_v(i:, :), &
          dtaux3d=dudt(i:, :), dtauy3d=dvdt(i:, :), dusfcg=stress_x(i:), dvsfcg=stress_y(i:), uproj=u(i:, :), &
          vproj=v(i:, :), t1=t(i:, :), q1=q(i:, :), prsi=p_half(i:, :), prsl=p_full(i:, :), prslk=exner(i:, :), &
          zl=z(i:, :), var=state%stddev(i:), oc1=state%convexity(i:), oa2d1=oa(:, 1), oa2d2=oa(:, 2), &
          oa2d3=oa(:, 3), oa2d4=oa(:, 4), ol2d1=ol(:, 1), ol2d2=ol(:, 2), ol2d3=ol(:, 3), ol2d4=ol(:, 4), g_=g, &
          cp_=cp, rd_=rd, rv_=rv, fv_=fv, pi_=pi, dxmeter=state%dx(i:), deltim=dt, its=i, ite=j, kte=kte, &
          kme=kte + 1, errmsg=errmsg, errflg=errflg)
      end if
    end associate
  end subroutine tile

  !> Both components of a vector side by side, turned back to east and north and put top first.
  pure function on_earth(x, y) result(vector)
    real(wp), intent(in) :: x(:, :), y(:, :)
    real(wp) :: vector(columns, 2*size(x, 2))

    associate (n => size(x, 2), sine => spread(sina, 2, size(x, 2)), cosine => spread(cosa, 2, size(x, 2)))
      vector(:, n:1:-1) = x*cosine - y*sine
      vector(:, 2*n:n + 1:-1) = x*sine + y*cosine
    end associate
  end function on_earth

  function has_numbers(prefix) result(near)
    character(len=*), intent(in) :: prefix
    logical :: near

    near = agrees(on_earth(dudt(:, :kte), dvdt(:, :kte)), reshape([read_variable(file, prefix//"dudt"), &
      read_variable(file, prefix//"dvdt")], [columns, 2*kte]), merge(1.0e-9_dp, 3.0e-3_dp, wp == dp))
  end function has_numbers

  subroutine test_reference(prefix)
    character(len=*), intent(in) :: prefix
    integer(ip) :: first, codes(columns)
    character(len=256) :: text

    total_u = earlier
    total_v = earlier
    codes = 0
    !$omp parallel do num_threads(4) schedule(static, 1) private(text)
    do first = 1, columns, 10
      call tile(first, min(first + 9, columns), prefix == "kim25_", text, codes(first))
    end do
    !$omp end parallel do
    call check(all(codes == 0), prefix//"succeeds")
    call check(has_numbers(prefix), prefix//"dudt")
    call check(agrees(on_earth(spread(stress_x, 2, 1), spread(stress_y, 2, 1)), &
      reshape([read_variable(file, prefix//"taux"), read_variable(file, prefix//"tauy")], [columns, 2]), &
      merge(1.0e-9_dp, 1.0e-4_dp, wp == dp)), prefix//"stress")
    call check(same_bits(total_u(:, :kte), earlier + dudt(:, :kte)) .and. &
      same_bits(total_v(:, :kte), earlier + dvdt(:, :kte)) .and. all(total_u(:, kte + 1) >= earlier), "they are added")
  end subroutine test_reference

  !> WRF's Exner function comes from the full pressure, and sets the stability.
  subroutine test_exner()
    exner(:, :kte) = (p_full(:, :kte)/1.0e5_wp)**(rd/cp)
    call test_reference("ch15_")
    exner(:, :kte) = (p_full(:, :kte)/1.0e5_wp)**(1.1_wp*rd/cp)
    call tile(1, columns, .false., message, status)
    call check(.not. has_numbers("ch15_"), "prslk is read")
    call check(status == 0, "and need not fit prsl")
    exner = 0
  end subroutine test_exner

  !> A nest's terrain is interpolated, which leaves zeros a little negative.
  subroutine test_nest()
    state%stddev(1::3) = 0
    state%convexity(2::6) = 0
    state%length(3::3, 2) = 0
    call tile(1, columns, .false., message, status)
    before = dudt
    state%stddev(1::3) = -4.0e-6_wp
    state%asymmetry(1::3, :) = -9999
    state%convexity(2::6) = -4.0e-6_wp
    state%length(3::3, 2) = -4.0e-6_wp
    call tile(1, columns, .false., message, status)
    call check(status == 0 .and. same_bits(dudt, before) .and. any(abs(dudt) > 0), "a nest's terrain")
  end subroutine test_nest

  subroutine test_bad_column(times)
    integer(ip), intent(in) :: times
    integer(ip) :: time

    call tile(11, 30, .false., message, status)
    before = dudt
    call check(any(abs(before(20, :)) > 0), "the column has drag while it is good")
    before(20, :) = 0
    state%stddev(20) = ieee_value(g, ieee_quiet_nan)
    do time = 1, times
      call tile(11, 30, .false., message, status)
    end do
    call check_refusal(3, "sso_stddev, column 20: value NaN")
    call check(all(abs(dudt - before) <= 0), "it costs only itself")
  end subroutine test_bad_column

  !> The run folder's namelist.input asks for it. The older arguments have no peaks and no ground.
  subroutine test_kim_arakawa()
    type(foehn_settings) :: settings
    real(wp), dimension(columns, kte) :: east, north

    call foehn_create(settings, "kim-arakawa", status, message)
    call foehn_set(settings, "drag.blocking_coefficient", 0.5_dp, status, message)
    call foehn_set(settings, "drag.kim_arakawa.estimate_peak", .true., status, message)
    call foehn_drag_step(settings, foehn_top_first, dt, status, message, u=state%u, v=state%v, t=state%t, q=state%q, &
      p_half=state%p_half, p_full=state%p_full, z_full=state%z_full, dx=state%dx, sso_stddev=state%stddev, &
      sso_convexity=state%convexity, sso_asymmetry=state%asymmetry, sso_length=state%length, dudt=east, dvdt=north)
    call check(status == 0 .and. any(abs(east) > 0), "the library runs")
    call foehn_destroy(settings)
    call tile(1, columns, .false., message, status)
    call check(status == 0 .and. agrees(on_earth(dudt(:, :kte), dvdt(:, :kte)), reshape([east, north], [columns, 2*kte]), &
      3.0e-3_dp), "the adapter finds the ground, and has its numbers")
  end subroutine test_kim_arakawa

end program wrf_tests
