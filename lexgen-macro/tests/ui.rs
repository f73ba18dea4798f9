//! What the compiler says of faulty rules. `TRYBUILD=overwrite` renews the `.stderr` files.

#[test]
fn diagnostics() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
