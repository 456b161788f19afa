//! The vocabulary: each variable's name, units, position and range, stated once.

use std::ops::RangeInclusive;

/// Where in a column a variable sits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Position {
    /// One value per column.
    Surface,
    /// One value per layer.
    Full,
    /// One value per interface, the model top and the ground included.
    Half,
    /// One value at the base of each layer: the interfaces without the model top.
    Base,
    /// One value per tracer.
    Tracer,
    /// One value per tracer and layer.
    TracerFull,
    /// One value for each of four flows: west to east, south to north, south-west to north-east and
    /// north-west to south-east.
    FourAxes,
    /// One value for each flow towards 0, 1, …, 179 degrees, anticlockwise from east.
    AllAxes,
}

impl Position {
    /// The number of flow directions, for a table of them.
    #[inline]
    pub fn directions(self) -> Option<usize> {
        match self {
            Self::FourAxes => Some(4),
            Self::AllAxes => Some(180),
            _ => None,
        }
    }

    /// Whether the values of a column lie at its levels, and so follow the level order.
    pub fn has_levels(self) -> bool {
        matches!(self, Self::Full | Self::Half | Self::Base | Self::TracerFull)
    }
}

/// One input or output. Its name is the same in Rust, C, Fortran and files.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// The name.
    pub name: &'static str,
    /// What it is.
    pub description: &'static str,
    /// SI units, spelt as in the CF conventions.
    pub units: &'static str,
    /// Where in a column it sits.
    pub position: Position,
    /// The values that an input can have. [`accepted`](Self::accepted) adds a margin.
    pub range: RangeInclusive<f64>,
}

/// Whether a call reads an input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Need {
    /// The call fails without it.
    Required,
    /// It is read if given.
    Optional,
    /// It is never read.
    #[default]
    Unused,
}

impl Need {
    /// [`Need::Required`] if `condition` holds, otherwise [`Need::Optional`].
    pub(crate) fn required_if(condition: bool) -> Self {
        if condition { Self::Required } else { Self::Optional }
    }

    /// What two readers need between them.
    pub(crate) fn or(self, other: Self) -> Self {
        if self == Self::Required || other == Self::Unused { self } else { other }
    }

    /// `self` if `condition` holds, otherwise [`Need::Unused`].
    pub(crate) fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::Unused }
    }
}

/// A group's needs: one `$need` for the members named, and [`Need::Unused`] for all others. A member that is
/// added later is so never demanded of a caller that does not know it.
macro_rules! needed {
    ($group:ident, $need:expr, [$($name:ident),* $(,)?]) => {{
        let mut needs = $group::<$crate::Need>::default();
        $(needs.$name = $need;)*
        needs
    }};
}
pub(crate) use needed;

/// Variables grouped by theme, with one `F` for each: an [`Input`](crate::Input), an
/// [`Output`](crate::Output), or whatever a caller keeps per variable.
pub trait Group<F>: Sized {
    /// The number of variables.
    const COUNT: usize;

