!> GEM's equivalent elliptical mountain, from foehn. It replaces rpnphy/src/base/equivmount.F90 of
!> GEM 5.2; see docs/hosts.md. Threads may share it.
subroutine equivmount1(gc, sxx, syy, sxy, ilg, il1, il2, slope, xcent, mtdir)
  use, intrinsic :: iso_c_binding, only: c_int, c_double
  use foehn, only: foehn_terrain_ellipse, foehn_ok, foehn_error_unserved
  use foehn_adapters
  implicit none
  ! GEM has the default kinds.
  integer(kind(1)), parameter :: wp = kind(1.0), ip = kind(1), lp = kind(.true.)
  integer(ip), intent(in) :: ilg
  integer(ip), intent(in) :: il1, il2 !< the first and the last active column
  real(wp), intent(in) :: gc(ilg) !< -1 on land, 0 on water
  real(wp), intent(in) :: sxx(ilg), syy(ilg), sxy(ilg) !< the covariances of the slopes (1)
  real(wp), intent(out) :: slope(ilg), xcent(ilg), mtdir(ilg) !< (1), (1), (rad)

  real(wp), parameter :: zero = 0, one = 1
  type(foehn_adapter), save :: adapter
  type(foehn_choice) :: choice
  logical(lp) :: is_water(il1:il2)
  integer(c_int) :: status, column_status(il1:il2)
  character(len=300) :: message

  interface
    subroutine physeterror(caller, text)
      implicit none
      character(len=*), intent(in) :: caller, text
    end subroutine physeterror
  end interface

  ! No setting changes the ellipse, so there is no namelist to read.
  call foehn_configure(choice, "", ["gem"], [character(len=1) ::], [real(c_double) ::], 0_c_int, status, message)
  is_water = foehn_number_or(gc(il1:il2), zero) > -0.5_wp
  if (status == foehn_ok) call foehn_terrain_ellipse(choice%settings, status, message, first_column=int(il1, c_int), &
    sso_gxx=foehn_terrain_value(sxx(il1:il2), is_water, zero, 100*one, one), &
    sso_gyy=foehn_terrain_value(syy(il1:il2), is_water, zero, 100*one, one), sso_gxy=merge(zero, sxy(il1:il2), is_water), &
    sso_slope=slope(il1:il2), sso_anisotropy=xcent(il1:il2), sso_angle=mtdir(il1:il2), column_status=column_status)
  call foehn_release(choice)
  if (status == foehn_error_unserved) then
    !$omp critical (foehn_adapter_lock)
    call foehn_report(adapter, "equivmount", message)
    !$omp end critical (foehn_adapter_lock)
  end if
  if (foehn_is_fatal(status, column_status)) then
    slope(il1:il2) = 0
    xcent(il1:il2) = 1
    mtdir(il1:il2) = 0
    call physeterror("equivmount", trim(message))
  end if
end subroutine equivmount1
