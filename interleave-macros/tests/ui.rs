//! Each file in the project's `tests/ui` makes one mistake, and must give the one error beside it.
//!
//! They run from this package, since an example of the root package compiles all of that package's
//! development dependencies, and the README's first command should not wait for trybuild.

use std::env;
use std::path::Path;

#[test]
fn mistakes_give_their_errors() {
    // trybuild keeps line numbers only for files in the package that it takes for its own.
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    env::set_current_dir(root).unwrap();
    // SAFETY: this is the only test in its process, so no other thread reads the environment.
    unsafe { env::set_var("CARGO_MANIFEST_DIR", root) };
    // trybuild copies our profiles, and Cargo would warn of each package in them that its crate lacks.
    // SAFETY: as above.
    unsafe { env::set_var("CARGO_TERM_QUIET", "true") };
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
