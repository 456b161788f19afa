//! The C structs of fields, and their conversion into groups. Members are only ever appended.

pub mod budget;
pub mod column;
pub mod coupled;
pub mod drag;
pub mod mixing;
pub mod surface;
pub mod terrain;
pub mod turbulence;

/// Ties a C struct to its group. The compiler checks that both have just the members listed. A member
/// is a field's descriptor, or a pointer to another such struct.
macro_rules! c_group {
    ($c:ident => $group:ident<$field:ident>, first released with $count:literal: $($name:ident),*) => {
        // SAFETY: the struct is `repr(C)`: a size, then pointers and integers.
        unsafe impl<T> crate::ffi::pointers::Growing for $c<T> {
            const FIRST_SIZE: usize = [$(std::mem::offset_of!(Self, $name),)* size_of::<Self>()][$count];
        }

        impl<'a, T: crate::Real> crate::ffi::fields::Lent<'a> for *const $c<T> {
            type Borrowed = $group<$field<'a, T>>;

            unsafe fn fill(self, absent: &mut Self::Borrowed, argument: &'static str) -> crate::Result<()> {
                if !self.is_null() {
                    let $group { $($name),* } = absent;
                    // SAFETY: the caller vouches for the struct and the memory.
                    unsafe {
                        let lent = crate::ffi::pointers::read_struct(self, argument)?;
                        let $c { struct_size: _, $($name: _),* } = lent;
                        $(lent.$name.fill($name, stringify!($name))?;)*
                    }
                }
                Ok(())
            }
        }
    };
}
use c_group;
