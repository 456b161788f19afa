!> The IFS's waves and blocking, from foehn. It replaces arpifs/phys_ec/gwdrag.F90; see docs/hosts.md.
!> Threads, and models with other tuning, may share it.
subroutine gwdrag(ydephli, ydegwd, kidia, kfdia, klon, klev, paphm1, papm1, pgeom1, ptm1, pum1, pvm1, &
    phstd, pgamma, ptheta, psig, psoteu, psotev, psobeta)
  use, intrinsic :: iso_c_binding, only: c_int, c_double
  use parkind1, only: jpim, jprb
  use yomcst, only: rg, rd, rcpd
  use yoegwd, only: tegwd
  use yoephli, only: tephli
  use foehn, only: foehn_get, foehn_drag_rates, foehn_ok, foehn_error_unserved, foehn_top_first
  use foehn_adapters
  implicit none
  type(tephli), intent(inout) :: ydephli !< only read
  type(tegwd), intent(inout) :: ydegwd !< only read
  integer(jpim), intent(in) :: kidia, kfdia !< the first and the last active column
  integer(jpim), intent(in) :: klon, klev
  real(jprb), intent(in) :: paphm1(klon, 0:klev), papm1(klon, klev) !< pressure (Pa)
  real(jprb), intent(in) :: pgeom1(klon, klev) !< geopotential above the ground (m2 s-2)
  real(jprb), intent(in) :: ptm1(klon, klev) !< (K)
  real(jprb), intent(in) :: pum1(klon, klev), pvm1(klon, klev) !< (m s-1)
  real(jprb), intent(in) :: phstd(klon) !< the terrain's deviation (m)
  real(jprb), intent(inout) :: pgamma(klon) !< its anisotropy (1); only read
  real(jprb), intent(in) :: ptheta(klon), psig(klon) !< its angle (rad) and slope (1)
  real(jprb), intent(out) :: psoteu(klon, klev), psotev(klon, klev) !< the waves' acceleration (m s-2)
  real(jprb), intent(out) :: psobeta(klon, klev) !< the rate of blocking (s-1)

  character(len=*), parameter :: keys(16) = [character(len=32) :: "constants.gravity", &
    "constants.dry_gas_constant", "constants.dry_heat_capacity", "drag.ifs.low_level", "drag.ifs.top_level", &
    "drag.ifs.uncapped_level", "drag.wave_coefficient", "drag.blocking_coefficient", "drag.critical_height", &
    "drag.critical_richardson", "drag.least_wind", "drag.least_stability", "drag.least_anisotropy", &
    "drag.ifs.stress_cutoff", "drag.top_pressure", "drag.tendency_cap"]
  integer(c_int), parameter :: shared = 6
  real(jprb), parameter :: zero = 0, one = 1, turn = 2*acos(-one)
  type(foehn_adapter), save :: adapter
  type(foehn_choice) :: choice
  real(jprb) :: z_full(kidia:kfdia, klev), angle(kidia:kfdia), small_hill
  logical(kind(.true.)) :: is_flat(kidia:kfdia)
  integer(c_int) :: status, column_status(kidia:kfdia)
  character(len=300) :: message

  interface
    subroutine abor1(cdtext)
      implicit none
      character(len=*), intent(in) :: cdtext
    end subroutine abor1
  end interface

  ! The IFS has 0 for "no level is capped", and so has level 1.
  !$omp critical (foehn_adapter_lock)
  call foehn_choose(adapter, choice, ["fort.4"], [character(len=7) :: "ifs", "default"], keys, real([rg, rd, rcpd, &
    real([ydegwd%nktopg, ydegwd%ngwdtop, max(ydegwd%ngwdlim, 1_jpim)], jprb), &
    merge(ydephli%rlpdrag, ydegwd%gkdrag, ydephli%lphylin), ydegwd%gkwake, ydegwd%gfrcrit, ydegwd%grcrit, &
    ydegwd%gvsec, ydegwd%gssec, ydegwd%gtsec, ydegwd%gtsec, ydegwd%grfplm, ydegwd%gtenlim], c_double), &
    shared, status, message)
  !$omp end critical (foehn_adapter_lock)

  ! Under its small hills the IFS reads no other terrain.
  small_hill = 0
  if (status == foehn_ok .and. choice%scheme == "ifs") then
    call foehn_get(choice%settings, "drag.small_hill_stddev", small_hill, status, message)
  end if
  is_flat = foehn_number_or(phstd(kidia:kfdia), huge(one)) <= small_hill
  angle = merge(zero, ptheta(kidia:kfdia), is_flat)
  where (abs(foehn_number_or(angle, zero)) > turn .and. abs(foehn_number_or(angle, zero)) < 4*turn)
    angle = mod(angle, turn)
  end where
  z_full = pgeom1(kidia:kfdia, :)/rg
  if (status == foehn_ok) call foehn_drag_rates(choice%settings, foehn_top_first, real(choice%step, jprb), status, &
    message, first_column=int(kidia, c_int), p_half=paphm1(kidia:kfdia, :), p_full=papm1(kidia:kfdia, :), &
    z_full=z_full, t=ptm1(kidia:kfdia, :), u=pum1(kidia:kfdia, :), v=pvm1(kidia:kfdia, :), &
    sso_stddev=merge(zero, phstd(kidia:kfdia), is_flat), sso_angle=angle, &
    sso_anisotropy=foehn_terrain_value(pgamma(kidia:kfdia), is_flat, zero, one, one), &
    sso_slope=foehn_terrain_value(psig(kidia:kfdia), is_flat, zero, 10*one, one), &
    wave_accel_u=psoteu(kidia:kfdia, :), wave_accel_v=psotev(kidia:kfdia, :), block_rate=psobeta(kidia:kfdia, :), &
    column_status=column_status)
  call foehn_release(choice)
  if (status == foehn_error_unserved) then
    !$omp critical (foehn_adapter_lock)
    call foehn_report(adapter, "GWDRAG", message)
    !$omp end critical (foehn_adapter_lock)
  end if
  if (foehn_is_fatal(status, column_status)) then
    psoteu(kidia:kfdia, :) = 0
    psotev(kidia:kfdia, :) = 0
    psobeta(kidia:kfdia, :) = 0
    call abor1("GWDRAG: "//trim(message))
  end if
end subroutine gwdrag
