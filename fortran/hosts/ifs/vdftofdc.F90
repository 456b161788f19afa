!> The IFS's form drag, from foehn. It replaces arpifs/phys_ec/vdftofdc.F90; see docs/hosts.md.
!> Threads, and models with other tuning, may share it.
subroutine vdftofdc(ydvdf, kidia, kfdia, klon, klev, pum1, pvm1, pgeom1, psigflt, ptofdc)
  use, intrinsic :: iso_c_binding, only: c_int, c_double
  use parkind1, only: jpim, jprb
  use yomcst, only: rg
  use yomdyncore, only: rplrg
  use yoevdf, only: tvdf
  use foehn, only: foehn_drag_rates, foehn_ok, foehn_error_unserved, foehn_top_first
  use foehn_adapters
  implicit none
  type(tvdf), intent(in) :: ydvdf
  integer(jpim), intent(in) :: kidia, kfdia !< the first and the last active column
  integer(jpim), intent(in) :: klon, klev
  real(jprb), intent(in) :: pum1(klon, klev), pvm1(klon, klev) !< (m s-1)
  real(jprb), intent(in) :: pgeom1(klon, klev) !< geopotential above the ground (m2 s-2)
  real(jprb), intent(in) :: psigflt(klon) !< the deviation of the small-scale terrain (m)
  real(jprb), intent(out) :: ptofdc(klon, klev) !< the rate (s-1)

  character(len=*), parameter :: keys(4) = [character(len=32) :: "drag.form_drag", "drag.form_decay_height", &
    "drag.form_ceiling", "drag.form_coefficient"]
  integer(c_int), parameter :: shared = 3
  !> The two heights on the Earth (m); a small planet has them in proportion.
  real(jprb), parameter :: heights(2) = [1500.0_jprb, 5000.0_jprb]
  type(foehn_adapter), save :: adapter
  type(foehn_choice) :: choice
  real(jprb) :: z_full(kidia:kfdia, klev)
  integer(c_int) :: status, column_status(kidia:kfdia)
  character(len=300) :: message

  interface
    subroutine abor1(cdtext)
      implicit none
      character(len=*), intent(in) :: cdtext
    end subroutine abor1
  end interface

  !$omp critical (foehn_adapter_lock)
  call foehn_choose(adapter, choice, ["fort.4"], [character(len=7) :: "ifs", "default"], keys, &
    real([1.0_jprb, heights/rplrg, ydvdf%rtofdalpha], c_double), shared, status, message)
  !$omp end critical (foehn_adapter_lock)
  z_full = pgeom1(kidia:kfdia, :)/rg
  ! The IFS only squares the deviation, which its interpolation may have left negative.
  if (status == foehn_ok) call foehn_drag_rates(choice%settings, foehn_top_first, 0.0_jprb, status, message, &
    first_column=int(kidia, c_int), z_full=z_full, u=pum1(kidia:kfdia, :), v=pvm1(kidia:kfdia, :), &
    sso_stddev_filtered=abs(psigflt(kidia:kfdia)), form_rate=ptofdc(kidia:kfdia, :), column_status=column_status)
  call foehn_release(choice)
  if (status == foehn_error_unserved) then
    !$omp critical (foehn_adapter_lock)
    call foehn_report(adapter, "VDFTOFDC", message)
    !$omp end critical (foehn_adapter_lock)
  end if
  if (foehn_is_fatal(status, column_status)) then
    ptofdc(kidia:kfdia, :) = 0
    call abor1("VDFTOFDC: "//trim(message))
  end if
end subroutine vdftofdc
