//! Writes the Fortran routines that describe arrays to the C functions.

use foehn::ffi::{Member, Struct};
use foehn::{Position, Variable};

use crate::calls::{WRAPPERS, Wrapper};
use crate::fields;
use crate::header::{Declaration, Header};
use crate::released::Released;
use crate::text::{NOTICE, continued};

pub fn all(header: &Header, released: &Released) -> String {
    let mut text = String::from(NOTICE);
    for Wrapper { name, .. } in WRAPPERS {
        text += &format!(
            "\n  public :: foehn_{name}\n  interface foehn_{name}\n    module procedure {name}\n  end interface foehn_{name}\n"
        );
        text += &c_interface(name, &header.function(name).1);
    }
    text += "\ncontains\n";
    WRAPPERS.iter().fold(text, |text, wrapper| text + &wrapper.routine(header, released))
}

fn c_interface(name: &str, parameters: &[Declaration]) -> String {
    let names = parameters.iter().map(|parameter| parameter.name.as_str());
    let mut text = String::from("  abstract interface\n");
    text += &continued(&format!("    function {name}_call("), names, ") &");
    text += "        bind(c) result(status)\n      import\n      implicit none\n";
    for Declaration { name, kind, .. } in parameters {
        text += &match kind.as_str() {
            "settings" => format!("      type(c_ptr), value, intent(in) :: {name}\n"),
            "double" => format!("      real(c_double), value, intent(in) :: {name}\n"),
            "size_t" => format!("      integer(c_size_t), value, intent(in) :: {name}\n"),
            "char" => format!("      character(kind=c_char), intent(out) :: {name}(*)\n"),
            _ => format!("      type({kind}_struct), intent(in) :: {name}\n"),
        };
    }
    text + &format!(
        "      integer(c_int) :: status\n    end function {name}_call\n  end interface\n  \
         procedure({name}_call), bind(c, name=\"foehn_{name}\"//suffix) :: c_{name}\n"
    )
}

/// The pieces of one routine.
#[derive(Default)]
struct Routine {
    keywords: Vec<String>,
    dummies: String,
    locals: String,
    statements: String,
    /// The descriptors of the first required argument, and of the tracers.
    shape: String,
    tracers: Option<String>,
}

impl Wrapper {
    /// Adds a local struct of type `kind`, with all that it holds or points to.
    fn add(&self, routine: &mut Routine, local: &str, kind: &str) {
        routine.locals += &format!("    type({kind}_struct), target :: {local}\n");
        routine.statements += &format!("    {local}%struct_size = c_sizeof({local})\n");
        let owner = fields::find(kind);
        for member in owner.members {
            match *member {
                Member::Pointer { name, target, .. } => {
                    self.add(
                        routine,
                        &format!("{local}_{name}"),
                        target.trim_start_matches("foehn_"),
                    );
                    routine.statements += &format!("    {local}%{name} = c_loc({local}_{name})\n");
                }
                Member::Field(variable) if self.unread.concat().contains(&variable.name) => {}
                Member::Field(variable) => self.add_field(routine, local, variable, owner),
            }
        }
    }

    /// Adds the argument for a `variable`, which is a member of the struct `local`.
    fn add_field(&self, routine: &mut Routine, local: &str, variable: &Variable, owner: &Struct) {
        let (name, note) = (variable.name, fields::note(variable, owner));
        let (shape, description) = match variable.position {
            Position::TracerFull => (":, :, :", format!("stack({name}, layout)")),
            Position::Surface => (":", format!("per_column({name})")),
            _ => (":, :", format!("profile({name}, layout)")),
        };
        let intent = if owner.is_input { "in" } else { "inout" };
        let optional = if self.required.contains(&name) { "" } else { ", optional" };
        routine.dummies += &format!(
            "    real(wp), intent({intent}), target{optional} :: {name}({shape}) !< {note}\n"
        );
        routine.statements += &format!("    {local}%{name} = {description}\n");
        if name == self.required[0] {
            routine.shape = format!("{local}%{name}");
        } else if name == "tracers" {
            routine.tracers = Some(format!("{local}%{name}"));
        }
        if !optional.is_empty() {
            routine.keywords.push(name.to_owned());
        }
    }

