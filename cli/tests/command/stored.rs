//! Files that earlier releases wrote open whole. They are in data/format-1, and never change.

use std::fs;

use crate::support::{Folder, Table, data};

fn stored(name: &str) -> String {
    data("format-1").join(name).to_str().unwrap().to_owned()
}

/// The output of a run on stored `files`.
fn run(process: &str, files: &[&str], options: &[&str]) -> Table {
    let (folder, files) =
        (Folder::new(), files.iter().map(|name| stored(name)).collect::<Vec<_>>());
    let files: Vec<_> = files.iter().map(String::as_str).collect();
    let run = folder.foehn(&[&["run", process, "-o", "out.nc"], &files[..], options].concat());
    assert_eq!(run.status, 0, "{}", run.errors);
    Table::read(&folder.path("out.nc"))
}

#[test]
fn every_stored_setting_is_read_with_its_value() {
    let listed = Folder::new().foehn(&["settings", "--config", &stored("settings.toml")]);
    assert_eq!(listed.status, 0, "{}", listed.errors);
    let assignments = |text: &str| -> Vec<String> {
        let lines = text.lines().map(|line| line.split('#').next().unwrap().trim());
        lines.filter(|line| line.contains('=')).map(str::to_owned).collect()
    };
    let (then, now) = (
        assignments(&fs::read_to_string(stored("settings.toml")).unwrap()),
        assignments(&listed.output),
    );
    assert!(then.len() > 120);
    assert!(then.iter().all(|line| now.contains(line)));
}

#[test]
fn a_stored_output_gives_its_state_and_its_settings_and_loses_no_variable() {
    let (folder, before) = (Folder::new(), Table::read(&data("format-1/state.nc")));
    let state =
        before.clone().only("tke mixing_length regime qc flux_factor pbl_height parcel_top");
    let expected =
        folder.results("all", &[&Table::read(&data("format-1/columns.nc")), &state], &[]);

    fs::write(folder.path("then.toml"), &before.settings).unwrap();
    let config = folder.path("then.toml");
    let found = run("all", &["columns.nc", "state.nc"], &["--config", config.to_str().unwrap()]);
    assert_eq!(found.values("tke"), expected.values("tke"));
    assert_ne!(found.values("tke"), run("all", &["columns.nc"], &[]).values("tke"));
    for (name, variable) in &before.variables {
        assert_eq!(found.variables[name].units, variable.units, "{name}");
    }
}

#[test]
fn stored_terrain_drives_the_drag() {
    let (folder, terrain) = (Folder::new(), Table::read(&data("format-1/terrain.nc")));
    let air = Table::read(&data("format-1/columns.nc")).only("u v t p_half p_full z_half z_full");
    air.split("column", ["lat", "lon"], 1).write(&folder.path("air.nc"));
    let run = folder.foehn(&["run", "drag", "air.nc", &stored("terrain.nc"), "-o", "out.nc"]);
    assert_eq!(run.status, 0, "{}", run.errors);
    let found = Table::read(&folder.path("out.nc"));
    let expected = folder.results("drag", &[&Table::read(&folder.path("air.nc")), &terrain], &[]);
    assert_eq!(found.values("dudt"), expected.values("dudt"));
    assert!(found.values("stress_x").iter().all(|&stress| stress != 0.0));
}
