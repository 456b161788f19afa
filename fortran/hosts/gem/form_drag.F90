!> GEM's form drag, from foehn. It replaces rpnphy/src/base/form_drag.F90 of GEM 5.2 and 5.3; see
!> docs/hosts.md. Threads may share it.
module form_drag
  use, intrinsic :: iso_c_binding, only: c_int, c_double
  use phy_options, only: tofd_alpha
  use foehn, only: foehn_drag_rates, foehn_ok, foehn_error_unserved, foehn_top_first
  use foehn_adapters
  implicit none
  private
  public :: form_drag1

  ! GEM has the default kinds.
  integer(kind(1)), parameter :: wp = kind(1.0), ip = kind(1)

  !> GEM runs in a folder one or two under that of its settings.
  character(len=*), parameter :: files(4) = [character(len=24) :: "model_settings.nml", "../model_settings.nml", &
    "../../model_settings.nml", "gem_settings.nml"]

  type(foehn_adapter), save :: adapter

  interface
    subroutine physeterror(caller, text)
      implicit none
      character(len=*), intent(in) :: caller, text
    end subroutine physeterror
  end interface

contains

  !> Returns GEM's RMN_OK, 0, or RMN_ERR, -1. The last of the nk levels is diagnostic, and has no tendency.
  function form_drag1(utend, vtend, uwind, vwind, gzmom, sigma_s, z0, tau, n, nk) result(outcome)
    integer(ip), intent(in) :: n, nk
    real(wp), intent(out) :: utend(n, nk), vtend(n, nk) !< (m s-2)
    real(wp), intent(in) :: uwind(n, nk), vwind(n, nk) !< (m s-1)
    real(wp), intent(in) :: gzmom(n, nk) !< the wind's height above the ground (m)
    real(wp), intent(in) :: sigma_s(n), z0(n) !< the small-scale deviation, and the roughness length (m)
    real(wp), intent(in) :: tau !< the step (s)
    integer(ip) :: outcome
    character(len=*), parameter :: keys(2) = [character(len=32) :: "drag.form_drag", "drag.form_coefficient"]
    integer(c_int), parameter :: shared = 1
    real(wp), parameter :: zero = 0, one = 1
    type(foehn_choice) :: choice
    real(wp) :: rate(n, nk)
    integer(c_int) :: status, column_status(n)
    character(len=300) :: message

    !$omp critical (foehn_adapter_lock)
    call foehn_choose(adapter, choice, files, ["gem"], keys, real([one, tofd_alpha], c_double), shared, status, message)
    !$omp end critical (foehn_adapter_lock)
    ! GEM only squares the deviation, which its interpolation may have left negative.
    rate = 0
    if (status == foehn_ok) call foehn_drag_rates(choice%settings, foehn_top_first, tau, status, message, &
      u=uwind(:, :nk - 1), v=vwind(:, :nk - 1), z_full=gzmom(:, :nk - 1), sso_stddev_filtered=abs(sigma_s), &
      z0m=foehn_terrain_value(z0, .false., zero, 100*one, one), form_rate=rate(:, :nk - 1), &
      column_status=column_status)
    call foehn_release(choice)
    if (status == foehn_error_unserved) then
      !$omp critical (foehn_adapter_lock)
      call foehn_report(adapter, "form_drag", message)
      !$omp end critical (foehn_adapter_lock)
    end if
    outcome = 0
    if (foehn_is_fatal(status, column_status)) then
      outcome = -1
      call physeterror("form_drag", trim(message))
    end if

    ! GEM takes tendencies, from a backward step, and passes no pressures for the library's own.
    rate = rate/(1 + tau*rate)
    utend = -rate*foehn_number_or(uwind, zero)
    vtend = -rate*foehn_number_or(vwind, zero)
  end function form_drag1

end module form_drag
