!> What the Fortran tests share: the last call's outcome, and a count of checks.
module checks
  use, intrinsic :: ieee_arithmetic
  use, intrinsic :: iso_fortran_env, only: int8
  use precision, only: wp, dp, ip
  implicit none
  private
  public :: status, message, check, check_refusal, traps_are_on, under_valgrind, is_asked, same_bits, agrees, finish

  integer(ip), save :: passed = 0, failed = 0, status = 0
  character(len=256), save :: message = ""

contains

  subroutine check(condition, description)
    logical, intent(in) :: condition
    character(len=*), intent(in) :: description

    if (condition) then
      passed = passed + 1
    else
      failed = failed + 1
      print "(4a)", "FAILED: ", description, "; last message: ", trim(message)
    end if
  end subroutine check

  subroutine check_refusal(code, start)
    integer(ip), intent(in) :: code
    character(len=*), intent(in) :: start

    call check(status == code .and. index(message, start) == 1, start)
  end subroutine check_refusal

  function traps_are_on() result(on)
    logical :: on, halting(size(ieee_usual))

    call ieee_get_halting_mode(ieee_usual, halting)
    on = all(halting)
    if (under_valgrind()) on = .true.
  end function traps_are_on

  !> Valgrind has neither traps nor rounding modes, and the Makefile says when it is there.
  function under_valgrind() result(is_under)
    logical :: is_under
    integer(ip) :: outcome

    call get_environment_variable("UNDER_VALGRIND", status=outcome)
    is_under = outcome == 0
  end function under_valgrind

  !> Whether the program's second argument names this part of its tests.
  function is_asked(part)
    character(len=*), intent(in) :: part
    logical :: is_asked
    character(len=32) :: argument

    call get_command_argument(2, argument)
    is_asked = argument == part
  end function is_asked

  pure function same_bits(one, other) result(same)
    real(wp), intent(in) :: one(:, :), other(:, :)
    logical :: same

    same = all(transfer(one, [0_int8]) == transfer(other, [0_int8]))
  end function same_bits

  !> Whether every error is within a share of the largest magnitude in its column, plus any least one.
  pure function agrees(values, reference, tolerance, least) result(near)
    real(wp), intent(in) :: values(:, :), reference(:, :)
    real(dp), intent(in) :: tolerance
    real(dp), intent(in), optional :: least
    logical :: near
    real(dp) :: scale(size(values, 1))

    scale = real(maxval(abs(reference), 2), dp)
    if (present(least)) scale = scale + least
    near = all(real(maxval(abs(values - reference), 2), dp) <= tolerance*scale)
  end function agrees

  subroutine finish(title)
    character(len=*), intent(in) :: title

    call check(traps_are_on(), "the traps are still on")
    print "(2a, i0, a, i0, a)", title, ": ", passed, " passed, ", failed, " failed"
    if (failed > 0) error stop 1
  end subroutine finish

end module checks