    fn routine(&self, header: &Header, released: &Released) -> String {
        let ((comment, parameters), name) = (header.function(self.name), self.name);
        let mut routine = Routine::default();
        for parameter in parameters.iter().filter(|parameter| parameter.name.ends_with("puts")) {
            self.add(&mut routine, &parameter.name, &parameter.kind);
        }
        // Only where the columns are independent can one go unserved.
        let serves_columns = !self.required.contains(&"height");
        if serves_columns {
            routine.keywords.push("column_status".to_owned());
            routine.dummies += "    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column\n";
        }
        // New keywords follow those released, so that a call without keywords keeps its meaning.
        let before = released.arguments(name);
        routine
            .keywords
            .sort_by_key(|name| before.iter().position(|old| old == name).unwrap_or(usize::MAX));
        let has = |name| parameters.iter().any(|parameter| parameter.name == name);
        let has_layout = routine.statements.contains("layout");
        let scalars = [
            (true, "settings", "type(foehn_settings), intent(in)", ""),
            (
                self.has_level_order,
                "level_order",
                "integer(c_int), intent(in)",
                " !< foehn_top_first or foehn_bottom_first",
            ),
            (has("dt"), "dt", "real(wp), intent(in)", " !< (s)"),
            (has("width"), "width", "real(wp), intent(in)", " !< (m)"),
            (true, "status", "integer(c_int), intent(out)", ""),
            (true, "message", "character(kind=c_char, len=*), intent(out)", ""),
            (
                has_layout,
                "layout",
                "integer(c_int), intent(in), optional",
                " !< foehn_column_fastest, or foehn_level_fastest",
            ),
            (
                true,
                "first_column",
                "integer(c_int), intent(in), optional",
                " !< its number in messages; 1 if absent",
            ),
        ];
        let scalars = || scalars.iter().filter(|scalar| scalar.0);
        let names = |optional| {
            scalars()
                .filter(move |scalar| scalar.2.ends_with("optional") == optional)
                .map(|scalar| scalar.1)
        };
        let arguments = names(false).chain(self.required.iter().copied()).chain(names(true));

        let mut text =
            comment.iter().fold(String::from("\n"), |text, line| text + "  !> " + line + "\n");
        text += &continued(
            &format!("  subroutine {name}("),
            arguments.chain(routine.keywords.iter().map(String::as_str)),
            ")",
        );
        text = scalars().fold(text, |text, (_, name, kind, note)| {
            text + &format!("    {kind} :: {name}{note}\n")
        });
        text += &format!(
            "{}    type(block_struct) :: block\n{}\n{}",
            routine.dummies, routine.locals, routine.statements
        );
        let order = if self.has_level_order { "level_order" } else { "foehn_top_first" };
        let layout = if has_layout { ", layout" } else { "" };
        text += &format!(
            "    call describe_block({}, {order}, block, status, message, first_column{layout})\n",
            routine.shape
        );
        if serves_columns {
            text += "    call lend_statuses(block, status, message, column_status)\n";
        }
        text += "    if (status /= foehn_ok) return\n";
        text += &routine
            .tracers
            .map_or(String::new(), |tracers| format!("    block%tracers = {tracers}%tracers\n"));
        let reals = parameters.iter().filter(|parameter| parameter.kind == "double");
        let reals: String = reals.map(|real| format!(" real({}, c_double),", real.name)).collect();
        text + &format!(
            "    status = c_{name}(settings%handle, block,{reals} inputs, outputs, &\n      \
             message, len(message, c_size_t))\n    call pad_with_blanks(message)\n  end subroutine {name}\n"
        )
    }
}
