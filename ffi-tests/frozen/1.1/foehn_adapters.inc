! The body of module foehn_adapters; see foehn.f90. It keeps nothing itself: each adapter saves a
! foehn_adapter, and hands it over inside a critical section.

  public :: foehn_choice, foehn_adapter, foehn_group_in_lines, foehn_read_group, foehn_configure, foehn_choose
  public :: foehn_release, foehn_is_fatal, foehn_report, foehn_number_or, foehn_terrain_value

  integer(kind(1)), parameter :: lp = kind(.true.)

  !> Names a namelist file in place of the host's own.
  character(len=*), parameter :: file_variable = "FOEHN_NAMELIST"

  !> Settings are kept for so many sets of a host's tuning, and made anew in each call for any more.
  integer(c_int), parameter :: most_kept = 32

  !> So many faults are written, and then only the 100th, the 1000th and so on.
  integer(c_int64_t), parameter :: first_reports = 10

  !> What the host's tuning and the user's namelist come to.
  type :: foehn_choice
    type(foehn_settings) :: settings
    !> The value of drag.scheme.
    character(kind=c_char, len=32) :: scheme = " "
    !> The host's step (s) as the namelist gives it, for a routine that is not told; 0 if it gives none.
    real(c_double) :: step = 0
    logical(lp) :: is_kept = .false.
  end type foehn_choice

  type :: tuned_choice
    !> The bits of the host's values.
    integer(c_int64_t), allocatable :: tuning(:)
    type(foehn_choice) :: choice
  end type tuned_choice

  !> What an adapter remembers. None of it changes a result.
  type :: foehn_adapter
    private
    !> The namelist group, once it has been looked for; empty if there is none.
    character(kind=c_char, len=:), allocatable :: group
    type(tuned_choice) :: kept(most_kept)
    integer(c_int) :: count = 0
    integer(c_int64_t) :: faults = 0
  end type foehn_adapter

  !> A value, or another where it is not finite. Unlike a comparison, this raises no trap.
  interface foehn_number_or
    module procedure single_or, double_or
  end interface foehn_number_or

  !> A terrain statistic as a host's own routine would take it: 0 where the ground is flat, whatever the
  !> file holds there, and the nearest limit where interpolation has overshot one by no more than a slack.
  !> Anything else is left for the library to refuse.
  interface foehn_terrain_value
    module procedure single_terrain_value, double_terrain_value
  end interface foehn_terrain_value

  ! Through C, since the host may have the file open on a unit of its own.
  interface
    function c_fopen(path, mode) bind(c, name="fopen") result(stream)
      import
      implicit none
      character(kind=c_char), intent(in) :: path(*), mode(*)
      type(c_ptr) :: stream
    end function c_fopen

    function c_fread(buffer, bytes, items, stream) bind(c, name="fread") result(taken)
      import
      implicit none
      character(kind=c_char), intent(out) :: buffer(*)
      integer(c_size_t), value, intent(in) :: bytes, items
      type(c_ptr), value, intent(in) :: stream
      integer(c_size_t) :: taken
    end function c_fread

    function c_fclose(stream) bind(c, name="fclose") result(outcome)
      import
      implicit none
      type(c_ptr), value, intent(in) :: stream
      integer(c_int) :: outcome
    end function c_fclose
  end interface

