//! The header as cbindgen writes it, and its declarations.

use std::fs;
use std::path::Path;

use anyhow::{Error, Result};

use crate::fields;

pub struct Header {
    pub text: String,
}

/// A struct's member or a function's parameter.
pub struct Declaration {
    pub name: String,
    /// Its type, without `foehn_`, the precision and qualifiers.
    pub kind: String,
    pub is_pointer: bool,
}

fn stem(name: &str) -> &str {
    name.trim_start_matches("foehn_").trim_end_matches("_f64")
}

impl Header {
    pub fn generate(root: &Path) -> Result<Self> {
        let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).map_err(Error::msg)?;
        let structs = tempfile::Builder::new().suffix(".rs").tempfile()?;
        fs::write(&structs, fields::as_plain_source())?;
        let builder = cbindgen::Builder::new().with_config(config);
        let mut text = Vec::new();
        builder
            .with_src(root.join("src/ffi/mod.rs"))
            .with_src(&structs)
            .generate()?
            .write(&mut text);
        Ok(Self { text: String::from_utf8(text)? })
    }

    /// The stems of the structs, in an order in which each follows those that it holds.
    pub fn structs(&self) -> impl Iterator<Item = &str> {
        let names = self
            .text
            .lines()
            .filter_map(|line| line.strip_prefix("typedef struct ")?.strip_suffix(" {"));
        names.filter(|name| !name.ends_with("_f32")).map(stem)
    }

    pub fn members(&self, name: &str) -> Vec<Declaration> {
        let starts = [format!("struct foehn_{name} {{"), format!("struct foehn_{name}_f64 {{")];
        let (_, rest) = starts.iter().find_map(|start| self.text.split_once(start)).unwrap();
        declarations(rest.split_once("\n}").unwrap().0)
    }

    /// The first paragraph of a function's comment, and its parameters.
    pub fn function(&self, name: &str) -> (Vec<&str>, Vec<Declaration>) {
        let (before, rest) = self.text.split_once(&format!("int foehn_{name}_f64(")).unwrap();
        let comment = before
            .rsplit_once("\n\n")
            .unwrap()
            .1
            .lines()
            .map_while(|line| line.strip_prefix("// "));
        (comment.collect(), declarations(rest.split_once(");").unwrap().0))
    }
}

fn declarations(text: &str) -> Vec<Declaration> {
    let mut members = Vec::new();
    for line in
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"))
    {
        let mut words =
            line.trim_end_matches([';', ',']).rsplit([' ', '*']).filter(|word| !word.is_empty());
        members.push(Declaration {
            name: words.next().unwrap().to_owned(),
            kind: stem(words.next().unwrap()).to_owned(),
            is_pointer: line.contains('*'),
        });
    }
    members
}
