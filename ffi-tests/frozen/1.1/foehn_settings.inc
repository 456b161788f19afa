! The body of module foehn_configuration; see foehn.f90.

  public :: foehn_create, foehn_destroy, foehn_set, foehn_get, foehn_set_grid
  public :: foehn_setting_count, foehn_describe_setting

  !> Sets the value of a key: a real, an integer, a logical, or text such as "ifs" or "1.d-3". Given
  !> arrays of keys and of reals, it sets them in turn until one is refused.
  interface foehn_set
    module procedure set_text, set_double, set_single, set_integer, set_logical
    module procedure set_doubles, set_singles
  end interface foehn_set

  !> Reads the value of a key: a real, an integer, a logical, or text that foehn_set reads back exactly.
  interface foehn_get
    module procedure get_text, get_double, get_single, get_integer, get_logical
  end interface foehn_get

  !> Sets the level numbers that the "ifs" presets take from the vertical grid.
  interface foehn_set_grid
    module procedure set_grid_double, set_grid_single
  end interface foehn_set_grid

  interface
    function c_abi_version() bind(c, name="foehn_abi_version") result(version)
      import
      implicit none
      integer(c_int) :: version
    end function c_abi_version

    pure function c_settings_count() bind(c, name="foehn_settings_count") result(settings)
      import
      implicit none
      integer(c_size_t) :: settings
    end function c_settings_count

    subroutine c_settings_free(settings) bind(c, name="foehn_settings_free")
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
    end subroutine c_settings_free

    function c_settings_new(preset, settings, message, message_size) &
        bind(c, name="foehn_settings_new") result(status)
      import
      implicit none
      character(kind=c_char), intent(in) :: preset(*)
      type(c_ptr), intent(inout) :: settings
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function c_settings_new

    function c_settings_set(settings, key, text, message, message_size) &
        bind(c, name="foehn_settings_set") result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      character(kind=c_char), intent(in) :: key(*), text(*)
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function c_settings_set

    function c_settings_set_number(settings, key, number, message, message_size) &
        bind(c, name="foehn_settings_set_number") result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), value, intent(in) :: number
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function c_settings_set_number

    function c_settings_get(settings, key, text, text_size, message, message_size) &
        bind(c, name="foehn_settings_get") result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      character(kind=c_char), intent(in) :: key(*)
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_size_t), value, intent(in) :: text_size
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function c_settings_get

    function c_settings_get_number(settings, key, number, message, message_size) &
        bind(c, name="foehn_settings_get_number") result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), intent(inout) :: number
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function c_settings_get_number

    function c_settings_set_grid(settings, block, hybrid_a, hybrid_b, interfaces, message, &
        message_size) &
        bind(c, name="foehn_settings_set_grid") result(status)
      import
      implicit none
      type(c_ptr), value, intent(in) :: settings
      type(block_struct), intent(in) :: block
      real(c_double), intent(in) :: hybrid_a(*), hybrid_b(*)
      integer(c_size_t), value, intent(in) :: interfaces
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function c_settings_set_grid

    function c_settings_describe(position, part, text, text_size, message, message_size) &
        bind(c, name="foehn_settings_describe") result(status)
      import
      implicit none
      integer(c_size_t), value, intent(in) :: position
      integer(c_int), value, intent(in) :: part
      character(kind=c_char), intent(inout) :: text(*)
      integer(c_size_t), value, intent(in) :: text_size
      character(kind=c_char), intent(out) :: message(*)
      integer(c_size_t), value, intent(in) :: message_size
      integer(c_int) :: status
    end function c_settings_describe
  end interface

