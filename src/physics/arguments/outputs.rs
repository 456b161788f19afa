//! The outputs that a caller wants, which may overlap neither each other nor an input.

use arrayvec::ArrayVec;

use super::list::{List, Members};
use super::shapes::{check_distinct, check_extents};
use crate::column::block::Block;
use crate::column::field::{Footprint, Input, Output};
use crate::column::variable::{Group, Variable};
use crate::error::{Error, Result};
use crate::simd::Real;

/// The outputs that the caller wants, in their group's order, with room for `N`.
#[derive(Default)]
pub struct Outputs<'a, T, const N: usize> {
    pub fields: List<Output<'a, T>, N>,
    pub members: Members,
}

impl<'a, T: Real, const N: usize> Outputs<'a, T, N> {
    /// Takes over the fields of a group, for a call that reads these `inputs` while it writes.
    pub fn fill<G: Group<Output<'a, T>>>(
        &mut self,
        fields: G,
        inputs: &[(&'static Variable, Input<T>)],
        block: &Block,
    ) -> Result<()> {
        const { assert!(G::COUNT <= N && N <= Members::MOST) };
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
