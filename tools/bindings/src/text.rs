//! Pieces of Fortran text.

pub const NOTICE: &str =
    "! Generated from include/foehn.h, which describes each member; `make generate` rewrites it.\n";

/// A list after `start`, continued over lines.
pub fn continued<'a>(start: &str, items: impl IntoIterator<Item = &'a str>, end: &str) -> String {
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
