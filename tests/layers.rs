//! In the generator, imports point down the layers.

use std::fs;
use std::path::Path;

/// From the top.
const LAYERS: [&str; 5] = ["pipeline", "catalogue", "invocation", "turbo", "math"];

/// Each line of code in a folder, after its file's path.
fn code(folder: &Path) -> Vec<(String, String)> {
    let mut lines = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            lines.extend(code(&path));
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        lines.extend(code.map(|line| (path.display().to_string(), line.into())));
    }
    lines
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
