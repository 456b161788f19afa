//! The lane type, which holds one value for each of several columns, and its elementary functions.
//!
//! Every operation is correctly rounded or built from such operations, so a lane's bits depend
//! neither on the instruction set nor on the host's maths library.

mod dispatch;
mod elementary;
mod lane;
mod mask;
mod real;

pub use dispatch::InstructionSet;
pub use dispatch::{Vector, VectorJob};
pub use elementary::SMALL_EXPONENT;
pub use lane::{Lane, MOST_LANES, Operand};
pub use mask::{Extremes, HeldThroughout, Mask};
pub use real::Real;

/// Compiles a block of vector code once, as a function of its own; see [`Lane::outlined`].
macro_rules! outlined {
    ($lane:expr, $body:block) => {{
        let proof = $lane;
        proof.outlined(
            #[inline(always)]
            || $body,
        )
    }};
}
pub(crate) use outlined;
