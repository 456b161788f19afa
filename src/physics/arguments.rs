//! A call's fields as flat lists, with their shapes checked.

use arrayvec::ArrayVec;

use super::slips;
use crate::column::block::Block;
use crate::column::field::{Footprint, Input, Layout, Output};
use crate::column::variable::{Fault, Group, Need, Position, Variable};
use crate::error::{Error, Result, number};
use crate::simd::Real;

/// Some of a group's members, by their places in it.
#[derive(Clone, Copy, Default)]
pub struct Members(u128);

impl Members {
    #[inline(always)]
    fn note(&mut self, index: usize, is_member: bool) {
        self.0 |= u128::from(is_member) << index;
    }

    #[inline(always)]
    pub fn contains(self, index: usize) -> bool {
        self.0 >> index & 1 == 1
    }
}

/// Room for `N` fields. Most calls pass a few of many, so it is not cleared.
pub type List<F, const N: usize> = ArrayVec<(&'static Variable, F), N>;

/// The inputs that a call reads, in their group's order.
pub struct Inputs<'s, 'a, T> {
    pub fields: &'s [(&'static Variable, Input<'a, T>)],
    pub members: Members,
    masked: &'static [&'static Variable],
}

/// The outputs that the caller wants, in their group's order, with room for `N`.
#[derive(Default)]
pub struct Outputs<'a, T, const N: usize> {
    pub fields: List<Output<'a, T>, N>,
    pub members: Members,
}

/// Refuses a block that no process can take.
pub fn check_block(block: &Block) -> Result<()> {
    let problem = if !(1..=Block::MOST_LEVELS).contains(&block.levels) {
        format!("has {} levels, expected 1 to {}", block.levels, Block::MOST_LEVELS)
    } else if block.tracers > Block::MOST_TRACERS {
        format!("has {} tracers, expected at most {}", block.tracers, Block::MOST_TRACERS)
    } else {
        return Ok(());
    };
    Err(Error::Shape { argument: "block", problem })
}

/// Refuses a field that does not have the block's shape.
#[inline(always)]
pub fn check_extents(variable: &Variable, layout: Layout, block: &Block) -> Result<()> {
    let (rows, sheets) = match variable.position {
        Position::TracerFull => (block.levels, block.tracers),
        position => (block.rows(position), 1),
    };
    if (layout.columns, layout.levels, layout.sheets) == (block.columns, rows, sheets) {
        return Ok(());
    }
    Err(wrong_extents(variable, layout, block.columns, [rows, sheets]))
}

#[cold]
fn wrong_extents(
    variable: &Variable,
    layout: Layout,
    columns: usize,
    [rows, sheets]: [usize; 2],
) -> Error {
    let per = match variable.position {
        Position::Surface => "one value per column",
        Position::Full | Position::TracerFull => "one value per layer",
        Position::Half => "one value per interface",
        Position::Base => "one value at the base of each layer",
        Position::Tracer => "one value per tracer",
        Position::FourAxes | Position::AllAxes => "one value per direction",
    };
    let problem = if layout.sheets == sheets {
        format!(
            "has {} columns by {} levels, expected {} by {rows} ({per})",
            layout.columns, layout.levels, columns
        )
    } else {
        format!("has {} tracers, expected {sheets}", layout.sheets)
    };
    Error::Shape { argument: variable.name, problem }
}

/// Refuses strides that could give two elements of an output one address: each axis must step over
/// all that the shorter-strided ones span.
#[inline]
pub fn check_distinct(variable: &Variable, layout: Layout) -> Result<()> {
    let Layout { columns, levels, sheets, column_stride, level_stride, sheet_stride } = layout;
    // The usual case, a level after another.
    if (column_stride, sheets) == (1, 1) && (levels == 1 || level_stride >= columns as isize) {
        return Ok(());
    }
    let mut axes = [(column_stride, columns), (level_stride, levels), (sheet_stride, sheets)]
        .map(|(stride, count)| (stride.unsigned_abs(), count));
    axes.sort_unstable();
    let mut span: usize = 0;
    let nested = axes.into_iter().filter(|&(_, count)| count > 1).all(|(stride, count)| {
        let steps_over = stride > span;
        span = span.saturating_add(stride.saturating_mul(count - 1));
        steps_over
    });
    if nested || [columns, levels, sheets].contains(&0) {
        return Ok(());
    }
    let mut problem = format!(
        "overlaps itself, with column stride {column_stride} and level stride {level_stride}"
    );
    if sheets > 1 {
        problem += &format!(" and tracer stride {sheet_stride}");
    }
    Err(Error::Shape { argument: variable.name, problem })
}

