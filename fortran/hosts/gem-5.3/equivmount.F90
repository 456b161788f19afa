!> GEM's equivalent elliptical mountain, from foehn. It replaces rpnphy/src/base/equivmount.F90 of
!> GEM 5.3; see docs/hosts.md. Threads may share it.
module equivmount
  use, intrinsic :: iso_c_binding, only: c_int, c_double
  use foehn, only: foehn_terrain_ellipse, foehn_ok, foehn_error_unserved
  use foehn_adapters
  implicit none
  private
  public :: equivmount2

  ! GEM has the default kinds.
  integer(kind(1)), parameter :: wp = kind(1.0), ip = kind(1), lp = kind(.true.)

contains

  subroutine equivmount2(gc, sxx, syy, sxy, slope, xcent, mtdir, ni)
    integer(ip), intent(in) :: ni
    real(wp), intent(in) :: gc(ni) !< the share of land (1), of either sign
    real(wp), intent(in) :: sxx(ni), syy(ni), sxy(ni) !< the covariances of the slopes (1)
    real(wp), intent(out) :: slope(ni), xcent(ni), mtdir(ni) !< (1), (1), (rad)

    real(wp), parameter :: zero = 0, one = 1
    type(foehn_adapter), save :: adapter
    type(foehn_choice) :: choice
    logical(lp) :: is_water(ni)
    integer(c_int) :: status, column_status(ni)
    character(len=300) :: message

    interface
      subroutine physeterror(caller, text)
        implicit none
        character(len=*), intent(in) :: caller, text
      end subroutine physeterror
    end interface

    ! No setting changes the ellipse, so there is no namelist to read.
    call foehn_configure(choice, "", ["gem"], [character(len=1) ::], [real(c_double) ::], 0_c_int, status, message)
    is_water = abs(foehn_number_or(gc, zero)) < 0.5_wp
    if (status == foehn_ok) call foehn_terrain_ellipse(choice%settings, status, message, &
      sso_gxx=foehn_terrain_value(sxx, is_water, zero, 100*one, one), &
      sso_gyy=foehn_terrain_value(syy, is_water, zero, 100*one, one), sso_gxy=merge(zero, sxy, is_water), &
      sso_slope=slope, sso_anisotropy=xcent, sso_angle=mtdir, column_status=column_status)
    call foehn_release(choice)
    if (status == foehn_error_unserved) then
      !$omp critical (foehn_adapter_lock)
      call foehn_report(adapter, "equivmount", message)
      !$omp end critical (foehn_adapter_lock)
    end if
    if (foehn_is_fatal(status, column_status)) then
      slope = 0
      xcent = 1
      mtdir = 0
      call physeterror("equivmount", trim(message))
    end if
  end subroutine equivmount2

end module equivmount

!> The older form, which GEM 5.3's surface still calls, always on all its columns.
subroutine equivmount1(gc, sxx, syy, sxy, ni, il1, il2, slope, xcent, mtdir)
  use equivmount, only: equivmount2
  implicit none
  integer(kind(1)), parameter :: wp = kind(1.0), ip = kind(1)
  integer(ip), intent(in) :: ni, il1, il2
  real(wp), intent(in) :: gc(ni) !< -1 on land, 0 on water
  real(wp), intent(in) :: sxx(ni), syy(ni), sxy(ni) !< (1)
  real(wp), intent(out) :: slope(ni), xcent(ni), mtdir(ni) !< (1), (1), (rad)

  associate (unused => [il1, il2])
  end associate
  call equivmount2(gc, sxx, syy, sxy, slope, xcent, mtdir, ni)
end subroutine equivmount1