contains

  !> Makes settings from a preset, such as "default" or "ifs". On success it destroys any that the
  !> variable held.
  subroutine foehn_create(settings, preset, status, message)
    type(foehn_settings), intent(inout) :: settings
    character(kind=c_char, len=*), intent(in) :: preset
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    type(c_ptr) :: made

    if (c_abi_version() /= foehn_abi_version) then
      status = foehn_error_abi
      message = "libfoehn has another ABI number than this module; compile the one that came with it"
      return
    end if
    made = c_null_ptr
    status = c_settings_new(trim(preset)//c_null_char, made, message, len(message, c_size_t))
    call pad_with_blanks(message)
    if (status /= foehn_ok) return
    call foehn_destroy(settings)
    settings%handle = made
  end subroutine foehn_create

  !> Frees settings. It may be called twice.
  subroutine foehn_destroy(settings)
    type(foehn_settings), intent(inout) :: settings

    call c_settings_free(settings%handle)
    settings%handle = c_null_ptr
  end subroutine foehn_destroy

  subroutine set_text(settings, key, value, status, message)
    type(foehn_settings), intent(inout) :: settings
    character(kind=c_char, len=*), intent(in) :: key
    character(kind=c_char, len=*), intent(in) :: value
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message

    status = c_settings_set(settings%handle, trim(key)//c_null_char, trim(value)//c_null_char, &
                            message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine set_text

  subroutine set_double(settings, key, value, status, message)
    type(foehn_settings), intent(inout) :: settings
    character(kind=c_char, len=*), intent(in) :: key
    real(c_double), intent(in) :: value
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message

    status = c_settings_set_number(settings%handle, trim(key)//c_null_char, value, &
                                   message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine set_double

  subroutine set_single(settings, key, value, status, message)
    type(foehn_settings), intent(inout) :: settings
    character(kind=c_char, len=*), intent(in) :: key
    real(c_float), intent(in) :: value
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message

    call set_double(settings, key, real(value, c_double), status, message)
  end subroutine set_single

  subroutine set_integer(settings, key, value, status, message)
    type(foehn_settings), intent(inout) :: settings
    character(kind=c_char, len=*), intent(in) :: key
    integer(c_int), intent(in) :: value
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message

    call set_double(settings, key, real(value, c_double), status, message)
  end subroutine set_integer

  subroutine set_logical(settings, key, value, status, message)
    type(foehn_settings), intent(inout) :: settings
    character(kind=c_char, len=*), intent(in) :: key
    logical(kind(.true.)), intent(in) :: value
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message

    call set_text(settings, key, merge("true ", "false", value), status, message)
  end subroutine set_logical

  subroutine set_doubles(settings, keys, values, status, message)
    type(foehn_settings), intent(inout) :: settings
    character(kind=c_char, len=*), intent(in) :: keys(:)
    real(c_double), intent(in) :: values(:)
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_size_t) :: position

    status = merge(foehn_ok, foehn_error_shape, size(keys) == size(values))
    message = " "
    if (status /= foehn_ok) message = "values: expected one for each key"
    do position = 1, size(keys, kind=c_size_t)
      if (status == foehn_ok) call set_double(settings, keys(position), values(position), status, message)
    end do
  end subroutine set_doubles

  subroutine set_singles(settings, keys, values, status, message)
    type(foehn_settings), intent(inout) :: settings
    character(kind=c_char, len=*), intent(in) :: keys(:)
    real(c_float), intent(in) :: values(:)
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message

    call set_doubles(settings, keys, real(values, c_double), status, message)
  end subroutine set_singles

  subroutine get_text(settings, key, value, status, message)
    type(foehn_settings), intent(in) :: settings
    character(kind=c_char, len=*), intent(in) :: key
    character(kind=c_char, len=*), intent(inout) :: value
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    character(kind=c_char, len=len(value) + 1) :: text

    status = c_settings_get(settings%handle, trim(key)//c_null_char, text, len(text, c_size_t), &
                            message, len(message, c_size_t))
    call pad_with_blanks(message)
    if (status == foehn_ok) value = text(:index(text, c_null_char) - 1)
  end subroutine get_text

  subroutine get_double(settings, key, value, status, message)
    type(foehn_settings), intent(in) :: settings
    character(kind=c_char, len=*), intent(in) :: key
    real(c_double), intent(inout) :: value
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message

    status = c_settings_get_number(settings%handle, trim(key)//c_null_char, value, &
                                   message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine get_double

  subroutine get_single(settings, key, value, status, message)
    type(foehn_settings), intent(in) :: settings
    character(kind=c_char, len=*), intent(in) :: key
    real(c_float), intent(inout) :: value
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    real(c_double) :: wide

    call get_double(settings, key, wide, status, message)
    if (status == foehn_ok) value = real(wide, c_float)
  end subroutine get_single

  subroutine get_integer(settings, key, value, status, message)
    type(foehn_settings), intent(in) :: settings
    character(kind=c_char, len=*), intent(in) :: key
    integer(c_int), intent(inout) :: value
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    real(c_double) :: wide

    call get_double(settings, key, wide, status, message)
    if (status == foehn_ok) value = nint(wide, c_int)
  end subroutine get_integer

  subroutine get_logical(settings, key, value, status, message)
    type(foehn_settings), intent(in) :: settings
    character(kind=c_char, len=*), intent(in) :: key
    logical(kind(.true.)), intent(inout) :: value
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    real(c_double) :: wide

    call get_double(settings, key, wide, status, message)
    if (status == foehn_ok) value = abs(wide) > 0
  end subroutine get_logical

  subroutine set_grid_double(settings, level_order, hybrid_a, hybrid_b, status, message)
    type(foehn_settings), intent(inout) :: settings
    integer(c_int), intent(in) :: level_order !< foehn_top_first or foehn_bottom_first
    real(c_double), intent(in) :: hybrid_a(:) !< (Pa), per interface
    real(c_double), intent(in) :: hybrid_b(:) !< (1), per interface
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    type(block_struct) :: block
    integer(c_size_t) :: interfaces

    interfaces = size(hybrid_a, kind=c_size_t)
    call check_coefficients(interfaces, size(hybrid_b, kind=c_size_t), status, message)
    if (status /= foehn_ok) return
    block = block_struct(c_sizeof(block), levels=interfaces - 1, level_order=level_order, first_level=1)
    status = c_settings_set_grid(settings%handle, block, hybrid_a, hybrid_b, interfaces, &
                                 message, len(message, c_size_t))
    call pad_with_blanks(message)
  end subroutine set_grid_double

  subroutine set_grid_single(settings, level_order, hybrid_a, hybrid_b, status, message)
    type(foehn_settings), intent(inout) :: settings
    integer(c_int), intent(in) :: level_order !< foehn_top_first or foehn_bottom_first
    real(c_float), intent(in) :: hybrid_a(:) !< (Pa), per interface
    real(c_float), intent(in) :: hybrid_b(:) !< (1), per interface
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message

    call set_grid_double(settings, level_order, real(hybrid_a, c_double), real(hybrid_b, c_double), &
                         status, message)
  end subroutine set_grid_single

  !> The number of settings.
  pure function foehn_setting_count() result(settings)
    integer(c_int) :: settings

    settings = int(c_settings_count(), c_int)
  end function foehn_setting_count

  !> One part (foehn_setting_key and so on) of the setting at a position from 1 to the count.
  subroutine foehn_describe_setting(position, part, value, status, message)
    integer(c_int), intent(in) :: position, part
    character(kind=c_char, len=*), intent(inout) :: value
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    character(kind=c_char, len=len(value) + 1) :: text

    if (position < 1 .or. position > foehn_setting_count()) then
      status = foehn_error_value
      message = "position: expected 1 to foehn_setting_count()"
      return
    end if
    status = c_settings_describe(int(position - 1, c_size_t), part, text, len(text, c_size_t), &
                                 message, len(message, c_size_t))
    call pad_with_blanks(message)
    if (status == foehn_ok) value = text(:index(text, c_null_char) - 1)
  end subroutine foehn_describe_setting
