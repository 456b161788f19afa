!> The orographic drag of WRF and MPAS, from foehn. It replaces bl_gwdo.F90 of MMM-physics; see
!> docs/hosts.md. Threads and nests may share it.
module bl_gwdo
  use, intrinsic :: iso_c_binding, only: c_int, c_double
  use ccpp_kind_types, only: kind_phys
  use foehn, only: foehn_drag_step, foehn_ok, foehn_error_value, foehn_error_unserved, foehn_error_missing, &
    foehn_bottom_first
  use foehn_adapters
  implicit none
  private
  public :: bl_gwdo_init, bl_gwdo_run, bl_gwdo_finalize

  integer(kind(1)), parameter :: ip = kind(1), lp = kind(.true.)

  !> WRF's namelist file, and MPAS's.
  character(len=*), parameter :: files(2) = [character(len=19) :: "namelist.input", "namelist.atmosphere"]

  type(foehn_adapter), save :: adapter

  !> The host's argument list tells which scheme it has: that of WRF 4.6, 4.7 and MPAS 8, or that of WRF 4.8.
  interface bl_gwdo_run
    module procedure run_choi_hong, run_kim
  end interface bl_gwdo_run

contains

  subroutine bl_gwdo_init(errmsg, errflg)
    character(len=*), intent(out) :: errmsg
    integer(ip), intent(out) :: errflg

    errmsg = ""
    errflg = 0
  end subroutine bl_gwdo_init

  subroutine bl_gwdo_finalize(errmsg, errflg)
    character(len=*), intent(out) :: errmsg
    integer(ip), intent(out) :: errflg

    errmsg = ""
    errflg = 0
  end subroutine bl_gwdo_finalize

  subroutine run_choi_hong(sina, cosa, rublten, rvblten, dtaux3d, dtauy3d, dusfcg, dvsfcg, uproj, vproj, &
      t1, q1, prsi, prsl, prslk, zl, var, oc1, oa2d1, oa2d2, oa2d3, oa2d4, ol2d1, ol2d2, ol2d3, ol2d4, &
      g_, cp_, rd_, rv_, fv_, pi_, dxmeter, deltim, its, ite, kte, kme, errmsg, errflg)
    integer(ip), intent(in) :: its, ite, kte, kme
    real(kind_phys), dimension(its:), intent(in) :: sina, cosa !< of the grid's angle from east (1)
    real(kind_phys), dimension(its:, :), intent(inout) :: rublten, rvblten !< (m s-2), added to
    real(kind_phys), dimension(its:, :), intent(out) :: dtaux3d, dtauy3d !< what was added (m s-2)
    real(kind_phys), dimension(its:), intent(out) :: dusfcg, dvsfcg !< (Pa)
    real(kind_phys), dimension(its:, :), intent(in) :: uproj, vproj, t1, q1 !< (m s-1), (K), (kg kg-1)
    real(kind_phys), dimension(its:, :), intent(in) :: prsi, prsl, prslk !< (Pa), (Pa), (1)
    real(kind_phys), dimension(its:, :), intent(in) :: zl !< above sea level (m)
    real(kind_phys), dimension(its:), intent(in) :: var, dxmeter !< (m)
    real(kind_phys), dimension(its:), intent(in) :: oc1, oa2d1, oa2d2, oa2d3, oa2d4, ol2d1, ol2d2, ol2d3, ol2d4 !< (1)
    real(kind_phys), intent(in) :: g_, cp_, rd_, rv_, fv_, pi_, deltim !< in SI units
    character(len=*), intent(out) :: errmsg
    integer(ip), intent(out) :: errflg

    ! The library has its own pi, and fv_ says all that rv_ does.
    associate (unused => [rv_, pi_, real(kme, kind_phys)])
    end associate
    call drag("wrf", [g_, cp_, rd_, rd_*(1 + fv_)], deltim, its, &
      atan2(sina(its:ite), cosa(its:ite)), uproj(its:ite, :kte), vproj(its:ite, :kte), t1(its:ite, :kte), &
      q1(its:ite, :kte), prsi(its:ite, :kte + 1), prsl(its:ite, :kte), prslk(its:ite, :kte), zl(its:ite, :kte), &
      var(its:ite), oc1(its:ite), [oa2d1(its:ite), oa2d2(its:ite), oa2d3(its:ite), oa2d4(its:ite)], &
      [ol2d1(its:ite), ol2d2(its:ite), ol2d3(its:ite), ol2d4(its:ite)], dxmeter(its:ite), &
      rublten(its:ite, :kte), rvblten(its:ite, :kte), dtaux3d(its:ite, :kte), dtauy3d(its:ite, :kte), &
      dusfcg(its:ite), dvsfcg(its:ite), errmsg, errflg)
  end subroutine run_choi_hong

  subroutine run_kim(sina, cosa, rublten, rvblten, dtaux3d, dtauy3d, dusfcg, dvsfcg, uproj, vproj, &
      t1, q1, prsi, prsl, prslk, zl, var, oc1, oa2d1, oa2d2, oa2d3, oa2d4, ol2d1, ol2d2, ol2d3, ol2d4, &
      omax, dx_factor, if_nonhyd, &
      g_, cp_, rd_, rv_, fv_, pi_, dxmeter, deltim, its, ite, kte, kme, errmsg, errflg)
    integer(ip), intent(in) :: its, ite, kte, kme
    real(kind_phys), dimension(its:), intent(in) :: sina, cosa !< of the grid's angle from east (1)
    real(kind_phys), dimension(its:, :), intent(inout) :: rublten, rvblten !< (m s-2), added to
    real(kind_phys), dimension(its:, :), intent(out) :: dtaux3d, dtauy3d !< what was added (m s-2)
    real(kind_phys), dimension(its:), intent(out) :: dusfcg, dvsfcg !< (Pa)
    real(kind_phys), dimension(its:, :), intent(in) :: uproj, vproj, t1, q1 !< (m s-1), (K), (kg kg-1)
    real(kind_phys), dimension(its:, :), intent(in) :: prsi, prsl, prslk !< (Pa), (Pa), (1)
    real(kind_phys), dimension(its:, :), intent(in) :: zl !< above sea level (m)
    real(kind_phys), dimension(its:), intent(in) :: var, dxmeter !< (m)
    real(kind_phys), dimension(its:), intent(in) :: oc1, oa2d1, oa2d2, oa2d3, oa2d4, ol2d1, ol2d2, ol2d3, ol2d4 !< (1)
    real(kind_phys), dimension(its:), intent(in) :: omax !< the highest peak, above sea level (m)
    real(kind_phys), intent(in) :: dx_factor !< (1)
    logical(lp), intent(in) :: if_nonhyd
    real(kind_phys), intent(in) :: g_, cp_, rd_, rv_, fv_, pi_, deltim !< in SI units
    character(len=*), intent(out) :: errmsg
    integer(ip), intent(out) :: errflg

    ! The library has its own pi, and fv_ says all that rv_ does.
    associate (unused => [rv_, pi_, real(kme, kind_phys)])
    end associate
    call drag("kim", [g_, cp_, rd_, rd_*(1 + fv_), dx_factor, real(merge(1, 0, if_nonhyd), kind_phys)], deltim, its, &
      atan2(sina(its:ite), cosa(its:ite)), uproj(its:ite, :kte), vproj(its:ite, :kte), t1(its:ite, :kte), &
      q1(its:ite, :kte), prsi(its:ite, :kte + 1), prsl(its:ite, :kte), prslk(its:ite, :kte), zl(its:ite, :kte), &
      var(its:ite), oc1(its:ite), [oa2d1(its:ite), oa2d2(its:ite), oa2d3(its:ite), oa2d4(its:ite)], &
      [ol2d1(its:ite), ol2d2(its:ite), ol2d3(its:ite), ol2d4(its:ite)], dxmeter(its:ite), &
      rublten(its:ite, :kte), rvblten(its:ite, :kte), dtaux3d(its:ite, :kte), dtauy3d(its:ite, :kte), &
      dusfcg(its:ite), dvsfcg(its:ite), errmsg, errflg, omax(its:ite))
  end subroutine run_kim

  !> Either scheme, on the active columns, in the units above. Neither host reads errflg, so every fault also
  !> goes to standard error, and a namelist that cannot be served leaves the host its own scheme.
  subroutine drag(preset, tuning, dt, first, angle, u, v, t, q, p_half, p_full, exner, z, stddev, convexity, &
      asymmetry, length, dx, total_dudt, total_dvdt, dudt, dvdt, stress_x, stress_y, errmsg, errflg, peak)
    character(len=*), intent(in) :: preset
    real(kind_phys), intent(in) :: tuning(:) !< the values of the first keys below
    real(kind_phys), intent(in) :: dt
    integer(ip), intent(in) :: first
    real(kind_phys), dimension(:), intent(in) :: angle, stddev, convexity, dx
    real(kind_phys), dimension(:, :), intent(in) :: u, v, t, q, p_half, p_full, z
    real(kind_phys), dimension(:, :), intent(in), target :: exner
    real(kind_phys), dimension(size(angle), 4), intent(in) :: asymmetry, length
    real(kind_phys), dimension(:, :), intent(inout) :: total_dudt, total_dvdt
    real(kind_phys), intent(out) :: dudt(:, :), dvdt(:, :), stress_x(:), stress_y(:)
    character(len=*), intent(out) :: errmsg
    integer(ip), intent(out) :: errflg
    real(kind_phys), intent(in), optional :: peak(:)
    character(len=*), parameter :: keys(7) = [character(len=32) :: "drag.kim_arakawa.estimate_peak", &
      "constants.gravity", "constants.dry_heat_capacity", "constants.dry_gas_constant", &
      "constants.vapour_gas_constant", "drag.kim_arakawa.grid_factor", "drag.kim_arakawa.non_hydrostatic"]
    integer(c_int), parameter :: shared = 5
    real(kind_phys), parameter :: zero = 0, one = 1
    type(foehn_choice) :: choice, unset
    real(c_double) :: values(size(tuning) + 1)
    integer(c_int) :: status, column_status(size(angle))
    character(len=400) :: message

    errmsg = ""
    errflg = 0
    values = [1.0_c_double, real(tuning, c_double)]
    !$omp critical (foehn_adapter_lock)
    call foehn_choose(adapter, choice, files, [preset], keys(:size(values)), values, shared, status, message)
    !$omp end critical (foehn_adapter_lock)
    if (status == foehn_ok) call step()
    if (.not. any(status == [foehn_ok, foehn_error_value, foehn_error_unserved])) then
      if (status == foehn_error_missing) message = "this host lacks an input of the preset in foehn_nml: "//trim(message)
      call report(trim(message)//"; using the preset "//preset)
      choice = unset
      call foehn_configure(choice, "", [preset], keys(:size(values)), values, shared, status, message)
      if (status == foehn_ok) call step()
    end if

    if (status == foehn_error_unserved) then
      call report(trim(message)//place(minloc(merge(0, 1, column_status /= foehn_ok), 1)))
    else if (status /= foehn_ok) then
      call report(trim(message))
      dudt = 0
      dvdt = 0
      stress_x = 0
      stress_y = 0
    end if
    total_dudt = total_dudt + dudt
    total_dvdt = total_dvdt + dvdt

  contains

    !> One call of the library with the choice, which it then releases.
    subroutine step()
      real(kind_phys) :: datum(size(angle)), z_full(size(z, 1), size(z, 2))
      real(kind_phys), allocatable :: summit(:)
      real(kind_phys), pointer :: given_exner(:, :)
      logical(lp) :: is_flat(size(angle))
      integer(ip) :: level

      is_flat = foehn_number_or(stddev, one) <= 0
      if (present(peak)) summit = merge(zero, peak, is_flat)
      if (choice%scheme == "wrf" .or. choice%scheme == "kim") then
        ! These do not need the ground's height. Any datum under the air and the peaks serves, which is sea
        ! level except in depressions.
        datum = min(zero, foehn_number_or(z(:, 1), one) - 1)
        if (present(peak)) datum = min(datum, max(foehn_number_or(summit, zero), -1000*one))
      else
        ! The ground lies under the lowest layer by the hypsometric depth between their pressures.
        datum = z(:, 1) - 2*tuning(3)/tuning(1)*t(:, 1)*(1 + (tuning(4)/tuning(3) - 1)*q(:, 1)) &
          *(p_half(:, 1) - p_full(:, 1))/max(foehn_number_or(p_half(:, 1) + p_full(:, 1), one), one)
        datum = foehn_number_or(datum, zero)
      end if
      do level = 1, size(z, 2)
        z_full(:, level) = z(:, level) - datum
      end do
      if (present(peak)) summit = foehn_terrain_value(summit - datum, is_flat, zero, 9000*one, 9000*one)
      ! A driver may leave it zero, and an absent one is computed from p_full.
      nullify (given_exner)
      if (any(foehn_number_or(exner(:, 1), one) > 0)) given_exner => exner

      call foehn_drag_step(choice%settings, foehn_bottom_first, dt, status, message, first_column=int(first, c_int), &
        u=u, v=v, t=t, q=q, p_half=p_half, p_full=p_full, exner_full=given_exner, z_full=z_full, orography=datum, &
        sso_max=summit, sso_stddev=merge(zero, stddev, is_flat), &
        sso_convexity=foehn_terrain_value(convexity, is_flat, zero, 1.0e6_kind_phys, 50*one), &
        sso_asymmetry=foehn_terrain_value(asymmetry, spread(is_flat, 2, 4), -3*one, 3*one, one), &
        sso_length=foehn_terrain_value(length, spread(is_flat, 2, 4), zero, one, one), dx=dx, grid_angle=angle, &
        dudt=dudt, dvdt=dvdt, stress_x=stress_x, stress_y=stress_y, column_status=column_status)
      call foehn_release(choice)
    end subroutine step

    !> The host does not say which row or domain this is, so a message gives what tells a column apart.
    function place(column) result(text)
      integer(ip), intent(in) :: column
      character(len=96) :: text

      write (text, "(a, es10.4, a, es11.4, a)") " (there dx is ", dx(column), " m and the lowest level at ", &
        z(column, 1), " m)"
    end function place

    subroutine report(text)
      character(len=*), intent(in) :: text

      errflg = merge(foehn_error_value, status, status == foehn_error_unserved)
      errmsg = text
      !$omp critical (foehn_adapter_lock)
      call foehn_report(adapter, "bl_gwdo_run", text)
      !$omp end critical (foehn_adapter_lock)
    end subroutine report

  end subroutine drag

end module bl_gwdo
