! The body of modules foehn_single and foehn_double, for reals of kind wp; see foehn.f90.
!
! Pass the optional arguments by keyword. Array sections are used where they lie, without copies.
! State is read and updated. Other outputs are intent(inout) only because a refused call leaves them
! as they were.

  public :: foehn_hybrid_levels
  interface foehn_hybrid_levels
    module procedure hybrid_levels
  end interface foehn_hybrid_levels
  abstract interface
    function hybrid_levels_call(settings, block, hybrid_a, hybrid_b, interfaces, state, levels, &
        message, message_size) bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      real(c_double), intent(in) :: hybrid_a(*), hybrid_b(*)
      integer(c_size_t), value, intent(in) :: interfaces
      type(hybrid_state_struct), intent(in) :: state
      type(levels_struct), intent(in) :: levels
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function hybrid_levels_call
  end interface
  procedure(hybrid_levels_call), bind(c, name="foehn_hybrid_levels"//suffix) :: c_hybrid_levels

  public :: foehn_horizontal_filter
  interface foehn_horizontal_filter
    module procedure horizontal_filter
  end interface foehn_horizontal_filter
  abstract interface
    function horizontal_filter_call(settings, block, spacing_ratio, field, filtered, message, &
        message_size) bind(c) result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      real(c_double), value, intent(in) :: spacing_ratio
      type(field_struct), intent(in) :: field, filtered
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function horizontal_filter_call
  end interface
  procedure(horizontal_filter_call), bind(c, name="foehn_horizontal_filter"//suffix) :: c_horizontal_filter

  !> Lends its address to arrays without elements, so that their shape is still checked.
  real(wp), target, save :: no_element = 0.0_wp

  ! The other calls, from their interfaces through `contains` to their bodies.
  include "foehn_physics.inc"

  !> Pressures and heights of the coordinate whose interfaces are at hybrid_a + hybrid_b * p_surface.
  subroutine hybrid_levels(settings, level_order, hybrid_a, hybrid_b, status, message, p_surface, &
      t, layout, first_column, q, p_half, p_full, z_half, z_full, column_status)
    type(foehn_settings), intent(in) :: settings
    integer(c_int), intent(in) :: level_order !< foehn_top_first or foehn_bottom_first
    real(wp), intent(in) :: hybrid_a(:) !< (Pa), per interface
    real(wp), intent(in) :: hybrid_b(:) !< (1), per interface
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: layout !< foehn_column_fastest, or foehn_level_fastest
    integer(c_int), intent(in), optional :: first_column !< its number in messages; 1 if absent
    real(wp), intent(in), target :: p_surface(:) !< (Pa)
    real(wp), intent(in), target :: t(:, :) !< (K)
    real(wp), intent(in), target, optional :: q(:, :) !< (kg kg-1)
    real(wp), intent(inout), target, optional :: p_half(:, :) !< (Pa), per interface
    real(wp), intent(inout), target, optional :: p_full(:, :) !< (Pa)
    real(wp), intent(inout), target, optional :: z_half(:, :) !< (m), per interface
    real(wp), intent(inout), target, optional :: z_full(:, :) !< (m)
    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column
    type(block_struct) :: block
    type(hybrid_state_struct) :: state
    type(levels_struct) :: levels
    integer(c_size_t) :: interfaces

    interfaces = size(hybrid_a, kind=c_size_t)
    call check_coefficients(interfaces, size(hybrid_b, kind=c_size_t), status, message)
    if (status /= foehn_ok) return
    call describe_block(profile(t, layout), level_order, block, status, message, first_column, layout)
    call lend_statuses(block, status, message, column_status)
    if (status /= foehn_ok) return
    state = hybrid_state_struct(c_sizeof(state), per_column(p_surface), profile(t, layout), &
      profile(q, layout))
    levels = levels_struct(c_sizeof(levels), profile(p_half, layout), profile(p_full, layout), &
      profile(z_half, layout), profile(z_full, layout))
    status = c_hybrid_levels(settings%handle, block, real(hybrid_a, c_double), &
      real(hybrid_b, c_double), interfaces, state, levels, message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine hybrid_levels

  !> Smooths one level of one component of the wave tendency, as GEM does. Arrays are (x, y).
  subroutine horizontal_filter(settings, spacing_ratio, status, message, field, filtered)
    type(foehn_settings), intent(in) :: settings
    real(wp), intent(in) :: spacing_ratio !< (1), the grid length along x over that along y
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    real(wp), intent(in), target :: field(:, :) !< (any units), with a halo that is equal on opposite sides
    real(wp), intent(inout), target :: filtered(:, :) !< (the same), without the halo
    type(block_struct) :: block

    call describe_block(profile(filtered), foehn_top_first, block, status, message)
    status = c_horizontal_filter(settings%handle, block, real(spacing_ratio, c_double), profile(field), &
      profile(filtered), message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine horizontal_filter

  !> The block that has the shape of a field.
  subroutine describe_block(field, level_order, block, status, message, first_column, layout)
    type(field_struct), intent(in) :: field
    integer(c_int), intent(in) :: level_order
    type(block_struct), intent(out) :: block
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int), intent(in), optional :: first_column, layout

    block = block_struct(c_sizeof(block), field%columns, field%levels, level_order, 1, 1, 0, c_null_ptr)
    if (present(first_column)) block%first_column = first_column
    status = foehn_ok
    if (.not. present(layout)) return
    if (layout == foehn_column_fastest .or. layout == foehn_level_fastest) return
    status = foehn_error_value
    message = "layout: expected foehn_column_fastest or foehn_level_fastest"
  end subroutine describe_block

  !> Describes an array with one value per column.
  function per_column(array) result(field)
    real(wp), intent(in), target, optional :: array(:)
    type(field_struct) :: field

    if (.not. present(array)) return
    field = field_struct(c_loc(no_element), size(array, kind=c_int64_t), 1, 1, 1)
    if (field%columns > 0) field%data = c_loc(array(1))
    if (field%columns > 1) field%column_stride = stride(field%data, c_loc(array(2)))
  end function per_column

  !> Describes an array with several values per column.
  function profile(array, layout) result(field)
    real(wp), intent(in), target, optional :: array(:, :)
    integer(c_int), intent(in), optional :: layout
    type(field_struct) :: field

    if (.not. present(array)) return
    field = field_struct(c_loc(no_element), size(array, 1, c_int64_t), size(array, 2, c_int64_t), 1, 1)
    if (field%columns > 0 .and. field%levels > 0) then
      field%data = c_loc(array(1, 1))
      if (field%columns > 1) field%column_stride = stride(field%data, c_loc(array(2, 1)))
      if (field%levels > 1) field%level_stride = stride(field%data, c_loc(array(1, 2)))
    end if
    if (.not. present(layout)) return
    if (layout == foehn_level_fastest) then
      field = field_struct(field%data, field%levels, field%columns, field%level_stride, &
                           field%column_stride)
    end if
  end function profile

  !> Describes an array of (columns, levels, tracers), or with foehn_level_fastest the reverse.
  function stack(array, layout) result(field)
    real(wp), intent(in), target, optional :: array(:, :, :)
    integer(c_int), intent(in), optional :: layout
    type(stack_struct) :: field
    integer(c_int64_t) :: extents(3), strides(3)
    type(c_ptr) :: first

    if (.not. present(array)) return
    extents = shape(array, c_int64_t)
    strides = 1
    first = c_loc(no_element)
    if (all(extents > 0)) then
      first = c_loc(array(1, 1, 1))
      if (extents(1) > 1) strides(1) = stride(first, c_loc(array(2, 1, 1)))
      if (extents(2) > 1) strides(2) = stride(first, c_loc(array(1, 2, 1)))
      if (extents(3) > 1) strides(3) = stride(first, c_loc(array(1, 1, 2)))
    end if
    field = stack_struct(first, extents(1), extents(2), strides(1), strides(2), extents(3), strides(3))
    if (.not. present(layout)) return
    if (layout == foehn_level_fastest) then
      field = stack_struct(first, extents(3), extents(2), strides(3), strides(2), extents(1), strides(1))
    end if
  end function stack

  !> The distance between two reals, in reals.
  pure function stride(first, second) result(elements)
    type(c_ptr), intent(in) :: first, second
    integer(c_int64_t) :: elements

    elements = (transfer(second, 0_c_intptr_t) - transfer(first, 0_c_intptr_t))/(storage_size(0.0_wp)/8)
  end function stride
