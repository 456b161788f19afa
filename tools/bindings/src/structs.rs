//! Writes the Fortran types that mirror the header's structs.

use crate::header::{Declaration, Header};
use crate::text::NOTICE;

/// Inputs and outputs are one type in Fortran.
fn descriptor(kind: &str) -> Option<&'static str> {
    match kind {
        "input" | "output" => Some("field"),
        "input_stack" | "output_stack" => Some("stack"),
        _ => None,
    }
}

pub fn types(header: &Header) -> String {
    let mut text = String::from(NOTICE);
    for name in header.structs().filter(|name| !name.starts_with("output")) {
        let own = descriptor(name).unwrap_or(name);
        text += &format!("\n  type, bind(c) :: {own}_struct\n");
        for Declaration { name, kind, is_pointer } in header.members(name) {
            text += &match (is_pointer, kind.as_str()) {
                (true, _) => format!("    type(c_ptr) :: {name} = c_null_ptr\n"),
                (_, "size_t" | "int64_t") => format!("    integer(c_{kind}) :: {name} = 0\n"),
                _ => format!("    type({}_struct) :: {name}\n", descriptor(&kind).unwrap()),
            };
        }
        text += &format!("  end type {own}_struct\n");
    }
    text
}
