//! Status numbers. They never change their meaning.

use std::ffi::c_int;

use crate::Error;

/// The call succeeded.
pub const FOEHN_OK: c_int = 0;
/// A required argument is null.
pub const FOEHN_ERROR_MISSING: c_int = 1;
/// An argument has the wrong extents, strides or alignment.
pub const FOEHN_ERROR_SHAPE: c_int = 2;
/// A value is not finite, not physical or out of order.
pub const FOEHN_ERROR_VALUE: c_int = 3;
/// A preset or key is unknown, or a setting's value is not allowed.
pub const FOEHN_ERROR_SETTING: c_int = 4;
/// A struct_size or the ABI number does not fit this library.
pub const FOEHN_ERROR_ABI: c_int = 5;
/// The system refused memory or threads. Outputs may be partly written.
pub const FOEHN_ERROR_RESOURCES: c_int = 6;
/// A defect in the library, caught at its boundary. Outputs may be partly written.
pub const FOEHN_ERROR_INTERNAL: c_int = 7;
/// With run.serve_good_columns: some columns hold a bad value, and all the others were served.
pub const FOEHN_ERROR_UNSERVED: c_int = 8;

pub fn of(error: &Error) -> c_int {
    match error {
        Error::Missing { .. } => FOEHN_ERROR_MISSING,
        Error::Shape { .. } => FOEHN_ERROR_SHAPE,
        Error::Value { .. } => FOEHN_ERROR_VALUE,
        Error::Setting { .. } => FOEHN_ERROR_SETTING,
        Error::Abi { .. } => FOEHN_ERROR_ABI,
        Error::Resources(_) => FOEHN_ERROR_RESOURCES,
        Error::Unserved { .. } => FOEHN_ERROR_UNSERVED,
    }
}
