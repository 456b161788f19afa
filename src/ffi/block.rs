//! The extent of a call, as C gives it.

use std::ffi::c_int;

use super::pointers::{Growing, check_alignment, read_struct, require};
use super::status::{FOEHN_ERROR_VALUE, FOEHN_OK};
use crate::{Block, Error, LevelOrder, Result};

/// Levels run from the model top to the ground.
pub const FOEHN_TOP_FIRST: c_int = 1;
/// Levels run from the ground to the model top.
pub const FOEHN_BOTTOM_FIRST: c_int = 2;

/// The columns and levels of one call.
#[repr(C)]
pub struct foehn_block {
    /// The size of this struct, from sizeof.
    pub struct_size: usize,
    /// The number of columns; zero is allowed.
    pub columns: i64,
    /// The number of layers. Fields on interfaces have one more.
    pub levels: i64,
    /// FOEHN_TOP_FIRST or FOEHN_BOTTOM_FIRST, for every field of the call.
    pub level_order: i64,
    /// The number that messages give the first column.
    pub first_column: i64,
    /// The number that messages give the first level.
    pub first_level: i64,
    /// The number of passive tracers.
    pub tracers: i64,
    /// Null, or room for one status per column: FOEHN_OK, or FOEHN_ERROR_VALUE where a column was not
    /// served. It is written when the call returns FOEHN_OK or FOEHN_ERROR_UNSERVED.
    pub column_status: *mut c_int,
}

// SAFETY: the struct is `repr(C)`: a size, then integers and a pointer.
unsafe impl Growing for foehn_block {
    const FIRST_SIZE: usize = std::mem::offset_of!(Self, tracers) + size_of::<i64>();
}

fn level_order(number: i64) -> Result<LevelOrder> {
    match c_int::try_from(number) {
        Ok(FOEHN_TOP_FIRST) => Ok(LevelOrder::TopFirst),
        Ok(FOEHN_BOTTOM_FIRST) => Ok(LevelOrder::BottomFirst),
        _ => Err(Error::scalar(
            "level_order",
            number as f64,
            "FOEHN_TOP_FIRST (1) or FOEHN_BOTTOM_FIRST (2)",
        )),
    }
}

/// The block. A call whose fields have no order of levels does not read `level_order`.
///
/// # Safety
///
/// `pointer` is null, or points to a struct of the size that it states.
pub unsafe fn read(pointer: *const foehn_block, is_ordered: bool) -> Result<Block> {
    require(pointer, "block")?;
    // SAFETY: the caller vouches for the struct.
    let block = unsafe { read_struct(pointer, "block") }?;
    let count = |number: i64, name: &str| {
        usize::try_from(number).map_err(|_| Error::Shape {
            argument: "block",
            problem: format!("has {number} {name}, expected a count"),
        })
    };
    Ok(Block {
        columns: count(block.columns, "columns")?,
        levels: count(block.levels, "levels")?,
        tracers: count(block.tracers, "tracers")?,
        level_order: if is_ordered {
            level_order(block.level_order)?
        } else {
            LevelOrder::TopFirst
        },
        first_column: block.first_column,
        first_level: block.first_level,
    })
}

/// Makes a `call` on the block, and gives each column its status if the caller has room for that.
///
/// # Safety
///
/// As for [`read`]. Its `column_status` is null, or has room for its columns.
pub unsafe fn serve(
    pointer: *const foehn_block,
    is_ordered: bool,
    call: impl FnOnce(Block) -> Result<()>,
) -> Result<()> {
    // SAFETY: the caller vouches for the struct, and the first reading has checked the pointer.
    let (block, statuses) =
        unsafe { (read(pointer, is_ordered)?, read_struct(pointer, "block")?.column_status) };
    if statuses.is_null() {
        return call(block);
    }
    check_alignment(statuses, "column_status")?;
    let outcome = call(block);
    let unserved = match &outcome {
        Ok(()) => &[][..],
        Err(Error::Unserved { columns, .. }) => columns,
        Err(_) => return outcome,
    };
    for column in 0..block.columns {
        let is_served = unserved.binary_search(&column).is_err();
        // SAFETY: the caller vouches for the room.
        unsafe { statuses.add(column).write(if is_served { FOEHN_OK } else { FOEHN_ERROR_VALUE }) };
    }
    outcome
}
