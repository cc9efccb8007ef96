//! Each file in `ui/` makes one mistake, and must give the one error beside it.

#[test]
fn mistakes_give_their_errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
