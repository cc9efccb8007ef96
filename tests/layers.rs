//! In the generator, imports point down the layers, and only the catalogue knows the families.

use std::fs;
use std::path::Path;

use interleaver::generator::__private::signatures;

/// From the top.
const LAYERS: [&str; 5] = ["pipeline", "catalogue", "invocation", "turbo", "math"];

/// Each line of code in a file or folder, after its file's path.
fn code(path: &Path) -> Vec<(String, String)> {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| code(&entry.unwrap().path()))
            .collect();
    }
    let text = fs::read_to_string(path).unwrap();
    let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    code.map(|line| (path.display().to_string(), line.into())).collect()
}

#[track_caller]
fn assert_never_names(layer: &str, words: &[String]) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("interleave-macros/generator/src");
    let lines = code(&root.join(layer));
    assert!(!lines.is_empty());
    assert_eq!(lines.iter().find(|(_, line)| words.iter().any(|word| line.contains(word))), None);
}

#[test]
fn no_layer_names_one_above_it() {
    for (depth, layer) in LAYERS.iter().enumerate() {
        assert_never_names(
            layer,
            &LAYERS[..depth].iter().map(|above| format!("{above}::")).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn the_lowest_layers_word_no_error_about_an_argument() {
    for layer in ["turbo", "math"] {
        assert_never_names(layer, &["Error::".into(), "error::".into()]);
    }
}

#[test]
fn no_step_of_the_pipeline_names_one_above_it() {
    let steps = [
        "set.rs",
        "build.rs",
        "advice",
        "trial.rs",
        "job.rs",
        "fields.rs",
        "selection.rs",
        "weakness.rs",
        "windows.rs",
    ];
    for (depth, step) in steps.iter().enumerate() {
        let above =
            steps[..depth].iter().map(|above| format!("::{}::", above.trim_end_matches(".rs")));
        assert_never_names(&format!("pipeline/{step}"), &above.collect::<Vec<_>>());
    }
}

#[test]
fn few_lines_outside_the_catalogue_name_a_family() {
    let names = Vec::from_iter(signatures().concat().iter().map(|one| format!("{:?}", one.name)));
    let folders = [
        "interleave-macros/generator/src/pipeline",
        "interleave-macros/generator/src/invocation",
        "interleave-cli/src",
    ];
    let mut lines =
        folders.map(|folder| code(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder))).concat();
    // Those two commands are about particular families.
    lines.retain(|(path, _)| !path.contains("identify") && !path.contains("design"));
    lines.retain(|(_, line)| names.iter().any(|name| line.contains(name)));
    assert!((1..=8).contains(&lines.len()), "{lines:#?}");
}
