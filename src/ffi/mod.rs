//! The C interface. cbindgen turns this folder into `include/foehn.h`, so names and doc comments
//! here are written for C.

#![allow(unsafe_code, non_camel_case_types, clippy::too_many_arguments)]
// Exported functions are always compiled, and with them every kernel. The unit tests do without.
#![cfg_attr(test, allow(dead_code))]

mod barrier;
mod block;
#[cfg(not(test))]
mod calls;
mod declaration;
mod fields;
#[cfg(not(test))]
mod filter;
#[cfg(not(test))]
mod hybrid;
mod pointers;
#[cfg(not(test))]
mod settings;
mod status;
mod structs;
#[cfg(not(test))]
mod terrain;

use std::ffi::{c_char, c_int};

pub use block::{FOEHN_BOTTOM_FIRST, FOEHN_TOP_FIRST, foehn_block};
pub use declaration::{InC, Member, Struct, direction};
pub use fields::{foehn_input, foehn_input_stack, foehn_output, foehn_output_stack};
#[cfg(not(test))]
pub use settings::{
    FOEHN_SETTING_ALLOWED, FOEHN_SETTING_DEFAULT, FOEHN_SETTING_DESCRIPTION, FOEHN_SETTING_KEY,
    FOEHN_SETTING_UNITS,
};
pub use status::*;
pub use structs::*;

/// The number of this binary interface, and of the shared library's soname. Later releases add
/// functions and append struct members without changing it.
pub const FOEHN_ABI_VERSION: c_int = 1;

/// The FOEHN_ABI_VERSION of the library that is linked.
#[unsafe(no_mangle)]
pub extern "C" fn foehn_abi_version() -> c_int {
    FOEHN_ABI_VERSION
}

/// The release of the library that is linked, such as "1.0.0". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn foehn_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
