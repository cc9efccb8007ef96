//! In the generator, imports point down the layers.

use std::fs;
use std::path::Path;

/// From the top.
const LAYERS: [&str; 5] = ["pipeline", "catalogue", "invocation", "formats", "math"];

fn sources(folder: &Path) -> Vec<(String, String)> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let read = |path: std::path::PathBuf| match path.is_dir() {
        true => sources(&path),
        false => vec![(path.display().to_string(), fs::read_to_string(path).unwrap())],
    };
    paths.flat_map(read).collect()
}

#[test]
fn no_layer_names_one_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("interleave-macros/generator/src");
    for (depth, layer) in LAYERS.iter().enumerate() {
        let files = sources(&root.join(layer));
        assert!(!files.is_empty());
        for (path, text) in files {
            let mut code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            let upward = code.find(|line| {
                LAYERS[..depth].iter().any(|above| line.contains(&format!("{above}::")))
            });
            assert_eq!(upward, None, "{path}");
        }
    }
}
