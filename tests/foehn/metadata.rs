//! The CCPP metadata describes the arguments that the schemes have.

use std::fs;
use std::path::Path;

/// An argument's name, type, rank, intent, and whether it is optional.
type Argument = (String, String, usize, String, bool);

fn rank(list: &str) -> usize {
    list.split(',').filter(|extent| !extent.trim_matches(['(', ')', ' ']).is_empty()).count()
}

/// The routine and the arguments of one `[ccpp-arg-table]`.
fn described(table: &str) -> (&str, Vec<Argument>) {
    fn property<'a>(entry: &'a str, name: &str) -> Option<&'a str> {
        entry.lines().find_map(|line| line.trim().strip_prefix(name)?.strip_prefix(" = "))
    }
    let mut entries = table.split("\n[");
    let routine = property(entries.next().unwrap(), "name").unwrap();
    let arguments = entries.map(|entry| {
        let [_, _, kind, dimensions, intent] =
            ["standard_name", "units", "type", "dimensions", "intent"]
                .map(|name| property(entry, name).unwrap_or_else(|| panic!("{name} in {entry}")));
        let name = entry.split_once(']').unwrap().0.trim();
        let is_optional = property(entry, "optional") == Some("True");
        (name.into(), kind.into(), rank(dimensions), intent.into(), is_optional)
    });
    (routine, arguments.collect())
}

/// The arguments of a `routine`, each of which is declared on a line of its own.
fn declared(source: &str, routine: &str) -> Vec<Argument> {
    let (_, rest) = source.split_once(&format!("subroutine {routine}(")).unwrap();
    let (names, body) = rest.split_once(')').unwrap();
    let names = names.split([',', '&', ' ', '\n']).filter(|name| !name.is_empty());
    let argument = |name: &str| {
        let declaration = body.lines().find_map(|line| {
            let (attributes, rest) = line.split('!').next()?.split_once(" :: ")?;
            let shape = rest.trim().strip_prefix(name)?;
            (shape.is_empty() || shape.starts_with('(')).then_some((attributes.trim(), shape))
        });
        let (attributes, shape) = declaration.unwrap();
        let intent = attributes.split_once("intent(").unwrap().1.split(')').next().unwrap();
        let kind = attributes.split(['(', ',']).next().unwrap();
        (name.into(), kind.into(), rank(shape), intent.into(), attributes.contains("optional"))
    };
    names.map(argument).collect()
}

#[test]
fn the_ccpp_metadata_matches_the_schemes() {
    for scheme in ["ufs/foehn_ufs_drag", "cam/foehn_cam_drag"] {
        let [source, metadata] = ["F90", "meta"].map(|ending| {
            fs::read_to_string(
                Path::new(env!("CARGO_MANIFEST_DIR"))
                    .join(format!("fortran/hosts/{scheme}.{ending}")),
            )
            .unwrap()
        });
        let tables = Vec::from_iter(metadata.split("[ccpp-arg-table]").skip(1).map(described));
        assert_eq!(tables.len(), 3);
        for (routine, arguments) in tables {
            assert_eq!(arguments, declared(&source, routine), "{routine}");
            assert!(source.contains(&format!("\\section arg_table_{routine} ")), "{routine}");
        }
    }
}
