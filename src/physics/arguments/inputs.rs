//! The inputs that a call reads.

use super::list::{List, Members};
use super::shapes::check_extents;
use crate::column::block::Block;
use crate::column::field::Input;
use crate::column::variable::{Group, Need, Variable};
use crate::error::{Error, Result};
use crate::simd::Real;

/// The inputs that a call reads, in their group's order.
pub struct Inputs<'s, 'a, T> {
    pub fields: &'s [(&'static Variable, Input<'a, T>)],
    pub members: Members,
    masked: &'static [&'static Variable],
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
        const { assert!(G::COUNT <= N && N <= Members::MOST) };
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
}