contains

  !> All from &foehn_nml on, as one record without comments; empty if the text has no such group.
  pure function group_in_text(text) result(group)
    character(kind=c_char, len=*), intent(in) :: text
    character(kind=c_char, len=:), allocatable :: group
    character(kind=c_char, len=:), allocatable :: record, lower
    logical(lp) :: is_comment
    integer(c_int) :: place, code

    record = text//" "
    lower = record
    is_comment = .false.
    do place = 1, len(text)
      code = iachar(text(place:place))
      is_comment = text(place:place) == "!" .or. (is_comment .and. text(place:place) /= c_new_line)
      if (is_comment .or. code < iachar(" ")) record(place:place) = " "
      lower(place:place) = record(place:place)
      if (code >= iachar("A") .and. code <= iachar("Z") .and. .not. is_comment) then
        lower(place:place) = achar(code - iachar("A") + iachar("a"))
      end if
    end do
    place = index(lower, "&foehn_nml ")
    group = ""
    if (place > 0) group = record(place:)
  end function group_in_text

  !> The group &foehn_nml among the lines of a namelist; empty if there is none.
  pure function foehn_group_in_lines(lines) result(group)
    character(len=*), intent(in) :: lines(:)
    character(kind=c_char, len=:), allocatable :: group
    integer(c_int) :: line

    group = ""
    do line = 1, size(lines)
      group = group//trim(lines(line))//c_new_line
    end do
    group = group_in_text(group)
  end function foehn_group_in_lines

  !> The text of a file; not allocated if it cannot be opened.
  subroutine read_text(path, text)
    character(len=*), intent(in) :: path
    character(kind=c_char, len=:), allocatable, intent(out) :: text
    character(kind=c_char, len=4096) :: piece
    type(c_ptr) :: stream
    integer(c_size_t) :: taken

    stream = c_fopen(trim(path)//c_null_char, "r"//c_null_char)
    if (.not. c_associated(stream)) return
    text = ""
    do
      taken = c_fread(piece, 1_c_size_t, len(piece, c_size_t), stream)
      if (taken == 0) exit
      text = text//piece(:taken)
    end do
    if (c_fclose(stream) /= 0) deallocate (text)
  end subroutine read_text

  !> The group &foehn_nml of the file that FOEHN_NAMELIST names, or else of the first of the host's files
  !> that has one; empty if none has.
  subroutine foehn_read_group(files, group, status, message)
    character(len=*), intent(in) :: files(:)
    character(kind=c_char, len=:), allocatable, intent(out) :: group
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    character(kind=c_char, len=:), allocatable :: text
    character(len=4096) :: named
    integer(c_int) :: position

    group = ""
    status = foehn_ok
    message = " "
    call get_environment_variable(file_variable, named)
    if (named /= " ") then
      call read_text(named, text)
      if (allocated(text)) group = group_in_text(text)
      if (len(group) > 0) return
      status = foehn_error_setting
      message = file_variable//": "//trim(named)//" cannot be read, or has no group &foehn_nml"
      return
    end if
    do position = 1, size(files)
      call read_text(files(position), text)
      if (allocated(text)) group = group_in_text(text)
      if (len(group) > 0) return
    end do
  end subroutine foehn_read_group

  !> Makes settings from a preset, then the host's values, and then the user's group, which may be empty.
  !> Any that the choice held are destroyed.
  subroutine foehn_configure(choice, group, presets, keys, values, shared, status, message)
    type(foehn_choice), intent(inout) :: choice
    character(kind=c_char, len=*), intent(in) :: group
    !> Those that the host's tuning is meant for. The first is taken unless the group names another.
    character(len=*), intent(in) :: presets(:)
    character(len=*), intent(in) :: keys(:)
    real(c_double), intent(in) :: values(:)
    !> So many keys are constants and switches, which any preset takes. The rest are the tuning.
    integer(c_int), intent(in) :: shared
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    character(kind=c_char, len=32) :: preset
    real(c_double) :: step_seconds
    type(foehn_values) :: physics
    integer(c_int) :: pass, taken, outcome
    namelist /foehn_nml/ preset, step_seconds, physics

    preset = presets(1)
    step_seconds = 0
    ! The first reading finds the preset, and the second changes it.
    do pass = 1, 2
      taken = merge(size(keys), shared, any(is_same_name(presets, preset)))
      if (pass == 1 .and. len(group) > 0) taken = 0
      call foehn_create(choice%settings, preset, status, message)
      if (status == foehn_ok) call foehn_set(choice%settings, keys(:taken), values(:taken), status, message)
      if (status == foehn_ok) call foehn_set(choice%settings, "run.serve_good_columns", .true., status, message)
      if (status /= foehn_ok .or. len(group) == 0) exit
      call foehn_get_values(choice%settings, physics, status, message)
      if (status /= foehn_ok) exit
      read (group, nml=foehn_nml, iostat=outcome, iomsg=message)
      if (outcome /= 0) then
        status = foehn_error_setting
        message = "foehn_nml: "//message
        exit
      end if
      if (pass == 2) call foehn_set_values(choice%settings, physics, status, message)
    end do
    if (status == foehn_ok) call foehn_get(choice%settings, "drag.scheme", choice%scheme, status, message)
    choice%step = step_seconds
    if (status /= foehn_ok) call foehn_destroy(choice%settings)
  end subroutine foehn_configure

  !> Whether a name in lower case is another in any case.
  elemental function is_same_name(lower, name) result(is_same)
    character(len=*), intent(in) :: lower, name
    logical(lp) :: is_same
    character(len=len(name)) :: typed
    integer(c_int) :: place

    typed = adjustl(name)
    do place = 1, len_trim(typed)
      if (lge(typed(place:place), "A") .and. lle(typed(place:place), "Z")) then
        typed(place:place) = achar(iachar(typed(place:place)) - iachar("A") + iachar("a"))
      end if
    end do
    is_same = typed == lower
  end function is_same_name

  !> foehn_configure for a host without a set-up phase. The group comes from its files, once, and the settings
  !> are kept for as long as the model runs. Hand the choice to foehn_release after use.
  subroutine foehn_choose(adapter, choice, files, presets, keys, values, shared, status, message)
    type(foehn_adapter), intent(inout) :: adapter
    type(foehn_choice), intent(out) :: choice
    character(len=*), intent(in) :: files(:), presets(:), keys(:)
    real(c_double), intent(in) :: values(:)
    integer(c_int), intent(in) :: shared
    integer(c_int), intent(out) :: status
    character(kind=c_char, len=*), intent(out) :: message
    integer(c_int64_t) :: tuning(size(values))
    integer(c_int) :: position

    status = foehn_ok
    message = " "
    tuning = transfer(values, tuning)
    do position = 1, adapter%count
      if (size(adapter%kept(position)%tuning) /= size(tuning)) cycle
      if (any(adapter%kept(position)%tuning /= tuning)) cycle
      choice = adapter%kept(position)%choice
      return
    end do
    if (.not. allocated(adapter%group)) call foehn_read_group(files, adapter%group, status, message)
    if (status /= foehn_ok) then
      deallocate (adapter%group)
      return
    end if
    call foehn_configure(choice, adapter%group, presets, keys, values, shared, status, message)
    if (status /= foehn_ok .or. adapter%count == most_kept) return
    choice%is_kept = .true.
    adapter%count = adapter%count + 1
    adapter%kept(adapter%count) = tuned_choice(tuning, choice)
  end subroutine foehn_choose

  !> Frees the settings of a choice, unless an adapter keeps them.
  subroutine foehn_release(choice)
    type(foehn_choice), intent(inout) :: choice

    if (.not. choice%is_kept) call foehn_destroy(choice%settings)
  end subroutine foehn_release

  !> Whether a call's outcome should stop the host. Some bad columns should not. A whole block of them is a
  !> slip in the wiring, or a model that has blown up.
  pure function foehn_is_fatal(status, column_status) result(is_fatal)
    integer(c_int), intent(in) :: status
    integer(c_int), intent(in) :: column_status(:) !< only read if some columns were not served
    logical(lp) :: is_fatal
    integer(c_int), parameter :: least_block = 8

    is_fatal = status /= foehn_ok
    if (status == foehn_error_unserved) is_fatal = size(column_status) >= least_block .and. all(column_status /= foehn_ok)
  end function foehn_is_fatal

  !> Writes a fault to standard error, a bounded number of times.
  subroutine foehn_report(adapter, routine, message)
    type(foehn_adapter), intent(inout) :: adapter
    character(len=*), intent(in) :: routine, message
    integer(c_int64_t) :: leading

    adapter%faults = adapter%faults + 1
    leading = adapter%faults
    do while (mod(leading, 10_c_int64_t) == 0)
      leading = leading/10
    end do
    if (adapter%faults > first_reports .and. leading /= 1) return
    write (error_unit, "(3a, i0, 2a)") "foehn: ", routine, ", fault ", adapter%faults, ": ", trim(message)
    if (adapter%faults == first_reports) then
      write (error_unit, "(3a)") "foehn: ", routine, ": from here on only faults 100, 1000 and so on are written"
    end if
    flush (error_unit)
  end subroutine foehn_report

  elemental function single_or(value, other) result(number)
    real(c_float), intent(in) :: value, other
    real(c_float) :: number
    integer(c_int32_t) :: bits

    bits = transfer(value, bits)
    number = transfer(merge(transfer(other, bits), bits, ibits(bits, 23, 8) == 255), number)
  end function single_or

  elemental function double_or(value, other) result(number)
    real(c_double), intent(in) :: value, other
    real(c_double) :: number
    integer(c_int64_t) :: bits

    bits = transfer(value, bits)
    number = transfer(merge(transfer(other, bits), bits, ibits(bits, 52, 11) == 2047), number)
  end function double_or

  elemental function single_terrain_value(value, is_flat, low, high, slack) result(taken)
    real(c_float), intent(in) :: value, low, high, slack
    logical(lp), intent(in) :: is_flat
    real(c_float) :: taken, number

    number = single_or(value, huge(value))
    taken = merge(min(max(number, low), high), value, number >= low - slack .and. number <= high + slack)
    if (is_flat) taken = 0
  end function single_terrain_value

  elemental function double_terrain_value(value, is_flat, low, high, slack) result(taken)
    real(c_double), intent(in) :: value, low, high, slack
    logical(lp), intent(in) :: is_flat
    real(c_double) :: taken, number

    number = double_or(value, huge(value))
    taken = merge(min(max(number, low), high), value, number >= low - slack .and. number <= high + slack)
    if (is_flat) taken = 0
  end function double_terrain_value
