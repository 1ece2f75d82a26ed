//! The compiler's output for each error and warning. `TRYBUILD=overwrite` updates the snapshots.

#[test]
fn errors_and_warnings() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
