//! Writes the Fortran types and wrappers from the header.

use super::header::{Header, Member};

const NOTICE: &str =
    "! Generated from include/foehn.h, which describes each member; `make generate` rewrites it.\n";

/// What the header does not say about a wrapper.
struct Wrapper {
    name: &'static str,
    /// The arguments that are not optional; the first gives the block its shape.
    required: &'static [&'static str],
    /// The members of shared structs that this call never reads, and that get no keyword.
    unread: &'static [&'static [&'static str]],
    has_level_order: bool,
}

const UNREAD_BY_DRAG: &[&str] = &[
    "z_scalar",
    "t_surface",
    "q_surface",
    "z0h",
    "z0m_vegetation",
    "latitude",
    "coriolis",
    "least_obukhov_length",
];

/// The keywords that came after release 1.0, in their order. They follow all others, so that a call without
/// keywords keeps its meaning.
const LATER_KEYWORDS: [&str; 8] = [
    "column_status",
    "exner_full",
    "p_nominal_half",
    "molecular_diffusivity",
    "launch_multiplier",
    "wave_heading_x",
    "wave_heading_y",
    "applied_tracer_flux",
];

const WRAPPERS: [Wrapper; 12] = [
    Wrapper {
        name: "drag_rates",
        required: &["u", "v"],
        unread: &[
            UNREAD_BY_DRAG,
            &["exchange", "prior_dudt", "prior_dvdt", "u_surface", "v_surface"],
        ],
        has_level_order: true,
    },
    Wrapper {
        name: "drag_step",
        required: &["u", "v"],
        unread: &[UNREAD_BY_DRAG],
        has_level_order: true,
    },
    Wrapper {
        name: "wave_mixing",
        required: &["u", "v", "t", "p_half", "p_full", "z_full", "wave_dudt", "wave_dvdt"],
        unread: &[&[
            "z_half",
            "q",
            "z_scalar",
            "p_scalar",
            "p_surface",
            "p_nominal",
            "tracer_flux",
            "applied_tracer_flux",
        ]],
        has_level_order: true,
    },
    Wrapper {
        name: "surface_layer",
        required: &["u", "v"],
        unread: &[&["dx", "dy", "launch_height"]],
        has_level_order: false,
    },
    Wrapper {
        name: "tile_means",
        required: &["tile_fraction", "tile_value"],
        unread: &[],
        has_level_order: false,
    },
    Wrapper {
        name: "turbulence_step",
        required: &["u", "v"],
        unread: &[&[
            "z0h",
            "z0m_vegetation",
            "latitude",
            "coriolis",
            "least_obukhov_length",
            "prescribed_ustar",
            "latent_heat",
            "u_10m",
            "v_10m",
        ]],
        has_level_order: true,
    },
    Wrapper { name: "coupled_step", required: &["u", "v"], unread: &[], has_level_order: true },
    Wrapper {
        name: "column_budget",
        required: &["t"],
        unread: &[&["z_half", "z_full", "z_scalar", "p_nominal"]],
        has_level_order: true,
    },
    Wrapper {
        name: "terrain_statistics",
        required: &[
            "cell_west",
            "cell_east",
            "cell_south",
            "cell_north",
            "height",
            "pixel_longitude",
            "pixel_latitude",
        ],
        unread: &[],
        has_level_order: false,
    },
    Wrapper {
        name: "terrain_ellipse",
        required: &["sso_gxx", "sso_gyy", "sso_gxy"],
        unread: &[],
        has_level_order: false,
    },
    Wrapper {
        name: "orography_filter",
        required: &["height", "filtered"],
        unread: &[&["pixel_longitude", "pixel_latitude", "land_mask"]],
        has_level_order: false,
    },
    Wrapper {
        name: "smooth_heights",
        required: &["height", "pixel_longitude", "pixel_latitude", "filtered"],
        unread: &[],
        has_level_order: false,
    },
];

/// Inputs and outputs are one type in Fortran.
fn descriptor(kind: &str) -> Option<&'static str> {
    match kind {
        "input" | "output" => Some("field"),
        "input_stack" | "output_stack" => Some("stack"),
        _ => None,
    }
}

