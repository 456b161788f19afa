//! Writes the Fortran type that holds every setting, from the table.

use foehn::{Allowed, Settings};

const NOTICE: &str = "! Generated from the table of settings; `make generate` rewrites it.\n";

/// Declares the type of the keys that begin with `prefix`, after those of its sections.
fn declare(prefix: &str, text: &mut String) -> String {
    let (mut members, mut sections) = (String::new(), Vec::new());
    for setting in Settings::table() {
        let Some(rest) = setting.key.strip_prefix(prefix) else { continue };
        members += &match (rest.split_once('.'), setting.allowed) {
            (Some((section, _)), _) if sections.contains(&section) => continue,
            (Some((section, _)), _) => {
                sections.push(section);
                format!(
                    "    type({}) :: {section}\n",
                    declare(&format!("{prefix}{section}."), text)
                )
            }
            (None, Allowed::Real(..)) => {
                format!("    real(c_double) :: {rest} !< ({})\n", setting.units)
            }
            (None, Allowed::Integer(..)) => format!("    integer(c_int) :: {rest}\n"),
            (None, Allowed::Switch) => format!("    logical(kind(.true.)) :: {rest}\n"),
            (None, _) => format!("    character(kind=c_char, len=32) :: {rest}\n"),
        };
    }
    let name = format!("foehn_{}values", prefix.replace('.', "_"));
    *text += &format!("\n  type :: {name}\n{members}  end type {name}\n");
    name
}

pub fn types_and_transfers() -> String {
    let mut text = String::from(NOTICE);
    declare("", &mut text);
    text += "\ncontains\n";
    for (name, call, settings, values) in
        [("read_each", "get", "in", "inout"), ("write_each", "set", "inout", "in")]
    {
        text += &format!(
            "\n  subroutine {name}(settings, values, status, message)\n    \
             type(foehn_settings), intent({settings}) :: settings\n    \
             type(foehn_values), intent({values}) :: values\n    \
             integer(c_int), intent(out) :: status\n    \
             character(kind=c_char, len=*), intent(out) :: message\n\n    status = foehn_ok\n"
        );
        for key in Settings::table().iter().map(|setting| setting.key) {
            text += &format!(
                "    if (status == foehn_ok) call foehn_{call}(settings, \"{key}\", &\n      \
                 values%{}, status, message)\n",
                key.replace('.', "%")
            );
        }
        text += &format!("  end subroutine {name}\n");
    }
    text
}
