//! Input files, as one collection of variables.

use anyhow::{Result, bail};

use super::grid::{Dimension, Grid};
use super::{label, names};

/// Files with their names. A variable comes from the last file that has it.
pub struct Dataset<'a> {
    pub files: Vec<(String, &'a netcdf::File)>,
    /// Our name, and the name in the files.
    pub renames: &'a [(String, String)],
}

/// A variable and its file.
pub struct Found<'a> {
    pub variable: netcdf::Variable<'a>,
    pub file: &'a netcdf::File,
    path: String,
}

impl Found<'_> {
    pub fn dimensions(&self) -> Vec<Dimension> {
        Dimension::all_of(&self.variable)
    }

    /// For messages.
    pub fn describe(&self) -> String {
        format!("variable {} of {}", self.variable.name(), self.path)
    }

    fn has_levels(&self) -> bool {
        names::level_axis(self.file, &self.variable).is_some()
            && names::only_level(self.file, &self.variable).is_none()
    }
}

impl<'a> Dataset<'a> {
    /// The name that the user has given for one of ours.
    pub fn renamed(&self, name: &str) -> Option<&'a str> {
        self.renames.iter().rfind(|(ours, _)| ours == name).map(|(_, theirs)| &**theirs)
    }

    /// The variables of just this name, from the last file to the first.
    pub fn named(&self, name: &str) -> impl Iterator<Item = Found<'a>> {
        self.all().filter(move |found| found.variable.name() == name)
    }

    /// Every variable, from the last file to the first.
    pub fn all(&self) -> impl Iterator<Item = Found<'a>> {
        self.files.iter().rev().flat_map(|&(ref path, file)| {
            file.variables().map(move |variable| Found { variable, file, path: path.clone() })
        })
    }

    /// The variables that could be ours, in the last file with any and under the best kind of name there.
    fn candidates(&self, ours: &str) -> Vec<Found<'a>> {
        let (None, Some((short, standard))) = (self.renamed(ours), names::others(ours)) else {
            return self.named(self.renamed(ours).unwrap_or(ours)).take(1).collect();
        };
        let term = |found: Found| names::formula_term(&found.variable, "ps");
        let term = if ours == "p_surface" { self.all().find_map(term) } else { None };
        let rank = |variable: &netcdf::Variable| {
            let (name, stated) = (variable.name(), label(variable, "standard_name"));
            let own = [name == ours, term.as_ref() == Some(&name)];
            let short = short.iter().map(|other| name.eq_ignore_ascii_case(other));
            own.into_iter()
                .chain(short)
                .chain(standard.iter().map(|other| *other == stated))
                .position(|fits| fits)
        };
        let mut ranked: Vec<_> =
            self.all().filter_map(|found| Some((rank(&found.variable)?, found))).collect();
        // Values at screen height share their standard names with the profiles.
        let wants_levels = match ours {
            "u" => ranked.iter().any(|(_, found)| found.has_levels()),
            "v" | "t" | "q" | "p_full" | "z_full" => {
                self.find("u").is_some_and(|wind| wind.has_levels())
            }
            _ => false,
        };
        ranked.retain(|(rank, found)| {
            *rank == 0 || (!wants_levels || found.has_levels()) && self.could_be(ours, found)
        });
        let Some(file) = ranked.first().map(|(_, found)| found.file) else { return Vec::new() };
        ranked.retain(|(_, found)| std::ptr::eq(found.file, file));
        let best = ranked.iter().map(|(rank, _)| *rank).min();
        ranked.into_iter().filter(|(rank, _)| Some(*rank) == best).map(|(_, found)| found).collect()
    }

    /// Tells apart the variables that share a foreign name.
    fn could_be(&self, ours: &str, found: &Found) -> bool {
        let is_on_interfaces = || {
            let wind = self.find("u").map(|wind| wind.dimensions()).unwrap_or_default();
            Grid::staggering(&wind, &found.dimensions()).is_some()
        };
        // A bare z in metres may be over the ground or over the sea.
        let is_vague = found.variable.name().eq_ignore_ascii_case("z")
            && !names::is_geopotential(&found.variable)
            && label(&found.variable, "standard_name").is_empty();
        match ours {
            // A coordinate has nominal pressures, or those of levels that pass under the ground.
            "p_half" | "p_full" if found.file.dimension(&found.variable.name()).is_some() => false,
            "p_half" | "z_half" => is_on_interfaces(),
            "p_full" => !is_on_interfaces(),
            // A scalar height is that of some one screen value.
            "z_full" => {
                let is_ground = names::is_geopotential(&found.variable) && !found.has_levels();
                !(is_vague || is_ground || is_on_interfaces() || found.dimensions().is_empty())
            }
            "orography" => {
                !is_vague
                    && !found.has_levels()
                    && label(&found.variable, "standard_name") != "height"
            }
            _ => true,
        }
    }

    /// The variable that stands for one of ours, or one of those that might.
    pub fn find(&self, ours: &str) -> Option<Found<'a>> {
        self.candidates(ours).into_iter().next()
    }

    /// The same, but there must be just one.
    pub fn only(&self, ours: &str) -> Result<Found<'a>> {
        let mut candidates = self.candidates(ours);
        match &candidates[..] {
            [] => bail!("no input file has {}", self.renamed(ours).unwrap_or(ours)),
            [_] => Ok(candidates.remove(0)),
            [first, ..] => {
                let names: Vec<_> = candidates.iter().map(|found| found.variable.name()).collect();
                bail!(
                    "{ours} could be {} of {}; choose with --var {ours}={}",
                    names.join(" or "),
                    first.path,
                    names[0]
                )
            }
        }
    }

    /// Whether the files have a variable, or the user has said that they do.
    pub fn has(&self, ours: &str) -> bool {
        self.renamed(ours).is_some() || self.find(ours).is_some()
    }

    /// Whether they have it under our own name or the user's, so that nothing is guessed.
    pub fn states(&self, ours: &str) -> bool {
        self.renamed(ours).is_some()
            || self.find(ours).is_some_and(|found| found.variable.name() == ours)
    }
}
