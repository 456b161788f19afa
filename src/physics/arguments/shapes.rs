//! The checks that need no values: the block, the step, and each field's extents and strides.

use crate::column::block::Block;
use crate::column::field::Layout;
use crate::column::variable::{Position, Variable};
use crate::error::{Error, Result};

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

/// Refuses a time step (s) that no model takes.
pub fn check_step(dt: f64) -> Result<()> {
    if (1e-3..=1e6).contains(&dt) {
        Ok(())
    } else {
        Err(Error::scalar("dt", dt, "0.001 to 1000000 s"))
    }
}
