//! A call's fields as flat lists, with their shapes checked.

mod faults;
mod inputs;
mod likely_cause;
mod list;
mod outputs;
mod shapes;

pub use inputs::Inputs;
pub use list::{List, Members};
pub use outputs::{Outputs, any_present, overlaps_input};
pub use shapes::{check_block, check_distinct, check_extents, check_step};