    /// Makes each member, in the order of declaration.
    fn from_fn(make: &mut impl FnMut(&'static Variable) -> F) -> Self;

    /// Hands over each member, in the order of declaration.
    fn for_each(self, visit: &mut impl FnMut(&'static Variable, F));

    /// Shows each member, in the order of declaration.
    fn for_each_ref(&self, visit: &mut impl FnMut(&'static Variable, &F));
}

/// Declares a [`Group`]. Each line is `name: Position, "units", "description"[, range];`.
///
/// It also makes a macro of the group's name, which hands the members to another macro. So `src/ffi` builds
/// the C struct from this one declaration.
macro_rules! group {
    (@range) => { f64::MIN..=f64::MAX };
    (@range $range:expr) => { $range };
    (
        $(#[$doc:meta])*
        $group:ident {
            $($name:ident: $position:ident, $units:literal, $description:literal $(, $range:expr)?;)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default)]
        #[non_exhaustive]
        pub struct $group<F> {
            $(#[doc = concat!($description, " (", $units, ").")] pub $name: F,)*
        }

        impl<F> $group<F> {
            $(
                #[doc = concat!("Sets [`", stringify!($name), "`](field@Self::", stringify!($name), ").")]
                #[must_use]
                pub fn $name(mut self, field: impl Into<F>) -> Self {
                    self.$name = field.into();
                    self
                }
            )*
        }

        #[allow(dead_code, reason = "not every group needs each")]
        impl<F> $group<F> {
            /// The group of what `change` makes of each member.
            #[inline(always)]
            pub(crate) fn map<'s, R>(&'s self, change: impl Fn(&'s F) -> R) -> $group<R> {
                $group { $($name: change(&self.$name),)* }
            }

            /// Shows each member together with its namesake in `other`.
            #[inline(always)]
            pub(crate) fn zip<R>(&mut self, other: &$group<R>, mut visit: impl FnMut(&mut F, &R)) {
                $(visit(&mut self.$name, &other.$name);)*
            }
        }

        #[allow(unused_macros, reason = "a private group has no C struct")]
        macro_rules! members {
            ($reader:ident $arguments:tt) => { $reader! { $arguments fields: $($name $position)* } };
        }
        #[allow(unused_imports, reason = "a private group has no C struct")]
        pub(crate) use members as $group;

        impl $group<&'static $crate::Variable> {
            /// The description of each member.
            pub const VARIABLES: Self = Self {
                $($name: &$crate::Variable {
                    name: stringify!($name),
                    description: $description,
                    units: $units,
                    position: $crate::Position::$position,
                    range: $crate::column::variable::group!(@range $($range)?),
                },)*
            };
        }

        impl<F> $crate::Group<F> for $group<F> {
            const COUNT: usize = [$(stringify!($name)),*].len();

            #[inline(always)]
            fn from_fn(make: &mut impl FnMut(&'static $crate::Variable) -> F) -> Self {
                Self { $($name: make($group::VARIABLES.$name),)* }
            }

            #[inline(always)]
            fn for_each(self, visit: &mut impl FnMut(&'static $crate::Variable, F)) {
                $(visit($group::VARIABLES.$name, self.$name);)*
            }

            #[inline(always)]
            fn for_each_ref(&self, visit: &mut impl FnMut(&'static $crate::Variable, &F)) {
                $(visit($group::VARIABLES.$name, &self.$name);)*
            }
        }
    };
}
pub(crate) use group;

/// Declares a [`Group`] whose members are groups.
macro_rules! groups {
    ($(#[$doc:meta])* $group:ident { $($(#[doc = $member_doc:literal])+ $name:ident: $member:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default)]
        #[non_exhaustive]
        pub struct $group<F> {
            $($(#[doc = $member_doc])+ pub $name: $member<F>,)*
        }

        #[allow(unused_macros, reason = "a private group has no C struct")]
        macro_rules! members {
            ($reader:ident $arguments:tt) => { $reader! { $arguments groups: $($name $member [$($member_doc)+])* } };
        }
        #[allow(unused_imports, reason = "a private group has no C struct")]
        pub(crate) use members as $group;

        #[allow(dead_code, reason = "a private group needs no setters")]
        impl<F> $group<F> {
            $(
                #[doc = concat!("Sets [`", stringify!($name), "`](field@Self::", stringify!($name), ").")]
                #[must_use]
                pub fn $name(mut self, group: $member<F>) -> Self {
                    self.$name = group;
                    self
                }
            )*
        }

        impl<F> $group<F> {
            /// The group of what `change` makes of each member.
            #[allow(dead_code, reason = "not every group needs it")]
            pub(crate) fn map<R>(&self, change: impl Fn(&F) -> R + Copy) -> $group<R> {
                $group { $($name: self.$name.map(change),)* }
            }
        }

        impl<F> $crate::Group<F> for $group<F> {
            const COUNT: usize = 0 $(+ <$member<F> as $crate::Group<F>>::COUNT)*;

            #[inline(always)]
            fn from_fn(make: &mut impl FnMut(&'static $crate::Variable) -> F) -> Self {
                Self { $($name: $crate::Group::from_fn(make),)* }
            }

            #[inline(always)]
            fn for_each(self, visit: &mut impl FnMut(&'static $crate::Variable, F)) {
                $($crate::Group::for_each(self.$name, visit);)*
            }

            #[inline(always)]
            fn for_each_ref(&self, visit: &mut impl FnMut(&'static $crate::Variable, &F)) {
                $($crate::Group::for_each_ref(&self.$name, visit);)*
            }
        }
    };
}
pub(crate) use groups;

/// A value that a check refused, somewhere in the lanes of a vector.
#[derive(Clone, Copy, Debug)]
pub struct Fault {
    /// The input that holds it.
    pub variable: &'static Variable,
    /// Its level, counted from the top.
    pub row: usize,
    /// The rule that it breaks; `None` for the variable's range.
    pub expected: Option<&'static str>,
}

impl Variable {
    /// The fault of breaking a rule that relates this input to others.
    pub(crate) fn fault(&'static self, row: usize, expected: &'static str) -> Fault {
        Fault { variable: self, row, expected: Some(expected) }
    }
}

/// The outcome of a check on a vector of columns.
pub type Checked = Result<(), Fault>;
