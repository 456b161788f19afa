! foehn: drag and boundary-layer physics for weather and climate models. MIT OR Apache-2.0.
!
! Compile this file with your own compiler, with the foehn_*.inc files beside it, then `use foehn`
! and link libfoehn. It is standard Fortran 2008 and holds no state, so threads may call it freely.
! docs/conventions.md has the rules that all calls share.

!> The C interface as Fortran sees it; include/foehn.h documents each member. Not for direct use.
module foehn_binding
  use, intrinsic :: iso_c_binding
  implicit none
  public

  integer(c_int), parameter :: foehn_abi_version = 1

  integer(c_int), parameter :: foehn_ok = 0
  integer(c_int), parameter :: foehn_error_missing = 1
  integer(c_int), parameter :: foehn_error_shape = 2
  integer(c_int), parameter :: foehn_error_value = 3
  integer(c_int), parameter :: foehn_error_setting = 4
  integer(c_int), parameter :: foehn_error_abi = 5
  integer(c_int), parameter :: foehn_error_resources = 6
  integer(c_int), parameter :: foehn_error_internal = 7
  integer(c_int), parameter :: foehn_error_unserved = 8

  integer(c_int), parameter :: foehn_top_first = 1
  integer(c_int), parameter :: foehn_bottom_first = 2

  !> Arrays are (columns, levels), or (levels, columns) as in MPAS. No number here is a level order.
  integer(c_int), parameter :: foehn_column_fastest = 11
  integer(c_int), parameter :: foehn_level_fastest = 12

  integer(c_int), parameter :: foehn_setting_key = 1
  integer(c_int), parameter :: foehn_setting_units = 2
  integer(c_int), parameter :: foehn_setting_allowed = 3
  integer(c_int), parameter :: foehn_setting_default = 4
  integer(c_int), parameter :: foehn_setting_description = 5

  !> A configuration of the physics. A copy refers to the same one: destroy only one of the two.
  type :: foehn_settings
    type(c_ptr) :: handle = c_null_ptr
  end type foehn_settings

  include "foehn_structs.inc"

contains

  !> Turns text that C has terminated into blank-padded text.
  pure subroutine pad_with_blanks(text)
    character(kind=c_char, len=*), intent(inout) :: text
    integer(c_int) :: terminator

    terminator = index(text, c_null_char, kind=c_int)
    if (terminator > 0) text(terminator:) = " "
  end subroutine pad_with_blanks

  !> Refuses a pair of coefficient arrays that differ in length, which C cannot see.
  pure subroutine check_coefficients(count_a, count_b, status, message)
    integer(c_size_t), intent(in) :: count_a, count_b
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    character(kind=c_char, len=100) :: text

    status = foehn_ok
    message = " "
    if (count_a /= count_b) then
      write (text, "(a, i0, a, i0)") "hybrid_b: has ", count_b, " values, but hybrid_a has ", count_a
      status = foehn_error_shape
      message = text
    end if
  end subroutine check_coefficients

  !> Gives the block the caller's room for a status per column, if there is any and all is well so far.
  !> Both arrays are contiguous targets, so the address outlasts this call.
  subroutine lend_statuses(block, status, message, column_status)
    type(block_struct), intent(inout) :: block
    integer(c_int), intent(inout) :: status
    character(kind=c_char, len=*), intent(inout) :: message
    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:)
    character(kind=c_char, len=100) :: text

    if (status /= foehn_ok .or. .not. present(column_status)) return
    if (size(column_status, kind=c_int64_t) /= block%columns) then
      write (text, "(a, i0, a, i0)") "column_status: has ", size(column_status), " values, expected ", block%columns
      status = foehn_error_shape
      message = text
    else if (block%columns > 0) then
      block%column_status = c_loc(column_status(1))
    end if
  end subroutine lend_statuses

end module foehn_binding

!> Creating, changing and reading settings.
module foehn_configuration
  use foehn_binding
  implicit none
  private

  include "foehn_settings.inc"
end module foehn_configuration

!> Every setting as a variable, for a namelist: the key drag.waves is the component drag%waves.
module foehn_namelist
  use foehn_binding
  use foehn_configuration
  implicit none
  private
  public :: foehn_values, foehn_get_values, foehn_set_values

  ! The types, `contains`, and the routines read_each and write_each.
  include "foehn_values.inc"

  !> Copies all the settings into variables.
  subroutine foehn_get_values(settings, values, status, message)
    type(foehn_settings), intent(in) :: settings
    type(foehn_values), intent(inout) :: values
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message

    call read_each(settings, values, status, message)
  end subroutine foehn_get_values

  !> Copies them back. If one is not allowed, none changes.
  subroutine foehn_set_values(settings, values, status, message)
    type(foehn_settings), intent(inout) :: settings
    type(foehn_values), intent(in) :: values
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    type(foehn_settings) :: trial

    call foehn_create(trial, "default", status, message)
    if (status == foehn_ok) call write_each(trial, values, status, message)
    call foehn_destroy(trial)
    if (status == foehn_ok) call write_each(settings, values, status, message)
  end subroutine foehn_set_values

end module foehn_namelist

!> The physics in single precision.
module foehn_single
  use foehn_binding
  implicit none
  private

  integer(c_int), parameter :: wp = c_float
  character(kind=c_char, len=*), parameter :: suffix = "_f32"

  include "foehn_precision.inc"
end module foehn_single

!> The physics in double precision.
module foehn_double
  use foehn_binding
  implicit none
  private

  integer(c_int), parameter :: wp = c_double
  character(kind=c_char, len=*), parameter :: suffix = "_f64"

  include "foehn_precision.inc"
end module foehn_double

!> What a host uses. Each physics routine is generic over real32 and real64.
module foehn
  use foehn_binding, only: foehn_settings, foehn_abi_version, &
    foehn_ok, foehn_error_missing, foehn_error_shape, foehn_error_value, foehn_error_setting, &
    foehn_error_abi, foehn_error_resources, foehn_error_internal, foehn_error_unserved, &
    foehn_top_first, foehn_bottom_first, foehn_column_fastest, foehn_level_fastest, &
    foehn_setting_key, foehn_setting_units, foehn_setting_allowed, foehn_setting_default, &
    foehn_setting_description
  use foehn_configuration
  use foehn_namelist
  use foehn_single
  use foehn_double
  implicit none
  public
end module foehn

!> What the adapters in hosts/ share. They are part of their hosts, and so may read a namelist and write to
!> standard error; nothing that `use foehn` gives does either.
module foehn_adapters
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  use foehn
  implicit none
  private

  include "foehn_adapters.inc"
end module foehn_adapters
