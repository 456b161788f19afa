//! Finding a bad value among the inputs, and putting it into words.

use super::inputs::Inputs;
use super::likely_cause::likely_cause;
use crate::column::block::Block;
use crate::column::variable::{Fault, Position, Variable};
use crate::error::{Error, number};
use crate::simd::Real;

impl<T: Real> Inputs<'_, '_, T> {
    /// The first value of a column, from the top, that lies outside its variable's range and margins.
    pub fn out_of_range(&self, column: usize, block: &Block) -> Option<Fault> {
        self.fields.iter().filter(|(variable, _)| !self.is_masked(variable)).find_map(
            |(variable, field)| {
                let (low, high) = variable.accepted().into_inner();
                let range = T::nearest(low)..=T::nearest(high);
                (0..field.layout().rows())
                    .find(|&row| {
                        let (level, sheet) = locate(variable, row, block);
                        !range.contains(&field.get(column, level, sheet))
                    })
                    .map(|row| Fault { variable, row, expected: None })
            },
        )
    }

    /// The message for a fault in `column`.
    pub fn explain(&self, fault: Fault, column: usize, block: &Block) -> Error {
        let Fault { variable, row, expected } = fault;
        let input = self.fields.iter().find(|(candidate, _)| candidate.name == variable.name);
        let numbered = |first: i64, index: usize| first.saturating_add(index as i64);
        let Some(&(given, field)) = input else {
            // A flag that the caller did not ask for carries its value in the row.
            let (column, expected) =
                (Some(numbered(block.first_column, column)), expected.unwrap_or_default());
            return match row {
                0 => Error::Missing { argument: variable.name },
                _ => Error::Value {
                    argument: variable.name,
                    column,
                    level: None,
                    value: row as f64,
                    expected: expected.to_owned(),
                },
            };
        };
        // In a coupled step, the surface layer's single value is the last row of the caller's profile.
        let (variable, row) = match given.position.has_levels() && !variable.position.has_levels() {
            true => (given, block.rows(given.position) - 1),
            false => (variable, row),
        };
        let (level, sheet) = locate(variable, row, block);
        let mut expected = expected.map_or_else(|| describe_range(variable), str::to_owned);
        if matches!(variable.position, Position::Tracer | Position::TracerFull) {
            let tracer = if variable.position == Position::Tracer { level } else { sheet };
            expected += &format!(" in tracer {}", numbered(block.first_level, tracer));
        } else if variable.position.directions().is_some() {
            expected += &format!(" in direction {}", numbered(block.first_level, level));
        }
        let value = field.get(column, level, sheet).into();
        if let (None, Some(cause)) = (fault.expected, likely_cause(variable, value)) {
            expected += &format!(" ({cause}?)");
        }
        Error::Value {
            argument: variable.name,
            column: Some(numbered(block.first_column, column)),
            level: variable.position.has_levels().then(|| numbered(block.first_level, level)),
            value,
            expected,
        }
    }
}

/// The caller's level and the sheet of a kernel's `row`.
fn locate(variable: &Variable, row: usize, block: &Block) -> (usize, usize) {
    match variable.position {
        Position::TracerFull => {
            (block.level_order.locate(row % block.levels, block.levels), row / block.levels)
        }
        position if position.has_levels() => {
            (block.level_order.locate(row, block.rows(position)), 0)
        }
        _ => (row, 0),
    }
}

fn describe_range(variable: &Variable) -> String {
    let (low, high) = (number(*variable.range.start()), number(*variable.range.end()));
    match variable.units {
        "1" => format!("{low} to {high}"),
        units => format!("{low} to {high} {units}"),
    }
}