impl<'s, 'a, T: Real> Inputs<'s, 'a, T> {
    /// Lists the fields in `room`, which starts empty.
    pub fn new<G: Group<Input<'a, T>>, const N: usize>(
        fields: &G,
        needs: &impl Group<Need>,
        masked: &'static [&'static Variable],
        block: &Block,
        room: &'s mut List<Input<'a, T>, N>,
    ) -> Result<Self> {
        const { assert!(G::COUNT <= N && N <= u128::BITS as usize) };
        let (mut index, mut required, mut read) = (0, Members::default(), Members::default());
        needs.for_each_ref(&mut {
            #[inline(always)]
            |_, &need| {
                required.note(index, need == Need::Required && block.columns > 0);
                read.note(index, need != Need::Unused);
                index += 1;
            }
        });
        let (mut index, mut members, mut outcome) = (0, Members::default(), Ok(()));
        let mut take = {
            #[inline(never)]
            |index: usize, variable: &'static Variable, field: &Input<'a, T>| {
                if outcome.is_ok() {
                    outcome = match field.is_present() {
                        true => check_extents(variable, field.layout(), block),
                        false => Err(Error::Missing { argument: variable.name }),
                    };
                }
                if outcome.is_ok() && read.contains(index) {
                    members.note(index, true);
                    room.push((variable, *field));
                }
            }
        };
        fields.for_each_ref(&mut {
            #[inline(always)]
            |variable, field| {
                if field.is_present() || required.contains(index) {
                    take(index, variable, field);
                }
                index += 1;
            }
        });
        outcome.map(|()| Self { fields: room, members, masked })
    }

    /// Whether the process checks a variable's range itself.
    pub fn is_masked(&self, variable: &Variable) -> bool {
        self.masked.contains(&variable)
    }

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
        if let (None, Some(cause)) = (fault.expected, slips::likely_cause(variable, value)) {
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

impl<'a, T: Real, const N: usize> Outputs<'a, T, N> {
    /// Takes over the fields of a group, for a call that reads these `inputs` while it writes.
    pub fn fill<G: Group<Output<'a, T>>>(
        &mut self,
        fields: G,
        inputs: &[(&'static Variable, Input<T>)],
        block: &Block,
    ) -> Result<()> {
        const { assert!(G::COUNT <= N && N <= u128::BITS as usize) };
        let mut index = 0;
        fields.for_each(&mut {
            #[inline(always)]
            |variable, field| {
                if field.is_present() {
                    self.members.note(index, true);
                    self.fields.push((variable, field));
                }
                index += 1;
            }
        });
        let mut earlier = ArrayVec::<(&'static str, Footprint), N>::new();
        for (variable, field) in &self.fields {
            check_extents(variable, field.layout(), block)?;
            check_distinct(variable, field.layout())?;
            let Some(own) = field.footprint() else { continue };
            if let Some((name, _)) = earlier.iter().find(|(_, other)| own.meets(other)) {
                let problem = format!("overlaps the output {name}");
                return Err(Error::Shape { argument: variable.name, problem });
            }
            earlier.push((variable.name, own));
        }
        for (variable, field) in inputs {
            let Some(input) = field.footprint() else { continue };
            // The very same array is safe: a column is read before it is written.
            let met = earlier.iter().find(|(_, own)| own.meets(&input) && !own.is_same(&input));
            if let Some(&(argument, _)) = met {
                return Err(overlaps_input(argument, variable.name));
            }
        }
        Ok(())
    }

    /// Keeps the columns before `column` and returns the rest.
    pub fn split_off(&mut self, column: usize) -> Self {
        let fields = self.fields.iter_mut();
        let fields = fields.map(|(variable, field)| (*variable, field.split_off(column))).collect();
        Self { fields, members: self.members }
    }
}

/// The refusal of an `output` that would overwrite what is still to be read of an `input`.
#[cold]
pub fn overlaps_input(output: &'static str, input: &str) -> Error {
    let problem = format!("overlaps the input {input}, expected the very same array or another");
    Error::Shape { argument: output, problem }
}

/// Whether the caller passed any member of a group of outputs.
pub fn any_present<'a, T: Real>(group: &impl Group<Output<'a, T>>) -> bool {
    let mut found = false;
    group.for_each_ref(&mut |_, field| found |= field.is_present());
    found
}

/// Refuses a time step (s) that no model takes.
pub fn check_step(dt: f64) -> Result<()> {
    if (1e-3..=1e6).contains(&dt) {
        Ok(())
    } else {
        Err(Error::scalar("dt", dt, "0.001 to 1000000 s"))
    }
}
