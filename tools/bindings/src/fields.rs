//! What the library's table says of the structs of fields.

use foehn::ffi::{Member, STRUCTS, Struct};
use foehn::{Position, Variable};

/// The struct of this `name`, given without its `foehn_`.
pub fn find(name: &str) -> &'static Struct {
    let found = STRUCTS.iter().find(|one| one.name.strip_prefix("foehn_") == Some(name));
    found.unwrap_or_else(|| panic!("foehn_{name} is not in src/ffi/structs.rs"))
}

/// The units of a `variable`, and what it has one value for in its `owner`.
pub fn note(variable: &Variable, owner: &Struct) -> String {
    let extent = match variable.position {
        Position::Surface => "per column".to_owned(),
        Position::Full => format!("per {}", owner.level.unwrap_or("layer")),
        Position::Half => "per interface".to_owned(),
        Position::Base => "per base".to_owned(),
        Position::Tracer => "per tracer".to_owned(),
        Position::TracerFull => "per layer and tracer".to_owned(),
        axes => {
            format!("for each of {} axes", axes.directions().expect("no other position is known"))
        }
    };
    format!("({}), {extent}", variable.units)
}

/// Every struct as Rust source without macros, which is all that cbindgen reads.
pub fn as_plain_source() -> String {
    let mut text = String::new();
    for one in STRUCTS {
        text.extend(one.comment.iter().map(|line| format!("///{line}\n")));
        text += &format!("#[repr(C)]\npub struct {}<T> {{\n", one.name);
        text += "/// The size of this struct, from sizeof.\npub struct_size: usize,\n";
        for member in one.members {
            text += &match *member {
                Member::Field(variable) => format!(
                    "/// {} {}.\npub {}: foehn_{}{}<T>,\n",
                    variable.description,
                    note(variable, one),
                    variable.name,
                    if one.is_input { "input" } else { "output" },
                    if variable.position == Position::TracerFull { "_stack" } else { "" },
                ),
                Member::Pointer { name, target, comment } => {
                    let comment = comment.replace("[`", "foehn_").replace(['`', ']'], "");
                    format!("///{comment}\npub {name}: *const {target}<T>,\n")
                }
            };
        }
        text += "}\n";
    }
    text
}
