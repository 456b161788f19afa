//! How a group becomes a C struct, and the table of those structs that the bindings are made from.

use crate::Variable;

/// A C struct, after its `struct_size`.
pub struct Struct {
    /// Without a precision.
    pub name: &'static str,
    pub comment: &'static [&'static str],
    pub is_input: bool,
    /// What its profiles have one value for, if not a layer.
    pub level: Option<&'static str>,
    pub members: &'static [Member],
}

pub enum Member {
    /// An array's descriptor.
    Field(&'static Variable),
    /// A pointer to the struct named `target`.
    Pointer { name: &'static str, target: &'static str, comment: &'static str },
}

/// Marks for the two uses of a group.
pub mod direction {
    pub struct Input;
    pub struct Output;
}

/// A group of inputs or of outputs, marked by its [`direction`], that has a C struct.
pub trait InC {
    type Struct<T>;
    const NAME: &'static str;
    const MEMBERS: &'static [Member];
}

/// The descriptor of an input or an output at a position.
macro_rules! descriptor {
    (Input TracerFull $real:ident) => { super::foehn_input_stack<$real> };
    (Output TracerFull $real:ident) => { super::foehn_output_stack<$real> };
    (Input $position:ident $real:ident) => { super::foehn_input<$real> };
    (Output $position:ident $real:ident) => { super::foehn_output<$real> };
}
pub(super) use descriptor;

/// Declares one C struct from the members that its group's macro hands over.
macro_rules! c_struct {
    (($c:ident $group:ident $use:ident $count:literal) fields: $($name:ident $position:ident)*) => {
        c_struct!(@declare $c $group $use $count $(
            $name: descriptor!($use $position T) => super::Member::Field(crate::$group::VARIABLES.$name),
        )*);
    };
    (($c:ident $group:ident $use:ident $count:literal) groups: $($name:ident $member:ident [$($comment:literal)+])*) => {
        c_struct!(@declare $c $group $use $count $(
            $name: *const <crate::$member<super::direction::$use> as super::InC>::Struct<T> =>
                super::Member::Pointer {
                    name: stringify!($name),
                    target: <crate::$member<super::direction::$use> as super::InC>::NAME,
                    comment: concat!($($comment),+),
                },
        )*);
    };
    (@declare $c:ident $group:ident $use:ident $count:literal $($name:ident: $kind:ty => $member:expr,)*) => {
        #[repr(C)]
        pub struct $c<T> {
            pub struct_size: usize,
            $(pub $name: $kind,)*
        }

        impl super::InC for crate::$group<super::direction::$use> {
            type Struct<T> = $c<T>;
            const NAME: &'static str = stringify!($c);
            const MEMBERS: &'static [super::Member] = &[$($member),*];
        }

        // SAFETY: the struct is `repr(C)`: a size, then pointers and integers.
        unsafe impl<T> super::pointers::Growing for $c<T> {
            const FIRST_SIZE: usize = [$(std::mem::offset_of!(Self, $name),)* size_of::<Self>()][$count];
        }

        impl<'a, T: crate::Real> super::fields::Lent<'a> for *const $c<T> {
            type Borrowed = crate::$group<crate::$use<'a, T>>;

            unsafe fn fill(self, absent: &mut Self::Borrowed, argument: &'static str) -> crate::Result<()> {
                if !self.is_null() {
                    // SAFETY: the caller vouches for the struct and the memory.
                    unsafe {
                        let lent = super::pointers::read_struct(self, argument)?;
                        $(lent.$name.fill(&mut absent.$name, stringify!($name))?;)*
                    }
                }
                Ok(())
            }
        }
    };
}
pub(super) use c_struct;

/// Declares the C structs, and their table.
macro_rules! c_structs {
    (@level) => { None };
    (@level $level:literal) => { Some($level) };
    (@is_input Input) => { true };
    (@is_input Output) => { false };
    ($(
        $(#[doc = $comment:literal])*
        $c:ident: $group:ident<$use:ident>, first released with $count:literal $(, per $level:literal)?;
    )*) => {
        $(crate::$group!(c_struct ($c $group $use $count));)*

        /// Every struct of fields.
        pub static STRUCTS: &[super::Struct] = &[$(super::Struct {
            name: stringify!($c),
            comment: &[$($comment),*],
            is_input: c_structs!(@is_input $use),
            level: c_structs!(@level $($level)?),
            members: <crate::$group<super::direction::$use> as super::InC>::MEMBERS,
        }),*];
    };
}
pub(super) use c_structs;