pub fn structs(header: &Header) -> String {
    let mut text = String::from(NOTICE);
    for name in header.structs().filter(|name| !name.starts_with("output")) {
        let own = descriptor(name).unwrap_or(name);
        text += &format!("\n  type, bind(c) :: {own}_struct\n");
        for Member { name, kind, is_pointer, .. } in header.members(name) {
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

pub fn wrappers(header: &Header) -> String {
    let mut text = String::from(NOTICE);
    for Wrapper { name, .. } in WRAPPERS {
        text += &format!(
            "\n  public :: foehn_{name}\n  interface foehn_{name}\n    module procedure {name}\n  end interface foehn_{name}\n"
        );
        text += &c_interface(name, &header.function(name).1);
    }
    text += "\ncontains\n";
    WRAPPERS.iter().fold(text, |text, wrapper| text + &wrapper.routine(header))
}

/// A list after `start`, continued over lines.
fn continued<'a>(start: &str, items: impl IntoIterator<Item = &'a str>, end: &str) -> String {
    let (mut text, mut width) = (start.to_owned(), start.len());
    for (index, item) in items.into_iter().enumerate() {
        let separator = match (index, width + item.len() > 96) {
            (0, _) => "",
            (_, false) => ", ",
            (_, true) => ", &\n        ",
        };
        width = if separator.contains('&') { 8 } else { width + separator.len() } + item.len();
        text += &format!("{separator}{item}");
    }
    text + end + "\n"
}

fn c_interface(name: &str, parameters: &[Member]) -> String {
    let names = parameters.iter().map(|parameter| parameter.name.as_str());
    let mut text = String::from("  abstract interface\n");
    text += &continued(&format!("    function {name}_call("), names, ") &");
    text += "        bind(c) result(status)\n      import\n      implicit none\n";
    for Member { name, kind, .. } in parameters {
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
    fn add(&self, routine: &mut Routine, header: &Header, local: &str, kind: &str) {
        routine.locals += &format!("    type({kind}_struct), target :: {local}\n");
        routine.statements += &format!("    {local}%struct_size = c_sizeof({local})\n");
        for Member { name, kind, is_pointer, comment } in header.members(kind).into_iter().skip(1) {
            if is_pointer {
                self.add(routine, header, &format!("{local}_{name}"), &kind);
                routine.statements += &format!("    {local}%{name} = c_loc({local}_{name})\n");
            } else if !self.unread.concat().contains(&name.as_str()) {
                let note = comment[comment.rfind('(').unwrap()..].trim_end_matches('.');
                let (shape, description) = match descriptor(&kind) {
                    Some("stack") => (":, :, :", format!("stack({name}, layout)")),
                    _ if note.ends_with("per column") => (":", format!("per_column({name})")),
                    _ => (":, :", format!("profile({name}, layout)")),
                };
                let intent = if kind.starts_with("input") { "in" } else { "inout" };
                let optional =
                    if self.required.contains(&name.as_str()) { "" } else { ", optional" };
                routine.dummies += &format!(
                    "    real(wp), intent({intent}), target{optional} :: {name}({shape}) !< {note}\n"
                );
                routine.statements += &format!("    {local}%{name} = {description}\n");
                if name == self.required[0] {
                    routine.shape = format!("{local}%{name}");
                } else if name == "tracers" {
                    routine.tracers = Some(format!("{local}%{name}"));
                }
                routine.keywords.extend((!optional.is_empty()).then_some(name));
            }
        }
    }

    fn routine(&self, header: &Header) -> String {
        let ((comment, parameters), name) = (header.function(self.name), self.name);
        let mut routine = Routine::default();
        for parameter in parameters.iter().filter(|parameter| parameter.name.ends_with("puts")) {
            self.add(&mut routine, header, &parameter.name, &parameter.kind);
        }
        // Only where the columns are independent can one go unserved.
        let serves_columns = !self.required.contains(&"height");
        if serves_columns {
            routine.keywords.push("column_status".to_owned());
            routine.dummies += "    integer(c_int), intent(inout), target, contiguous, optional :: column_status(:) !< per column\n";
        }
        routine.keywords.sort_by_key(|name| LATER_KEYWORDS.iter().position(|later| later == name));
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
