//! Each folder of the library uses only those below it, as docs/architecture.md says.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// From the top. The folders of one layer do not use each other.
const LAYERS: [&[&str]; 5] = [
    &["ffi"],
    &["physics"],
    &["drag", "surface", "turbulence", "budget", "terrain"],
    &["column"],
    &["simd"],
];

/// The sources under a `path`, but not the tests, which may call the public interface.
fn sources(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        _ if path.file_stem().is_some_and(|stem| stem == "tests") => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => vec![path],
    }
}

#[test]
fn folders_depend_only_downward() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut folders = 0;
    for (depth, layer) in LAYERS.iter().enumerate() {
        for folder in *layer {
            folders += 1;
            let above = LAYERS[..=depth].concat();
            for source in sources(root.join(folder)) {
                let text = fs::read_to_string(&source).unwrap();
                for other in above.iter().filter(|other| *other != folder) {
                    assert!(
                        !text.contains(&format!("crate::{other}::")),
                        "{source:?} uses {other}"
                    );
                }
                // The root's names include the calls, which only the C interface may reach for.
                assert!(depth < 2 || !text.contains("use crate::{"), "{source:?} uses the root");
            }
        }
    }
    let found = fs::read_dir(root).unwrap().filter(|entry| entry.as_ref().unwrap().path().is_dir());
    assert_eq!(found.count(), folders, "a new folder needs a layer");
}

/// The files that each file under `folder` imports from, by its `use` lines.
fn imports(source_root: &Path, folder: &str) -> BTreeMap<PathBuf, Vec<PathBuf>> {
    let module = |file: &Path| {
        if file.ends_with("mod.rs") {
            file.parent().unwrap().to_owned()
        } else {
            file.with_extension("")
        }
    };
    let files = sources(source_root.join(folder));
    let modules: Vec<_> = files.iter().map(|file| module(file)).collect();
    let target = |own: &Path, path: &str| {
        let place = path.split("::").fold(own.to_owned(), |place, part| match part {
            "crate" => source_root.to_owned(),
            "super" => place.parent().unwrap().to_owned(),
            part => place.join(part),
        });
        place
            .ancestors()
            .find(|place| modules.iter().any(|module| module == place))
            .map(Path::to_owned)
    };
    let of_file = |file: &PathBuf| {
        let (own, text) = (module(file), fs::read_to_string(file).unwrap());
        let lines = text
            .split(';')
            .filter_map(|statement| statement.rsplit_once("use ").map(|(_, path)| path.trim()));
        let paths = lines.flat_map(|path| match path.split_once('{') {
            Some((start, names)) => names
                .split([',', '}'])
                .map(str::trim)
                .filter(|name| !name.is_empty())
                .map(|name| format!("{start}{name}"))
                .collect(),
            None => path.split(" as ").take(1).map(str::to_owned).collect::<Vec<_>>(),
        });
        let used =
            paths.filter_map(|path| target(&own, &path)).filter(|used| *used != own).collect();
        (own.clone(), used)
    };
    files.iter().map(of_file).collect()
}

#[test]
fn the_drag_and_the_commands_files_import_in_no_circle() {
    for (root, folder) in [("src", "drag"), ("cli/src", "files")] {
        let mut left = imports(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root), folder);
        assert!(left.len() > 15);
        while let Some(leaf) =
            left.iter().find(|(_, used)| !used.iter().any(|one| left.contains_key(one)))
        {
            left.remove(&leaf.0.clone());
        }
        assert!(left.is_empty(), "{:#?}", left.keys());
    }
}
