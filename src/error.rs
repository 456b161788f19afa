//! Why a call was refused.

/// The result of a call into the library.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call was refused. Nothing was written to its outputs, except with [`Unserved`](Self::Unserved).
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A required argument is absent or null.
    #[error("{argument}: required, but absent or null")]
    Missing {
        /// The argument's name.
        argument: &'static str,
    },
    /// An argument has the wrong extents or strides.
    #[error("{argument}: {problem}")]
    Shape {
        /// The argument's name.
        argument: &'static str,
        /// What was found, and what was expected.
        problem: String,
    },
    /// A value is not finite, not physical or out of order.
    #[error("{argument}{}: value {}, expected {expected}", place(*.column, *.level), number(*.value))]
    Value {
        /// The argument's name.
        argument: &'static str,
        /// The column, numbered as the [`Block`](crate::Block) says.
        column: Option<i64>,
        /// The level, in the caller's order and numbered as the [`Block`](crate::Block) says.
        level: Option<i64>,
        /// The value found.
        value: f64,
        /// What would have been accepted.
        expected: String,
    },
    /// A preset or key is unknown, or a setting's value is not allowed.
    #[error("{key}: {problem}")]
    Setting {
        /// The key or preset as it was given.
        key: String,
        /// What is wrong with it.
        problem: String,
    },
    /// A C caller's struct or ABI number does not fit this library.
    #[error("{argument}: {problem}")]
    Abi {
        /// The argument's name.
        argument: &'static str,
        /// What was found, and what was expected.
        problem: String,
    },
    /// The system refused memory or threads.
    #[error("{0}")]
    Resources(String),
    /// With `run.serve_good_columns`: some columns hold a bad value, and all the others were served. The
    /// bad ones have kept their state, and their other outputs are zero.
    #[error("{first}; {} not served", count_columns(.columns.len()))]
    Unserved {
        /// Their places in the block, from zero, in rising order.
        columns: Vec<usize>,
        /// What is wrong with the first.
        first: Box<Error>,
    },
}

impl Error {
    /// A bad value of an argument that has no columns or levels.
    pub(crate) fn scalar(argument: &'static str, value: f64, expected: impl Into<String>) -> Self {
        Self::Value { argument, column: None, level: None, value, expected: expected.into() }
    }
}

fn count_columns(count: usize) -> String {
    if count == 1 { "1 column".to_owned() } else { format!("{count} columns") }
}

fn place(column: Option<i64>, level: Option<i64>) -> String {
    let part = |name, index: Option<i64>| index.map(|index| format!(", {name} {index}"));
    part("column", column).into_iter().chain(part("level", level)).collect()
}

/// The shortest text that reads back as `value`, or as the `f32` that it was widened from.
pub(crate) fn number(value: f64) -> String {
    let narrow = value as f32;
    let text =
        if f64::from(narrow) == value { format!("{narrow:?}") } else { format!("{value:?}") };
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}
