!> GEM's waves and blocking, from foehn. It replaces rpnphy/src/base/sgo16flx.F90 of GEM 5.2; see
!> docs/hosts.md. Threads may share it.
subroutine sgo16flx3(uu, vv, utend, vtend, ttend, utendgwd4, vtendgwd4, tth, ttf, ss, ssh, ilev, ilg, il1, il2, &
    tau, taufac, gc, height, slope, xcent, mtdir, cdmin, fc, phic, stabfactor, nldirfactor, mrk2, gwdrag, &
    blocking, split_tend_l)
  use, intrinsic :: iso_c_binding, only: c_int, c_double
  use ens_perturb, only: ens_nc2d, ens_spp_get
  use phy_options, only: sgo_windfac
  use tdpack, only: cpd, delta, grav, rgasd
  use foehn, only: foehn_drag_step, foehn_ok, foehn_error_unserved, foehn_top_first
  use foehn_adapters
  implicit none
  ! GEM has the default kinds.
  integer(kind(1)), parameter :: wp = kind(1.0), ip = kind(1), lp = kind(.true.)
  integer(ip), intent(in) :: ilev, ilg
  integer(ip), intent(in) :: il1, il2 !< the first and the last active column
  real(wp), intent(in) :: uu(ilg, ilev), vv(ilg, ilev) !< (m s-1)
  real(wp), intent(inout) :: utend(ilg, ilev), vtend(ilg, ilev) !< (m s-2), written
  real(wp), intent(out) :: ttend(ilg, ilev) !< (K s-1), on the wind's levels
  !> The waves' part (m s-2). Without split_tend_l GEM passes utend and vtend again, and these are not touched.
  real(wp), intent(inout), target :: utendgwd4(ilg, ilev), vtendgwd4(ilg, ilev)
  real(wp), intent(in) :: tth(ilg, ilev), ttf(ilg, ilev) !< virtual and dry temperature (K), under the wind
  real(wp), intent(in) :: ss(ilg, ilev), ssh(ilg, ilev) !< sigma (1) of the wind, and of those temperatures
  real(wp), intent(in) :: tau !< the step (s)
  real(wp), intent(in) :: taufac !< (m-1)
  real(wp), intent(in) :: gc(ilg) !< -1 on land, 0 on water
  real(wp), intent(in) :: height(ilg) !< (m)
  real(wp), intent(in) :: slope(ilg), xcent(ilg), mtdir(ilg) !< (1), (1), (rad)
  real(wp), intent(in) :: cdmin, fc, phic !< (1)
  logical(lp), intent(in) :: stabfactor, nldirfactor
  real(wp), intent(in) :: mrk2(ilg, ens_nc2d) !< the ensemble's random fields (1)
  logical(lp), intent(in) :: gwdrag, blocking, split_tend_l

  character(len=*), parameter :: keys(16) = [character(len=32) :: "constants.gravity", &
    "constants.dry_gas_constant", "constants.vapour_gas_constant", "constants.dry_heat_capacity", "drag.waves", &
    "drag.blocking", "drag.form_drag", "drag.wavenumber", "drag.wave_coefficient", "drag.blocking_coefficient", &
    "drag.gem.height_factor", "drag.critical_height", "drag.gem.ramp_wind", "drag.gem.ramp_width", &
    "drag.gem.stability_factor", "drag.gem.direction_factor"]
  integer(c_int), parameter :: shared = 7
  !> GEM runs in a folder one or two under that of its settings.
  character(len=*), parameter :: files(4) = [character(len=24) :: "model_settings.nml", "../model_settings.nml", &
    "../../model_settings.nml", "gem_settings.nml"]
  !> The tendencies depend on sigma alone, and a power of two (Pa) scales it without rounding.
  real(wp), parameter :: p_surface = 65536.0_wp, zero = 0, one = 1
  !> The wavenumber (m-1) that stands for a taufac outside the library's range, of which it is a factor.
  real(wp), parameter :: usual = 8.0e-6_wp
  type(foehn_adapter), save :: adapter
  type(foehn_choice) :: choice
  real(wp), pointer :: wave_dudt(:, :), wave_dvdt(:, :)
  real(wp), allocatable :: z_full(:, :), phase(:)
  real(wp) :: wavenumber
  logical(lp) :: is_flat(il1:il2)
  integer(c_int) :: status, column_status(il1:il2)
  integer(ip) :: level
  character(len=300) :: message

  interface
    subroutine physeterror(caller, text)
      implicit none
      character(len=*), intent(in) :: caller, text
    end subroutine physeterror
  end interface

  wavenumber = merge(usual, taufac, taufac < 2.0e-8_wp)
  !$omp critical (foehn_adapter_lock)
  call foehn_choose(adapter, choice, files, ["gem"], keys, real([real(wp) :: grav, rgasd, rgasd*(1 + delta), cpd, &
    merge(1, 0, [gwdrag, blocking, .false.]), wavenumber, taufac/wavenumber, cdmin, fc, 1, sgo_windfac(1), &
    max(sgo_windfac(2), 0.01_wp), merge(1, 0, [stabfactor, nldirfactor])], c_double), shared, status, message)
  !$omp end critical (foehn_adapter_lock)

  ! An array that is not allocated, or a null pointer, is an absent argument.
  if (choice%scheme == "gem") then
    ! The critical phase may differ by column, so it all goes into the multiplier.
    phase = ens_spp_get("sgo_phic", mrk2, default=phic)
    phase = foehn_terrain_value(phase(il1:il2), .false., zero, 100*one, one)
  else
    ! The other schemes take heights, which GEM sums in this way.
    allocate (z_full(il1:il2, ilev))
    z_full(:, ilev) = -rgasd/grav*tth(il1:il2, ilev)*log(ss(il1:il2, ilev))
    do level = ilev - 1, 1, -1
      z_full(:, level) = z_full(:, level + 1) &
        + rgasd/grav*tth(il1:il2, level)*log(ss(il1:il2, level + 1)/ss(il1:il2, level))
    end do
  end if
  nullify (wave_dudt, wave_dvdt)
  if (split_tend_l) wave_dudt => utendgwd4(il1:il2, :)
  if (split_tend_l) wave_dvdt => vtendgwd4(il1:il2, :)

  is_flat = foehn_number_or(gc(il1:il2), zero) > -0.5_wp .or. foehn_number_or(height(il1:il2), one) <= 0
  if (status == foehn_ok) call foehn_drag_step(choice%settings, foehn_top_first, tau, status, message, &
    first_column=int(il1, c_int), u=uu(il1:il2, :), v=vv(il1:il2, :), t=ttf(il1:il2, :), z_full=z_full, &
    q=(tth(il1:il2, :) - ttf(il1:il2, :))/(delta*ttf(il1:il2, :)), p_surface=spread(p_surface, 1, size(is_flat)), &
    p_full=p_surface*ss(il1:il2, :), p_scalar=p_surface*ssh(il1:il2, :), &
    sso_stddev=merge(zero, height(il1:il2), is_flat)/2, sso_angle=merge(zero, mtdir(il1:il2), is_flat), &
    sso_slope=foehn_terrain_value(slope(il1:il2), is_flat, zero, 10*one, one), &
    sso_anisotropy=foehn_terrain_value(xcent(il1:il2), is_flat, zero, one, one), critical_height_multiplier=phase, &
    dudt=utend(il1:il2, :), dvdt=vtend(il1:il2, :), wave_dudt=wave_dudt, wave_dvdt=wave_dvdt, &
    column_status=column_status)
  call foehn_release(choice)
  if (status == foehn_error_unserved) then
    !$omp critical (foehn_adapter_lock)
    call foehn_report(adapter, "sgo16flx", message)
    !$omp end critical (foehn_adapter_lock)
  end if
  if (foehn_is_fatal(status, column_status)) then
    utend(il1:il2, :) = 0
    vtend(il1:il2, :) = 0
    if (split_tend_l) wave_dudt = 0
    if (split_tend_l) wave_dvdt = 0
    call physeterror("sgo16flx", trim(message))
  end if

  ! The library's dtdt is on the temperature's levels already, but GEM's caller moves it there itself. A
  ! column that was not served may have a wind that is not finite.
  ttend(il1:il2, :) = -(foehn_number_or(uu(il1:il2, :), zero)*utend(il1:il2, :) &
    + foehn_number_or(vv(il1:il2, :), zero)*vtend(il1:il2, :))/cpd
end subroutine sgo16flx3
